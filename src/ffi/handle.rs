//! The type behind C's opaque pointer.

use crate::Panel;

/// A handle to an open panel. A panel is one or more chips, which the program
/// sees as one row of digits and one set of keys.
pub struct zlg_panel(pub(super) Panel);
