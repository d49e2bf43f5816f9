//! What a program can ask about an open panel.

use crate::chip::{Chip, Keys};
use crate::layout::{ChipLayout, Layout};
use crate::spec::ChipSpec;

/// What every chip of a panel can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Features {
    /// Ordinary keys report releases.
    pub release: bool,
    /// Brightness dims, and does not only switch.
    pub brightness: bool,
    /// The times of a blink can be set. That is so on every chip.
    pub blink_time: bool,
    /// There are function keys, and so modifiers.
    pub function_keys: bool,
}

impl Features {
    pub(super) fn of(layout: &Layout) -> Self {
        let all = |has: &dyn Fn(&Chip) -> bool| layout.chips.iter().all(|it| has(it.chip));
        let latches = |chip: &Chip| matches!(chip.keys, Keys::Latched { .. });
        Self {
            release: all(&|chip| !latches(chip)),
            brightness: all(&|chip| chip.caps.dim),
            blink_time: true,
            function_keys: all(&latches),
        }
    }
}

/// One chip of a panel.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChipInfo {
    /// `zlg7289a`, `zlg7289b`, `zlg7290`, `zlg72128` or `fzh216`, whichever alias the spec used.
    pub name: &'static str,
    /// Its 7-bit address, if it is on I²C or simulated as if it were.
    pub address: Option<u8>,
    /// How many of the panel's positions are on it, or on a matrix begin on it.
    pub digits: usize,
}

impl ChipInfo {
    pub(super) fn of((spec, layout): (&ChipSpec, &ChipLayout)) -> Self {
        Self {
            name: spec.chip.name,
            address: spec.address,
            digits: layout.positions.len(),
        }
    }
}
