//! How the LEDs are wired to one chip, as its spec says.

use crate::chip::{Chip, bit};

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

    /// The first address that has no pin for its indicator LED, or none at all for its digit.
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
    pub(super) fn scan(&self, chip: &Chip) -> u64 {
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
    pub(super) fn pin(&self, chip: &Chip, scan: u64, address: u8, output: u8) -> Option<(u8, u8)> {
        let (address, number) = self.locate(chip, address, output);
        let mask = (chip.outputs)(scan, address) & 1 << number;
        (mask != 0).then_some((address, mask))
    }
}
