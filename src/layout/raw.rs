//! A raw command acts on one chip's state. This maps what it did back into the scene.

use super::scene::{Scene, Snapshot};
use super::{ALL, Layout, Led};
use crate::chip::{Masks, State};
use crate::text::{Glyph, POINT};

impl Layout {
    /// The state for a raw command to act on. No effect is done in its memory, where it would be
    /// read back as content.
    pub fn raw_state(&self, chip: usize, snapshot: &Snapshot) -> State {
        let mut state = State {
            ram: self.content(chip, snapshot),
            ..snapshot.chip_settings[chip]
        };
        for (position, addresses) in self.masked_by(chip) {
            let cell = snapshot.image.cells[position];
            state.blink |= u64::from(cell.blink) * addresses;
            state.blank |= u64::from(cell.blank) * addresses;
        }
        state
    }

    /// Takes into `scene` a command that changed `chip` from its state in `snapshot` to `after`, and
    /// wrote the `masks` bits.
    ///
    /// Other threads may have edited the scene while the command was on the bus. Their edits stay.
    pub fn absorb(
        &self,
        chip: usize,
        snapshot: &Snapshot,
        (after, masks): (&State, Masks),
        scene: &mut Scene,
    ) {
        let before = self.raw_state(chip, snapshot);
        if before.ram != after.ram {
            self.absorb_memory(chip, snapshot, &before, after, scene);
        }

        // What a command writes to a mask is by address, and replaces the effect by position.
        for (position, address) in self.masked_by(chip) {
            if masks.blink & address != 0 {
                scene.picture.content.set_blink(position, false);
            }
            if masks.blank & address != 0 {
                scene.picture.content.set_blank(position, false);
            }
        }
        let settings = &mut scene.chip_settings[chip];
        settings.blink ^= (settings.blink ^ after.blink) & masks.blink;
        settings.blank ^= (settings.blank ^ after.blank) & masks.blank;
        follow(&mut settings.scan, before.scan, after.scan);
        follow(
            &mut settings.blink_time,
            before.blink_time,
            after.blink_time,
        );
        follow(&mut settings.on, before.on, after.on);
        follow(
            &mut settings.brightness,
            before.brightness,
            after.brightness,
        );
        follow(&mut settings.test, before.test, after.test);
    }

    fn absorb_memory(
        &self,
        chip: usize,
        snapshot: &Snapshot,
        before: &State,
        after: &State,
        scene: &mut Scene,
    ) {
        let content = &mut scene.picture.content;
        let has_changed = |led: Led| led.is_set(&before.ram) != led.is_set(&after.ram);
        for position in self.positions_on(chip).filter(|_| self.pixels.is_empty()) {
            let digit = &self.digits[position];
            let old = snapshot.image.cells[position].segments;
            let changed = digit.gather(|led| led.is_on(chip) && has_changed(led));
            // A scroll that began meanwhile covers whatever the command did to its field.
            let is_covered = content.scrolls.number_at(position) > Some(snapshot.serial);
            if changed == 0 || content.segments(position) != old || is_covered {
                continue;
            }
            if changed == POINT && digit.borrows_point {
                content.follow_point(position, old & POINT == 0);
            } else {
                let new = (old ^ changed) & digit.gather(|_| true);
                content.put(position, Glyph::of_segments(new));
            }
        }
        for (index, &(_, led)) in self.indicators.iter().enumerate() {
            if led.is_on(chip) && has_changed(led) {
                content.set_indicator(index, led.is_set(&after.ram).into());
            }
        }
        for (index, led) in self.pixels_on(chip, ALL).filter(|it| has_changed(it.1)) {
            content.follow_pixel(index, led.is_set(&after.ram));
        }
        let owned = self.owned(chip);
        scene.chip_settings[chip].ram =
            std::array::from_fn(|address| after.ram[address] & !owned[address]);
    }
}

fn follow<T: PartialEq>(setting: &mut T, before: T, after: T) {
    if before != after {
        *setting = after;
    }
}
