//! The picture, together with what is set by chip and not by position.

use std::ops::Range;
use std::sync::Arc;

use super::Layout;
use crate::chip::{State, bit};
use crate::picture::{Face, Image, Picture};

/// Everything that the program has asked a panel to show.
pub struct Scene {
    pub picture: Picture,
    /// The state that the picture is drawn on, for each chip. It holds the settings, which a raw
    /// command can change for one chip alone, the bits that no position or indicator LED owns, and
    /// the blink and blank masks that were set by address.
    pub bases: Vec<State>,
}

/// A scene at one moment, with the layers of its picture merged.
pub struct Snapshot {
    pub image: Image,
    /// The number of the latest scroll.
    pub scroll: u64,
    pub bases: Vec<State>,
}

fn new_bases(layout: &Layout) -> impl Iterator<Item = State> {
    layout.chips.iter().map(|chip| State::new(chip.scan))
}

impl Scene {
    pub fn new(layout: &Layout, face: Arc<Face>) -> Self {
        Self {
            picture: Picture::new(face),
            bases: new_bases(layout).collect(),
        }
    }

    /// Becomes equal to another scene of the same panel, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.picture.copy_from(&other.picture);
        self.bases.copy_from_slice(&other.bases);
    }

    pub fn compose(&self, snapshot: &mut Snapshot) {
        self.picture.compose(&mut snapshot.image);
        snapshot.scroll = self.picture.scroll.number();
        snapshot.bases.copy_from_slice(&self.bases);
    }

    pub fn snapshot(&self) -> Snapshot {
        let mut image = Image::dark(&self.picture.face);
        self.picture.compose(&mut image);
        Snapshot {
            image,
            scroll: self.picture.scroll.number(),
            bases: self.bases.clone(),
        }
    }

    /// Sets the blinking of `field`, in place of any that a raw command gave its addresses.
    pub fn set_blink(&mut self, layout: &Layout, field: Range<usize>, on: bool) {
        for (position, digit) in field.clone().zip(&layout.digits[field]) {
            self.picture.set_blink(position, on);
            self.bases[digit.chip].blink &= !bit(digit.address);
        }
    }

    /// Sets the blanking of `field`, in place of any that a raw command gave its addresses.
    pub fn set_blank(&mut self, layout: &Layout, field: Range<usize>, on: bool) {
        for (position, digit) in field.clone().zip(&layout.digits[field]) {
            self.picture.set_blank(position, on);
            self.bases[digit.chip].blank &= !bit(digit.address);
        }
    }

    /// Clears content, blink and blank, and keeps the settings.
    pub fn clear(&mut self) {
        self.picture.clear();
        for base in &mut self.bases {
            base.ram.fill(0);
            (base.blink, base.blank) = (0, 0);
        }
    }

    /// Goes back to the scene of a new handle.
    pub fn reset(&mut self, layout: &Layout) {
        self.picture.clear();
        for (base, new) in self.bases.iter_mut().zip(new_bases(layout)) {
            *base = new;
        }
    }
}

impl Snapshot {
    pub fn copy_from(&mut self, other: &Self) {
        self.image.copy_from(&other.image);
        self.bases.copy_from_slice(&other.bases);
        self.scroll = other.scroll;
    }

    /// Whether `chip` shows the same in both snapshots.
    pub fn agrees_on(&self, other: &Self, layout: &Layout, chip: usize) -> bool {
        let positions = layout.positions_on(chip);
        self.image.cells[positions.clone()] == other.image.cells[positions]
            && self.image.indicators == other.image.indicators
            && self.bases[chip] == other.bases[chip]
    }
}
