//! Internals for `zlgctl` and the fuzz targets, which are built from the same source.
//!
//! None of this is part of the public API, and any release may change it.

pub use crate::chip::{
    CHIPS, COMMAND_TIME, Chip, Keys, TimingOptions, read_registers, write_registers,
};
pub use crate::error::nearest;
pub use crate::layout::{COLONS, Digit, Layout, Led, Matrix, Wiring};
pub use crate::panel::Gestures;
pub use crate::picture::{Motion, Picture, Size};
pub use crate::sim::{Event, Server, Simulator, View};
pub use crate::spec::{Bus, config, settings};
pub use crate::text::font::{Font, SEGMENT_NAMES};
pub use crate::text::{Value, draw};
use crate::transport::LineName;
pub use crate::transport::{Protocol, Transport, adapter, gpio, node, service::claim_as_service};
use crate::{ChipSpec, NumberStyle, Panel, Result, Spec};

/// The parts of a [`ChipSpec`] whose types are private.
pub trait Internals {
    fn chip(&self) -> &'static Chip;
    fn bus(&self) -> &Bus;
    fn int(&self) -> Option<&LineName>;
    fn has_reset_line(&self) -> bool;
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

    fn has_reset_line(&self) -> bool {
        self.reset.is_some()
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

/// The timing of each chip, for a tool to try another.
pub fn timings(spec: &mut Spec) -> impl Iterator<Item = &mut TimingOptions> {
    spec.chips.iter_mut().map(|chip| &mut chip.timing)
}

/// Lends a chip's bus, without the cache and the retries that would hide how the chip behaves.
pub fn with_bus<T>(
    panel: &Panel,
    chip: usize,
    work: impl FnOnce(&mut dyn Transport) -> Result<T>,
) -> Result<T> {
    panel.lend_bus(chip, work)
}

/// What a number would read as on all of a panel's digits, and whether it would fit.
pub fn number_as_text(panel: &Panel, value: Value, style: NumberStyle) -> (String, Result<()>) {
    let mut picture = Picture::new(panel.geometry());
    let all = 0..picture.geometry.width();
    let fitted = picture.content.number(all, value, style, &picture.own);
    (picture.content.read(picture.content.image()), fitted)
}
