//! How the LEDs are wired to one chip, as its spec says.

use crate::chip::{Chip, bit};

/// The decimal point's number among the segments.
pub const POINT: u8 = 7;
/// The names of the LEDs that show a text's first and second colon.
pub const COLONS: [&str; 2] = ["colon", "colon2"];

/// How one chip's LEDs are wired. Segments and outputs count from a = 0 to dp = 7.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wiring {
    /// The address of each digit from the left, before any flip. No two are the same.
    pub order: Vec<u8>,
    /// The segment on each output, if it has one. No two are the same.
    pub segments: Vec<Option<u8>>,
    pub flip: bool,
    pub anode: bool,
    /// The LEDs of one name stand together, in their order.
    pub leds: Vec<Indicator>,
    /// How many digits stand before each colon, if the spec says.
    pub colons: Vec<u8>,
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
            segments: (0..8).map(Some).collect(),
            flip: false,
            anode: false,
            leds: Vec::new(),
            colons: Vec::new(),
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

    /// How many digits stand before each colon. It is empty if that is unknown.
    pub(super) fn colon_places(&self) -> &[u8] {
        let [first, _, third, _] = self.order[..] else {
            return &self.colons;
        };
        // Such an LED may be a colon in the middle, or a real decimal point that is used as one.
        let may_be_elsewhere = |led: &Indicator| {
            let segment = self.segments.get(usize::from(led.output));
            [first, third].contains(&led.address) && segment == Some(&Some(POINT))
        };
        let mut leds = self.leds.iter().filter(|led| led.name == COLONS[0]);
        match self.colons.is_empty() && !leds.all(may_be_elsewhere) {
            true => &[2],
            false => &self.colons,
        }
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
        let scan = digits.chain(leds).fold(0, |scan, (address, output)| {
            scan | bit(self.locate(chip, address, output).0)
        });
        // No chip can scan nothing.
        scan.max(1)
    }

    /// The memory address and mask of an output, if it has a pin.
    pub(super) fn pin(&self, chip: &Chip, scan: u64, address: u8, output: u8) -> Option<(u8, u8)> {
        let (address, number) = self.locate(chip, address, output);
        let mask = (chip.outputs)(scan, address) & 1 << number;
        (mask != 0).then_some((address, mask))
    }
}
