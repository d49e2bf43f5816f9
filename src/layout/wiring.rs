//! How the LEDs are wired to one chip, as its spec says.

use super::matrix::Matrix;
use crate::chip::{Chip, bit};
use crate::text::Font;

/// The decimal point's number among the segments.
pub const POINT: u8 = 7;
/// The names of the LEDs that show a text's first and second colon.
pub const COLONS: [&str; 2] = ["colon", "colon2"];

/// How one chip's LEDs are wired. Outputs count from a = 0 to dp = 7, and on the FZH216 go on
/// to SEG24.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wiring {
    /// The address of each digit from the left, before any flip, or of each row of a matrix. No
    /// two are the same.
    pub order: Vec<u8>,
    /// The segment on each output, if it has one. No two are the same.
    pub segments: Vec<Option<u8>>,
    pub font: Font,
    pub matrix: Option<Matrix>,
    /// The output of each column of a matrix, up to its fold. No two are the same.
    pub columns: Vec<u8>,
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
            font: Font::Seven,
            matrix: None,
            columns: Vec::new(),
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

    /// How many addresses a digit or row can have that uses this many outputs, and the most outputs.
    pub fn limits(&self, chip: &Chip, outputs: usize) -> (u8, u8) {
        match (self.anode, outputs) {
            (true, _) => (self.addresses(chip), chip.rows),
            (false, ..=8) if self.matrix.is_none() => (chip.addresses, 8),
            (false, _) => (chip.rows, chip.addresses / chip.rows * 8),
        }
    }

    /// The first address that has no pin for one of its LEDs. A digit of seven segments needs only
    /// one pin.
    ///
    /// Every address and output must be within the [`limits`](Self::limits).
    pub fn address_without_pins(&self, chip: &Chip) -> Option<u8> {
        let scan = self.scan(chip);
        let needs_all = self.matrix.is_some() || self.segments.len() > 8;
        let needed = self
            .outputs()
            .filter(|&(_, output)| needs_all || output == 0);
        let is_wired = |&(_, output): &(u8, u8)| !needs_all || self.is_wired(output);
        let mut all = needed.filter(is_wired).chain(self.indicator_outputs());
        let missing =
            all.find(|&(address, output)| self.pin(chip, scan, address, output).is_none());
        missing.map(|(address, _)| address)
    }

    fn is_wired(&self, output: u8) -> bool {
        self.matrix.is_some() || self.segments[usize::from(output)].is_some()
    }

    /// The address and output of each segment or pixel.
    fn outputs(&self) -> impl Iterator<Item = (u8, u8)> {
        self.order.iter().enumerate().flat_map(|(nth, &address)| {
            let count = self
                .matrix
                .map_or(self.segments.len(), |it| it.columns_of_row(nth));
            let output = |nth| self.columns.get(nth).copied().unwrap_or(nth as u8);
            (0..count).map(move |nth| (address, output(nth)))
        })
    }

    fn indicator_outputs(&self) -> impl Iterator<Item = (u8, u8)> {
        self.leds.iter().map(|led| (led.address, led.output))
    }

    /// How many digits stand before each colon. It is empty if that is unknown.
    pub(super) fn colon_places(&self, chip: &Chip) -> &[u8] {
        let [first, _, third, _] = self.order[..] else {
            return &self.colons;
        };
        // Such an LED may be a colon in the middle, or a real decimal point that is used as one.
        let may_be_elsewhere = |led: &Indicator| {
            let point = self.segments.iter().position(|&it| it == Some(POINT));
            let points = [first, third].map(|it| Some(self.locate(chip, it, point? as u8)));
            points.contains(&Some(self.locate(chip, led.address, led.output)))
        };
        let mut leds = self.leds.iter().filter(|led| led.name == COLONS[0]);
        match self.colons.is_empty() && self.matrix.is_none() && !leds.all(may_be_elsewhere) {
            true => &[2],
            false => &self.colons,
        }
    }

    fn locate(&self, chip: &Chip, address: u8, output: u8) -> (u8, u8) {
        let anode = chip.anode.as_ref().filter(|_| self.anode);
        let in_bank = (address + output / 8 * chip.rows, output % 8);
        anode.map_or(in_bank, |anode| (anode.locate)(address, output))
    }

    /// The addresses of the chip's memory that something is wired to.
    pub(super) fn scan(&self, chip: &Chip) -> u64 {
        let all = self.outputs().chain(self.indicator_outputs());
        let scan = all.fold(0, |scan, (address, output)| {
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
