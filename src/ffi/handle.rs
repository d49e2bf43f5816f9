//! The type behind C's opaque pointer.

use crate::Panel;

/// One or more chips, seen as a row of digits and a set of keys.
pub struct zlg_panel(pub(super) Panel);
