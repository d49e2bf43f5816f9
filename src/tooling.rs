//! Internals for `zlgctl` and the fuzz targets, which are built from the same source.
//!
//! None of this is part of the public API, and any release may change it.

use crate::chip::TimingOptions;
pub use crate::chip::{Chip, Keys};
pub use crate::error::nearest;
pub use crate::layout::{Layout, Led, Wiring};
pub use crate::sim::{Event, Server, Simulator, View};
pub use crate::spec::{Bus, config, settings};
pub use crate::text::{cells, draw, fill, number, utf8};
use crate::transport::LineName;
pub use crate::transport::{Protocol, adapter, gpio, node};
use crate::{ChipSpec, Spec};

/// The parts of a [`ChipSpec`] whose types are private.
pub trait Internals {
    fn chip(&self) -> &'static Chip;
    fn bus(&self) -> &Bus;
    fn int(&self) -> Option<&LineName>;
    fn timing(&self) -> TimingOptions;
    fn wiring(&self) -> &Wiring;
}

impl Internals for ChipSpec {
    fn chip(&self) -> &'static Chip {
        self.chip
    }

    fn bus(&self) -> &Bus {
        &self.bus
    }

    fn int(&self) -> Option<&LineName> {
        self.int.as_ref()
    }

    fn timing(&self) -> TimingOptions {
        self.timing
    }

    fn wiring(&self) -> &Wiring {
        &self.wiring
    }
}

/// The same panel without its INT lines, which leaves them free to be looked at.
pub fn without_int(mut spec: Spec) -> Spec {
    spec.chips.iter_mut().for_each(|chip| chip.int = None);
    spec
}

/// A panel of this chip alone, at an I²C address of the caller's choice.
pub fn alone_at(chip: &ChipSpec, address: Option<u8>) -> Spec {
    let chips = vec![ChipSpec {
        address,
        ..chip.clone()
    }];
    Spec { chips }
}
