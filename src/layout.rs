//! From positions and segments, as the user sees them, to the chips' addresses and bits.

use std::ops::Range;

use crate::chip::{Chip, bit};

const POINT: usize = 7;
/// The segment that takes each one's place when a digit is turned upside down.
const TURNED: [usize; 7] = [3, 4, 5, 0, 1, 2, 6];

/// How one chip's LEDs are wired. Segments and outputs count from a = 0 to dp = 7.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wiring {
    /// The address of each digit from the left, before any flip. No two are the same.
    pub order: Vec<u8>,
    /// The segment on each output. No two are the same.
    pub segments: [u8; 8],
    pub flip: bool,
    pub anode: bool,
    pub leds: Vec<Indicator>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indicator {
    /// In lower case.
    pub name: String,
    pub address: u8,
    /// The chip's own output: `segments` and `flip` describe digits, and this is none.
    pub output: u8,
}

impl Wiring {
    /// The wiring of the datasheet's circuit, with this many digits.
    pub fn plain(digits: u8) -> Self {
        Self {
            order: (0..digits).collect(),
            segments: [0, 1, 2, 3, 4, 5, 6, 7],
            flip: false,
            anode: false,
            leds: Vec::new(),
        }
    }

    /// How many addresses `chip` has when it is wired this way.
    pub fn addresses(&self, chip: &Chip) -> u8 {
        let anode = chip.anode.as_ref().filter(|_| self.anode);
        anode.map_or(chip.addresses, |anode| anode.addresses)
    }

    /// The first address that has no pin for its lone LED, or none at all for its digit.
    ///
    /// Every address must be below [`addresses`](Self::addresses).
    pub fn address_without_pins(&self, chip: &Chip) -> Option<u8> {
        let scan = self.scan(chip);
        let has_pin = |address, output| self.pin(chip, scan, address, output).is_some();
        let digits = self.order.iter().map(|&address| (address, 0));
        let leds = self.leds.iter().map(|led| (led.address, led.output));
        let missing = digits
            .chain(leds)
            .find(|&(address, output)| !has_pin(address, output));
        missing.map(|(address, _)| address)
    }

    fn locate(&self, chip: &Chip, address: u8, output: u8) -> (u8, u8) {
        let anode = chip.anode.as_ref().filter(|_| self.anode);
        anode.map_or((address, output), |anode| (anode.locate)(address, output))
    }

    /// The addresses of the chip's memory that something is wired to.
    fn scan(&self, chip: &Chip) -> u64 {
        let digits = self
            .order
            .iter()
            .flat_map(|&address| (0..8).map(move |output| (address, output)));
        let leds = self.leds.iter().map(|led| (led.address, led.output));
        digits.chain(leds).fold(0, |scan, (address, output)| {
            scan | bit(self.locate(chip, address, output).0)
        })
    }

    /// The memory address and mask of an output, if it has a pin.
    fn pin(&self, chip: &Chip, scan: u64, address: u8, output: u8) -> Option<(u8, u8)> {
        let (address, number) = self.locate(chip, address, output);
        let mask = (chip.outputs)(scan, address) & 1 << number;
        (mask != 0).then_some((address, mask))
    }
}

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
    /// The LED of each segment. One is missing where it has no pin, or a lone LED has taken it.
    pub leds: [Option<Led>; 8],
}

/// One chip's share of the panel.
#[derive(Debug)]
pub struct ChipLayout {
    pub chip: &'static Chip,
    pub positions: Range<usize>,
    /// The addresses of its memory that something is wired to.
    pub scan: u64,
}

/// The whole panel, from left to right.
#[derive(Debug, Default)]
pub struct Layout {
    pub parts: Vec<ChipLayout>,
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
            after_flipped = wiring.flip;
        }
        layout
    }

    fn add(&mut self, chip: &'static Chip, wiring: &Wiring, after_flipped: bool) {
        let (index, first, scan) = (self.parts.len(), self.digits.len(), wiring.scan(chip));
        let led = |address, output| {
            let (address, mask) = wiring.pin(chip, scan, address, output)?;
            let chip = index as u8;
            Some(Led {
                chip,
                address,
                mask,
            })
        };
        for lone in &wiring.leds {
            let named = led(lone.address, lone.output).map(|led| (lone.name.clone(), led));
            self.indicators.extend(named);
        }

        let mut order = wiring.order.clone();
        if wiring.flip {
            order.reverse();
        }
        for address in order {
            let mut leds = [None; 8];
            for (output, segment) in (0..).zip(wiring.segments) {
                let is_free = |led: &Led| self.indicators.iter().all(|(_, lone)| lone != led);
                leds[usize::from(segment)] = led(address, output).filter(is_free);
            }
            if wiring.flip {
                // Upside down, a point sits before its digit, so it serves the one to the left.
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
        self.parts.push(ChipLayout {
            chip,
            positions,
            scan,
        });
    }
}

impl Digit {
    /// The segments that are lit, given each LED's byte of memory.
    pub fn gather(&self, byte_of: impl Fn(Led) -> u8) -> u8 {
        let lit = |led: &Option<Led>| led.is_some_and(|led| byte_of(led) & led.mask != 0);
        self.leds
            .iter()
            .rfold(0, |segments, led| segments << 1 | u8::from(lit(led)))
    }
}
