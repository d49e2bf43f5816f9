//! What the user wants shown. It is kept by chip address, so that raw commands can edit it too.

use std::ops::Range;

use crate::chip::{BlinkTime, State, bit};
use crate::clock::millis;
use crate::error::{ErrorKind, Result, nearest};
use crate::layout::{Layout, Led};

const COLON: &str = "colon";
const BLINK_TIME: BlinkTime = BlinkTime {
    lit: millis(500),
    dark: millis(500),
};

pub struct Picture {
    pub layout: Layout,
    pub chips: Vec<State>,
    /// For blinking in software.
    pub blink_time: BlinkTime,
    /// By position, the wanted segments that have no LED. A shift may yet bring them to one.
    unwired: Vec<u8>,
    /// The field whose text lit the colon.
    colon_field: Range<usize>,
}

fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

fn switch(chips: &mut [State], led: Led, on: bool) {
    let byte = &mut chips[usize::from(led.chip)].ram[usize::from(led.address)];
    *byte = if on {
        *byte | led.mask
    } else {
        *byte & !led.mask
    };
}

impl Picture {
    pub fn new(layout: Layout) -> Self {
        Self {
            chips: layout
                .parts
                .iter()
                .map(|part| State::new(part.scan))
                .collect(),
            blink_time: BLINK_TIME,
            unwired: vec![0; layout.digits.len()],
            colon_field: 0..0,
            layout,
        }
    }

    pub fn width(&self) -> usize {
        self.layout.digits.len()
    }

    /// The positions of a field, if it lies on the panel.
    pub fn field(&self, position: usize, count: usize) -> Result<Range<usize>> {
        let width = self.width();
        if position >= width || count > width - position {
            let asked = match count {
                0 | 1 => format!("position {position} is"),
                _ => format!("{count} digits from position {position} go"),
            };
            let last = width - 1;
            return Err(ErrorKind::Argument.because(format_args!(
                "{asked} off the panel, whose positions are 0 to {last}"
            )));
        }
        Ok(position..position + count)
    }

    pub fn byte_of(&self, led: Led) -> u8 {
        self.chips[usize::from(led.chip)].ram[usize::from(led.address)]
    }

    pub fn get(&self, position: usize) -> u8 {
        self.layout.digits[position].gather(|led| self.byte_of(led)) | self.unwired[position]
    }

    /// Sets digits from `first` on.
    pub fn write(&mut self, first: usize, digits: impl IntoIterator<Item = u8>) {
        for (position, segments) in (first..).zip(digits) {
            self.unwired[position] = 0;
            for (segment, led) in self.layout.digits[position].leds.iter().enumerate() {
                let wanted = segments & 1 << segment;
                match *led {
                    Some(led) => switch(&mut self.chips, led, wanted != 0),
                    None => self.unwired[position] |= wanted,
                }
            }
        }
    }

    /// Sets or clears the positions of `field` in the mask that `mask` picks.
    pub fn mark(&mut self, field: Range<usize>, on: bool, mask: fn(&mut State) -> &mut u64) {
        for digit in &self.layout.digits[field] {
            let mask = mask(&mut self.chips[digit.chip]);
            *mask = if on {
                *mask | bit(digit.address)
            } else {
                *mask & !bit(digit.address)
            };
        }
    }

    pub fn set_led(&mut self, name: &str, on: bool) -> Result<()> {
        let mut found = false;
        for (_, led) in self
            .layout
            .indicators
            .iter()
            .filter(|(known, _)| known.eq_ignore_ascii_case(name))
        {
            switch(&mut self.chips, *led, on);
            found = true;
        }
        if found {
            return Ok(());
        }
        let names = self.layout.indicators.iter().map(|(name, _)| name.as_str());
        let advice = match nearest(name, names) {
            Some(known) => format!("did you mean `{known}`?"),
            None => "name it in the spec, as in led.wifi=4.a".into(),
        };
        Err(ErrorKind::Argument.because(format_args!(
            "the panel has no LED called `{name:.64}`: {advice}"
        )))
    }

    /// The `led.colon` of each chip that has a digit in `field`.
    fn colons<'a>(layout: &'a Layout, field: &'a Range<usize>) -> impl Iterator<Item = Led> + 'a {
        let named = layout.indicators.iter().filter(|(name, _)| name == COLON);
        named
            .map(|&(_, led)| led)
            .filter(|led| overlap(&layout.parts[usize::from(led.chip)].positions, field))
    }

    pub fn has_colon(&self, field: &Range<usize>) -> bool {
        Self::colons(&self.layout, field).next().is_some()
    }

    /// Follows the text just put in `field`. One field's text does not darken another's colon.
    pub fn set_colon(&mut self, field: Range<usize>, on: bool) {
        if on || field.len() == self.width() || overlap(&field, &self.colon_field) {
            for led in Self::colons(&self.layout, &field) {
                switch(&mut self.chips, led, on);
            }
            self.colon_field = if on { field } else { 0..0 };
        }
    }

    /// Takes over what a raw command made of one chip. Returns whether its content changed.
    pub fn replace(&mut self, chip: usize, state: State) -> bool {
        let changed = self.chips[chip].ram != state.ram;
        if changed {
            self.unwired[self.layout.parts[chip].positions.clone()].fill(0);
        }
        self.chips[chip] = state;
        changed
    }

    /// Clears content, blink and blank.
    pub fn clear(&mut self) {
        for state in &mut self.chips {
            state.ram.fill(0);
            (state.blink, state.blank) = (0, 0);
        }
        self.unwired.fill(0);
        self.colon_field = 0..0;
    }

    /// Goes back to the picture of a new handle.
    pub fn reset(&mut self) {
        *self = Self::new(std::mem::take(&mut self.layout));
    }
}
