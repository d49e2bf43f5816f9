//! From the picture to what each chip must hold: an effect that a chip lacks is done in its memory.

use crate::chip::{Ram, State, bit};
use crate::layout::{Digit, Led};
use crate::picture::Picture;
use crate::text;

/// A chip's LEDs, as a mask over its memory.
type Leds = Ram;
const NONE: Leds = [0; size_of::<Leds>()];

fn collect(chip: usize, leds: impl Iterator<Item = Led>) -> Leds {
    let mut mask = NONE;
    for led in leds.filter(|led| usize::from(led.chip) == chip) {
        mask[usize::from(led.address)] |= led.mask;
    }
    mask
}

impl Picture {
    /// The state for one chip. `dark` is the phase of blinking in software.
    pub fn shown(&self, chip: usize, dark: bool) -> State {
        let (mut state, can) = (self.chips[chip], self.layout.parts[chip].chip.caps);
        if state.test {
            (state.blink, state.blank, state.on) = (0, 0, true);
            if !can.test {
                let (digits, lone) = (self.leds_of(chip, |_| true), self.indicators(chip));
                state.ram = std::array::from_fn(|address| digits[address] | lone[address]);
            }
            return state;
        }
        if !state.on && !can.dim {
            state.ram = NONE;
        }
        if let Some(blanked) = self.marked(chip, |state| state.blank) {
            for (address, (lit, blanked)) in (0..).zip(state.ram.iter_mut().zip(blanked)) {
                // The chip hides whole addresses, and one may carry a lone LED or a neighbour's point.
                let by_chip = can.blank && state.blank & bit(address) != 0 && *lit & !blanked == 0;
                if blanked != 0 && !by_chip {
                    *lit &= !blanked;
                    state.blank &= !bit(address);
                }
            }
        }
        if let Some(blinking) = self.software_blink(chip) {
            state.blink = 0;
            for (lit, blinking) in state.ram.iter_mut().zip(blinking) {
                *lit &= if dark { !blinking } else { 0xff };
            }
        }
        state
    }

    pub fn blinks_in_software(&self) -> bool {
        (0..self.chips.len()).any(|chip| self.software_blink(chip).is_some())
    }

    /// The LEDs to blink, unless the chip's own blinking does just those.
    fn software_blink(&self, chip: usize) -> Option<Leds> {
        let blinking = self.marked(chip, |state| state.blink)?;
        let (state, lone) = (&self.chips[chip], self.indicators(chip));
        let chip_is_right = |address: usize| match state.blink & bit(address as u8) {
            0 => state.ram[address] & blinking[address] == 0,
            _ => {
                blinking[address] == 0
                    || (state.ram[address] | lone[address]) & !blinking[address] == 0
            }
        };
        let by_chip =
            self.layout.parts[chip].chip.caps.blink && (0..blinking.len()).all(chip_is_right);
        (!by_chip && !state.test).then_some(blinking)
    }

    /// The chip's LEDs that belong to the positions set in a mask, if there are any.
    fn marked(&self, chip: usize, mask: fn(&State) -> u64) -> Option<Leds> {
        if self.chips[chip.saturating_sub(1)..=chip]
            .iter()
            .all(|state| mask(state) == 0)
        {
            return None;
        }
        let leds = self.leds_of(chip, |digit| {
            mask(&self.chips[digit.chip]) & bit(digit.address) != 0
        });
        (leds != NONE).then_some(leds)
    }

    fn leds_of(&self, chip: usize, chosen: impl Fn(&Digit) -> bool) -> Leds {
        // Upside down, the point of the digit before the chip's first is on this chip.
        let positions = &self.layout.parts[chip].positions;
        let digits = &self.layout.digits[positions.start.saturating_sub(1)..positions.end];
        collect(
            chip,
            digits
                .iter()
                .filter(|digit| chosen(digit))
                .flat_map(|digit| digit.leds)
                .flatten(),
        )
    }

    fn indicators(&self, chip: usize) -> Leds {
        collect(chip, self.layout.indicators.iter().map(|&(_, led)| led))
    }

    /// What a person would see in the lit phase of a blink, as text.
    pub fn draw(&self) -> String {
        let states: Vec<State> = (0..self.chips.len())
            .map(|chip| self.shown(chip, false))
            .collect();
        let byte_of = |led: Led| match &states[usize::from(led.chip)] {
            state if state.test => 0xff,
            state if !state.on || state.blank & bit(led.address) != 0 => 0,
            state => state.ram[usize::from(led.address)],
        };
        let digits: Vec<u8> = self
            .layout
            .digits
            .iter()
            .map(|digit| digit.gather(byte_of))
            .collect();
        let mut drawing = text::draw(&digits);
        let lit = self
            .layout
            .indicators
            .iter()
            .filter(|&&(_, led)| byte_of(led) & led.mask != 0);
        let names: Vec<&str> = lit.map(|(name, _)| name.as_str()).collect();
        if !names.is_empty() {
            drawing += &format!("lit: {}\n", names.join(" "));
        }
        drawing
    }
}
