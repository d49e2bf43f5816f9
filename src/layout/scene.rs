//! The picture, together with what is set by chip and not by position.

use std::ops::Range;
use std::sync::Arc;

use super::{ChipLayout, Layout};
use crate::chip::State;
use crate::picture::{Geometry, Image, Picture};

/// Everything that the program has asked a panel to show.
pub struct Scene {
    pub picture: Picture,
    /// The state that the picture is drawn on, for each chip. It holds the settings, which a raw
    /// command can change for one chip alone, the bits that no position or indicator LED owns, and
    /// the blink and blank masks that were set by address.
    pub chip_settings: Vec<State>,
    /// What the settings are at first, and after a reset.
    first_settings: Arc<[State]>,
}

/// A scene at one moment, with the layers of its picture merged.
pub struct Snapshot {
    pub image: Image,
    /// The number of the latest scroll or notice.
    pub serial: u64,
    pub chip_settings: Vec<State>,
}

impl Scene {
    /// `brightness` is the percentage that each chip starts with.
    pub fn new(layout: &Layout, geometry: Arc<Geometry>, brightness: &[u8]) -> Self {
        let settings = |(chip, &percent): (&ChipLayout, _)| {
            let mut state = State::new(chip.scan);
            state.set_brightness(percent);
            state
        };
        let chip_settings: Vec<_> = layout.chips.iter().zip(brightness).map(settings).collect();
        Self {
            picture: Picture::new(geometry),
            first_settings: chip_settings.as_slice().into(),
            chip_settings,
        }
    }

    /// Becomes equal to another scene of the same panel, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.picture.copy_from(&other.picture);
        self.chip_settings.copy_from_slice(&other.chip_settings);
    }

    pub fn compose(&self, layout: &Layout, snapshot: &mut Snapshot) {
        self.picture.compose(&mut snapshot.image);
        self.copy_the_rest(snapshot);
        if self.picture.has_notice() {
            for (chip, settings) in snapshot.chip_settings.iter_mut().enumerate() {
                let covered = addresses(layout, chip, &(0..usize::MAX));
                settings.test = false;
                settings.blink &= !covered;
                settings.blank &= !covered;
            }
        }
    }

    /// Like [`compose`](Self::compose), but it leaves out any notice.
    pub fn compose_content(&self, snapshot: &mut Snapshot) {
        let content = &self.picture.content;
        content.compose(content, &mut snapshot.image);
        self.copy_the_rest(snapshot);
    }

    fn copy_the_rest(&self, snapshot: &mut Snapshot) {
        snapshot.serial = self.picture.serial();
        snapshot.chip_settings.copy_from_slice(&self.chip_settings);
    }

    pub fn snapshot(&self, layout: &Layout) -> Snapshot {
        let mut snapshot = Snapshot {
            image: Image::dark(&self.picture.geometry),
            serial: 0,
            chip_settings: self.chip_settings.clone(),
        };
        self.compose(layout, &mut snapshot);
        snapshot
    }

    /// Sets the blinking of `field`, in place of any that a raw command gave its addresses.
    pub fn set_blink(&mut self, layout: &Layout, field: Range<usize>, on: bool) {
        field
            .clone()
            .for_each(|position| self.picture.content.set_blink(position, on));
        for (chip, settings) in self.chip_settings.iter_mut().enumerate() {
            settings.blink &= !addresses(layout, chip, &field);
        }
    }

    /// Sets the blanking of `field`, in place of any that a raw command gave its addresses.
    pub fn set_blank(&mut self, layout: &Layout, field: Range<usize>, on: bool) {
        field
            .clone()
            .for_each(|position| self.picture.content.set_blank(position, on));
        for (chip, settings) in self.chip_settings.iter_mut().enumerate() {
            settings.blank &= !addresses(layout, chip, &field);
        }
    }

    /// Clears content, blink and blank. The settings and a notice stay.
    pub fn clear(&mut self) {
        self.picture.content.clear();
        for settings in &mut self.chip_settings {
            settings.ram.fill(0);
            (settings.blink, settings.blank) = (0, 0);
        }
    }

    /// Goes back to the scene of a new handle.
    pub fn reset(&mut self) {
        self.picture.content.clear();
        self.picture.end_notice();
        self.chip_settings.copy_from_slice(&self.first_settings);
    }
}

impl Snapshot {
    pub fn copy_from(&mut self, other: &Self) {
        self.image.copy_from(&other.image);
        self.chip_settings.copy_from_slice(&other.chip_settings);
        self.serial = other.serial;
    }

    /// Whether a position blinks, because of a call or of a raw command.
    pub fn is_blinking(&self, layout: &Layout, position: usize) -> bool {
        let mut chips = self.chip_settings.iter().enumerate();
        let field = position..position + 1;
        self.image.cells[position].blink
            || chips.any(|(chip, it)| it.blink & addresses(layout, chip, &field) != 0)
    }

    /// Whether `chip` shows the same in both snapshots.
    pub fn agrees_on(&self, other: &Self, layout: &Layout, chip: usize) -> bool {
        let (positions, pixels) = (layout.positions_on(chip), layout.chips[chip].pixels.clone());
        self.image.cells[positions.clone()] == other.image.cells[positions]
            && self.image.indicators == other.image.indicators
            && self.image.pixels[pixels.clone()] == other.image.pixels[pixels]
            && self.chip_settings[chip] == other.chip_settings[chip]
    }
}

/// The bits of a field in the blink and blank masks of `chip`.
fn addresses(layout: &Layout, chip: usize, field: &Range<usize>) -> u64 {
    let masked = layout
        .masked_by(chip)
        .filter(|(position, _)| field.contains(position));
    masked.fold(0, |all, (_, addresses)| all | addresses)
}
