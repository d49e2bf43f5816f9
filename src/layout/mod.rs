//! The one place that maps positions and segments to the chips' addresses and bits, and back.

mod draw;
mod face;
mod raw;
mod scene;
mod target;
mod wiring;

use std::ops::Range;

pub use scene::{Scene, Snapshot};
pub use target::Target;
pub use wiring::{COLONS, Indicator, Wiring};

use crate::chip::{Chip, Ram};
use crate::text::Segments;

const POINT: usize = wiring::POINT as usize;
/// The segment that takes each one's place when a digit is turned upside down.
const TURNED: [usize; 7] = [3, 4, 5, 0, 1, 2, 6];

/// One LED: a bit of one chip's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Led {
    pub chip: u8,
    pub address: u8,
    pub mask: u8,
}

/// One position.
#[derive(Clone, Debug)]
pub struct Digit {
    pub chip: usize,
    /// Its bit in the chip's blink and blank masks.
    pub address: u8,
    /// The LED of each segment. One is missing where it has no pin, or an indicator LED has taken it.
    pub leds: [Option<Led>; 8],
}

/// One chip's share of the panel.
#[derive(Debug)]
pub struct ChipLayout {
    pub chip: &'static Chip,
    pub positions: Range<usize>,
    /// The addresses of its memory that something is wired to.
    pub scan: u64,
    /// How many of its positions stand before each colon. It is empty if that is unknown.
    colon_places: Vec<u8>,
}

/// The whole panel, from left to right.
#[derive(Debug, Default)]
pub struct Layout {
    pub chips: Vec<ChipLayout>,
    pub digits: Vec<Digit>,
    /// A name may stand on several chips.
    pub indicators: Vec<(String, Led)>,
}

impl Layout {
    pub fn new<'a>(chips: impl IntoIterator<Item = (&'static Chip, &'a Wiring)>) -> Self {
        let mut layout = Self::default();
        let mut after_flipped = false;
        for (chip, wiring) in chips {
            layout.add(chip, wiring, after_flipped);
            if !wiring.order.is_empty() {
                after_flipped = wiring.flip;
            }
        }
        layout
    }

    /// The positions that can have an LED on `chip`.
    fn positions_on(&self, chip: usize) -> Range<usize> {
        // Upside down, the decimal point of the digit before the chip's first is on this chip.
        let positions = &self.chips[chip].positions;
        positions.start.saturating_sub(1)..positions.end
    }

    fn add(&mut self, chip: &'static Chip, wiring: &Wiring, after_flipped: bool) {
        let (index, first, scan) = (self.chips.len(), self.digits.len(), wiring.scan(chip));
        let led = |address, output| {
            let (address, mask) = wiring.pin(chip, scan, address, output)?;
            let chip = index as u8;
            Some(Led {
                chip,
                address,
                mask,
            })
        };
        for indicator in &wiring.leds {
            let named =
                led(indicator.address, indicator.output).map(|led| (indicator.name.clone(), led));
            self.indicators.extend(named);
        }

        let mut order = wiring.order.clone();
        if wiring.flip {
            order.reverse();
        }
        for address in order {
            let mut leds = [None; 8];
            for (output, segment) in (0..).zip(&wiring.segments) {
                let Some(segment) = *segment else { continue };
                let is_free = |led: &Led| self.indicators.iter().all(|(_, taken)| taken != led);
                leds[usize::from(segment)] = led(address, output).filter(is_free);
            }
            if wiring.flip {
                // Upside down, a decimal point sits before its digit, so it serves the one to the left.
                let serves_left = self.digits.len() > first || after_flipped;
                if let Some(left) = self.digits.last_mut().filter(|_| serves_left) {
                    left.leds[POINT] = leds[POINT];
                }
                leds = std::array::from_fn(|segment| leds[*TURNED.get(segment)?]);
            }
            self.digits.push(Digit {
                chip: index,
                address,
                leds,
            });
        }
        let positions = first..self.digits.len();
        self.chips.push(ChipLayout {
            chip,
            positions,
            scan,
            colon_places: wiring.colon_places().to_vec(),
        });
    }
}

impl Led {
    fn is_on(self, chip: usize) -> bool {
        usize::from(self.chip) == chip
    }

    /// Whether it is set in the memory of its own chip.
    fn is_set(self, ram: &Ram) -> bool {
        ram[usize::from(self.address)] & self.mask != 0
    }

    /// Sets it in `ram`, if that is the memory of its own chip.
    fn set(self, chip: usize, ram: &mut Ram) {
        if self.is_on(chip) {
            ram[usize::from(self.address)] |= self.mask;
        }
    }
}

impl Digit {
    /// The segments that have an LED for which `test` holds.
    fn gather(&self, test: impl Fn(Led) -> bool) -> Segments {
        let leds = self.leds.iter();
        leds.rfold(0, |segments, led| {
            segments << 1 | Segments::from(led.is_some_and(&test))
        })
    }

    /// Sets the bits of `segments` in the memory of `chip`.
    fn scatter(&self, mut segments: Segments, chip: usize, ram: &mut Ram) {
        while let Some(led) = self.leds.get(segments.trailing_zeros() as usize) {
            if let Some(led) = led {
                led.set(chip, ram);
            }
            segments &= segments - 1;
        }
    }
}
