//! What every model is, and the pieces that they share.

use std::time::Duration;

#[cfg(test)]
use super::damage::Damage;
use crate::os::clock::{Moment, millis};

/// `Err` names the rule of the datasheet that a frame broke.
pub type Verdict = Result<(), String>;

/// One chip, byte by byte. No method has a default, so a new chip cannot leave one out.
pub trait Model: Send {
    fn write(&mut self, frame: &[u8]) -> Verdict;

    fn read(&mut self, request: u8, reply: &mut [u8], now: Moment) -> Verdict;

    fn key(&mut self, key: u8, down: bool, now: Moment);

    fn view(&self) -> View;

    /// What writing `frame` tells the chip, in the datasheet's words, if it means anything.
    ///
    /// `Self: Sized` keeps the descriptions out of the vtable, and so out of libzlg.so.
    fn describe_write(frame: &[u8]) -> Option<String>
    where
        Self: Sized;

    /// What the chip says with `reply`, if it means anything.
    fn describe_read(request: u8, reply: &[u8]) -> Option<String>
    where
        Self: Sized;

    /// Whether INT is low, or pulsing on a chip that pulses it.
    #[cfg(test)]
    fn interrupts(&mut self, now: Moment) -> bool;

    #[cfg(test)]
    fn damage(&self) -> Damage;
}

/// What a chip shows, in the same terms for all. Bit n of a mask is digit address n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    /// Output a is bit 0 and dp is bit 7. An FZH216's digit address is its grid + 16 × the bank
    /// of eight SEG lines, and an output that its mode leaves without a pin is 0.
    pub ram: [u8; 48],
    pub blink: u64,
    pub blank: u64,
    /// The digit addresses being scanned.
    pub scanned: u64,
    /// How long a blinking digit is lit, and how long dark.
    pub blink_time: (Duration, Duration),
    pub on: bool,
    /// From 0 to 7, on a chip that dims.
    pub level: Option<u8>,
    /// In lamp test every LED flashes.
    pub test: bool,
}

impl View {
    /// The LEDs that a person sees lit, in the lit phase of the chip's own blinking.
    pub fn lit(&self) -> [u8; 48] {
        let showing = if self.on {
            self.scanned & !self.blank
        } else {
            0
        };
        std::array::from_fn(|address| match showing >> address & 1 {
            _ if self.test => 0xff,
            0 => 0,
            _ => self.ram[address],
        })
    }

    /// A steady display of `digits`, from address 0 up, of which the first `scanned` are scanned.
    pub(super) fn of(digits: impl IntoIterator<Item = u8>, scanned: u8) -> Self {
        let mut digits = digits.into_iter().fuse();
        Self {
            ram: std::array::from_fn(|_| digits.next().unwrap_or(0)),
            blink: 0,
            blank: 0,
            scanned: (1 << scanned) - 1,
            blink_time: (millis(500), millis(500)),
            on: true,
            level: None,
            test: false,
        }
    }
}

/// The shapes of `0123456789AbCdEFGHiJLoPqrtUychT` and a blank. Assumed: no datasheet draws them.
pub const SHAPES: [u8; 32] = [
    0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71,
    0x3d, 0x76, 0x10, 0x1e, 0x38, 0x5c, 0x73, 0x67, 0x50, 0x78, 0x3e, 0x6e, 0x58, 0x74, 0x31, 0x00,
];

pub const POINT: u8 = 0x80;

pub fn put_bit(byte: &mut u8, number: u8, on: bool) {
    *byte = *byte & !(1 << number) | u8::from(on) << number;
}

/// Moves `digits` toward higher addresses if `up`. What leaves one end enters the other if `wrap`.
pub fn shift(digits: &mut [u8], by: u8, up: bool, wrap: bool) {
    let last = digits.len() - 1;
    for _ in 0..by {
        let entering = if up {
            digits.rotate_right(1);
            0
        } else {
            digits.rotate_left(1);
            last
        };
        if !wrap {
            digits[entering] = 0;
        }
    }
}

pub fn unknown_command(command: u8) -> Verdict {
    Err(format!("unknown command {command:02x}"))
}
