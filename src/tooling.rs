//! Internals for `zlgctl` and the fuzz targets, which are built from the same source.
//!
//! None of this is part of the public API, and any release may change it.

pub use crate::chip::{Chip, Keys};
pub use crate::error::{nearest, printable};
pub use crate::layout::{Layout, Led, Wiring};
pub use crate::sim::{Event, Server, Simulator, View};
pub use crate::spec::{Bus, ChipSpec, Spec, config, settings};
pub use crate::text::{LIMIT as TEXT_LIMIT, cells, draw, fill, number, utf8};
pub use crate::transport::{LineName, Protocol, adapter, gpio, node};
use crate::{Panel, Result};

/// Opens a spec that has been parsed already.
pub fn open(spec: Spec) -> Result<Panel> {
    Panel::from_spec(spec)
}
