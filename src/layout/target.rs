//! From a snapshot to what each chip must hold. An effect that a chip lacks is done in its memory.

use super::scene::Snapshot;
use super::{ALL, Layout};
use crate::chip::{Ram, State, bit};
use crate::picture::{Cell, LedState};
use crate::text::Segments;

const NO_LEDS: Ram = [0; size_of::<Ram>()];

/// What one chip must hold.
#[derive(Clone, Copy)]
pub struct Target {
    /// The state in the lit phase of a blink.
    pub lit: State,
    /// The LEDs that the library must blink, because the chip cannot blink just those.
    pub blinking: Option<Ram>,
}

/// What an effect applies to on one chip.
struct Marked {
    /// The addresses that the chip's own mask would need.
    addresses: u64,
    leds: Ram,
}

const NOTHING: Marked = Marked {
    addresses: 0,
    leds: NO_LEDS,
};

impl Target {
    pub fn steady(lit: State) -> Self {
        Self {
            lit,
            blinking: None,
        }
    }

    /// The state in one phase of the library's blinking.
    pub fn state(&self, dark: bool) -> State {
        let mut state = self.lit;
        if let Some(blinking) = self.blinking.as_ref().filter(|_| dark) {
            for (lit, blinking) in state.ram.iter_mut().zip(blinking) {
                *lit &= !blinking;
            }
        }
        state
    }
}

impl Layout {
    pub fn target(&self, chip: usize, snapshot: &Snapshot) -> Target {
        let caps = self.chips[chip].chip.caps;
        let content = self.content(chip, snapshot);
        let mut state = State {
            ram: content,
            blink: 0,
            blank: 0,
            ..snapshot.chip_settings[chip]
        };
        if state.test {
            state.on = true;
            if !caps.test {
                state.ram = self.owned(chip);
            }
            return Target::steady(state);
        }
        if !state.on && !caps.dim {
            state.ram = NO_LEDS;
        }

        // A chip blanks and blinks whole addresses, and an address may also carry an indicator LED
        // or a neighbour's decimal point.
        let settings = &snapshot.chip_settings[chip];
        if let Some(blanked) = self.marked(chip, snapshot, settings.blank, |cell| cell.blank) {
            for (address, (lit, leds)) in (0..).zip(state.ram.iter_mut().zip(blanked.leds)) {
                if caps.blank && blanked.addresses & bit(address) != 0 && *lit & !leds == 0 {
                    state.blank |= bit(address);
                } else {
                    *lit &= !leds;
                }
            }
        }
        let mut blinking = self.marked(chip, snapshot, settings.blink, |cell| cell.blink);
        for ((_, led), &state) in self.indicators.iter().zip(&snapshot.image.indicators) {
            if state == LedState::Blinking && led.is_on(chip) {
                led.set(chip, &mut blinking.get_or_insert(NOTHING).leds);
            }
        }
        let Some(blinking) = blinking else {
            return Target::steady(state);
        };
        let indicators = self.indicator_leds(chip);
        let chip_is_right = |address: usize| match blinking.addresses & bit(address as u8) {
            0 => content[address] & blinking.leds[address] == 0,
            _ => (content[address] | indicators[address]) & !blinking.leds[address] == 0,
        };
        let keeps_time = caps.blink_time || state.blink_time.is_none();
        if caps.blink && keeps_time && (0..content.len()).all(chip_is_right) {
            state.blink = blinking.addresses;
            return Target::steady(state);
        }
        Target {
            lit: state,
            blinking: Some(blinking.leds),
        }
    }

    /// The chip's memory with no effect applied to it.
    pub(super) fn content(&self, chip: usize, snapshot: &Snapshot) -> Ram {
        let mut ram = snapshot.chip_settings[chip].ram;
        for position in self.positions_on(chip) {
            self.digits[position].scatter(snapshot.image.cells[position].segments, chip, &mut ram);
        }
        for ((_, led), &state) in self.indicators.iter().zip(&snapshot.image.indicators) {
            if state != LedState::Off {
                led.set(chip, &mut ram);
            }
        }
        let own = &self.chips[chip].pixels;
        let (lit, leds) = (
            &snapshot.image.pixels[own.clone()],
            &self.pixels[own.clone()],
        );
        for index in 0..lit.len() {
            if let (true, Some(led)) = (lit[index], &leds[index]) {
                ram[usize::from(led.address)] |= led.mask;
            }
        }
        ram
    }

    /// The bits of the chip's memory that belong to a position, a pixel or an indicator LED.
    pub fn owned(&self, chip: usize) -> Ram {
        let mut ram = self.indicator_leds(chip);
        for digit in &self.digits[self.positions_on(chip)] {
            digit.scatter(Segments::MAX, chip, &mut ram);
        }
        for (_, led) in self.pixels_on(chip, ALL) {
            led.set(chip, &mut ram);
        }
        ram
    }

    fn indicator_leds(&self, chip: usize) -> Ram {
        let mut ram = NO_LEDS;
        for (_, led) in &self.indicators {
            led.set(chip, &mut ram);
        }
        ram
    }

    /// What an effect covers, if anything: the positions that have it, and all of `addresses`.
    fn marked(
        &self,
        chip: usize,
        snapshot: &Snapshot,
        addresses: u64,
        has_effect: fn(&Cell) -> bool,
    ) -> Option<Marked> {
        let cells = &snapshot.image.cells;
        let positions = self.positions_on(chip);
        if addresses == 0 && !cells[positions.clone()].iter().any(has_effect) {
            return None;
        }
        let whole = |address: usize| 0xff * (addresses >> address & 1) as u8;
        let mut marked = Marked {
            addresses,
            leds: std::array::from_fn(whole),
        };
        for position in positions.filter(|&position| has_effect(&cells[position])) {
            let digit = &self.digits[position];
            digit.scatter(Segments::MAX, chip, &mut marked.leds);
            let columns = self.size.columns(&(position..position + 1));
            for (_, led) in self.pixels_on(chip, self.size.pixels(columns)) {
                led.set(chip, &mut marked.leds);
                marked.addresses |= bit(led.address);
            }
            if digit.chip == chip {
                marked.addresses |= digit.addresses;
            }
        }
        (marked.leds != NO_LEDS).then_some(marked)
    }
}
