//! What a chip shows, in terms that are the same for all of them.

use std::time::Duration;

/// A byte an address. Output a is bit 0 … g is bit 6, dp is bit 7, whatever the chip stores.
pub type Ram = [u8; 48];

/// One chip's content and settings. In the masks, bit n is address n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    pub ram: Ram,
    pub blink: u64,
    pub blank: u64,
    /// The addresses that must be scanned. A chip scans as few more as it can.
    pub scan: u64,
    /// `None` is the chip's own default.
    pub blink_time: Option<BlinkTime>,
    pub on: bool,
    /// In percent, from 1.
    pub brightness: u8,
    pub test: bool,
}

impl State {
    /// Dark, steady and at full brightness.
    pub const fn new(scan: u64) -> Self {
        Self {
            ram: [0; size_of::<Ram>()],
            blink: 0,
            blank: 0,
            scan,
            blink_time: None,
            on: true,
            brightness: 100,
            test: false,
        }
    }

    /// 0 switches the display off, and keeps its level.
    pub fn set_brightness(&mut self, percent: u8) {
        match percent {
            0 => self.on = false,
            _ => (self.on, self.brightness) = (true, percent),
        }
    }

    /// How many addresses, counted from 0, it takes to cover `scan`.
    pub fn scan_length(&self) -> u8 {
        (u64::BITS - self.scan.leading_zeros()) as u8
    }

    pub fn set_scan_length(&mut self, length: u8) {
        self.scan = bit(length) - 1;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlinkTime {
    pub lit: Duration,
    pub dark: Duration,
}

/// The mask of one address or key.
pub const fn bit(number: u8) -> u64 {
    1 << number
}

/// Some bits of the blink and blank masks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Masks {
    pub blink: u64,
    pub blank: u64,
}
