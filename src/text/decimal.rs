//! A number as decimal digits. It is exact however many there are.

use std::fmt::Arguments;
use std::io::{Cursor, Write};

/// Room for any float or 64-bit integer.
pub type Buffer = [u8; 32];

/// The digits before and after a point, times 10 to the `exponent`.
#[derive(Clone, Copy)]
pub struct Decimal<'a> {
    pub is_negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i32,
    /// Rounding has dropped the digits below this power of ten.
    lowest: i32,
    /// Rounding has added one to the digit of this power, and left zeros below it.
    carry: Option<i32>,
}

impl<'a> Decimal<'a> {
    /// Reads a number such as `-21.5` or `1e3`.
    pub fn parse(text: &'a str) -> Option<Self> {
        /// No panel has this many digits.
        const FAR: i32 = 100_000;
        let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = number.strip_prefix(['-', '+']).unwrap_or(number);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let mut digits = whole.bytes().chain(fraction.bytes());
        let is_number = digits.next()?.is_ascii_digit() && digits.all(|it| it.is_ascii_digit());
        is_number.then_some(Self {
            is_negative: number.starts_with('-'),
            whole: whole.as_bytes(),
            fraction: fraction.as_bytes(),
            exponent: exponent.parse::<i32>().ok()?.clamp(-FAR, FAR),
            lowest: i32::MIN,
            carry: None,
        })
    }

    /// With `{:e}`, a float has the shortest form that reads back as it: the 1.005 that was typed,
    /// not the 1.00499… that is stored.
    pub fn of(number: Arguments, buffer: &'a mut Buffer) -> Option<Self> {
        let mut text = Cursor::new(&mut buffer[..]);
        text.write_fmt(number).ok()?;
        let length = text.position() as usize;
        Self::parse(std::str::from_utf8(&buffer[..length]).ok()?)
    }

    /// The `float` that `value` was before C widened it, if it looks like one: 21.3 and not
    /// 21.299999237060547. Otherwise it is the shortest form of the double.
    pub fn as_meant(value: f64, [for_double, for_float]: &'a mut [Buffer; 2]) -> Option<Self> {
        let (double, float) = (
            Self::of(format_args!("{value:e}"), for_double)?,
            value as f32,
        );
        match double.fraction.len() >= 15 && value.fract() != 0.0 && f64::from(float) == value {
            true => Self::of(format_args!("{float:e}"), for_float),
            false => Some(double),
        }
    }

    pub fn is_zero(self) -> bool {
        self.highest().is_none()
    }

    pub fn round(self, decimals: i32) -> Self {
        let carry = (-decimals..).find(|&power| self.digit(power) != 9);
        Self {
            lowest: -decimals,
            carry: carry.filter(|_| self.digit(-decimals - 1) >= 5),
            ..self
        }
    }

    /// How many digits stand before the point, counting the 0 of 0.5.
    pub fn whole_digits(self) -> i32 {
        self.highest().unwrap_or(0).max(0) + 1
    }

    /// The digit that counts 10 to the `power`.
    pub fn digit(self, power: i32) -> u8 {
        if power < self.carry.unwrap_or(self.lowest) {
            return 0;
        }
        let digit = match usize::try_from(self.first_power() - power) {
            Ok(index) if index < self.whole.len() => self.whole.get(index),
            Ok(index) => self.fraction.get(index - self.whole.len()),
            Err(_) => None,
        };
        digit.map_or(0, |it| it - b'0') + u8::from(self.carry == Some(power))
    }

    fn first_power(self) -> i32 {
        self.exponent + self.whole.len() as i32 - 1
    }

    /// The power of the first digit that is not 0.
    fn highest(self) -> Option<i32> {
        let zeros = self
            .whole
            .iter()
            .chain(self.fraction)
            .position(|&it| it != b'0');
        let written = zeros.map(|zeros| self.first_power() - zeros as i32);
        written
            .filter(|&power| power >= self.lowest)
            .max(self.carry)
    }
}
