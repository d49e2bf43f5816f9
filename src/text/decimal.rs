//! A double as decimal digits.

use std::ffi::{CStr, c_int};
use std::ptr;

/// A double as libc prints it. Rust's own formatting would add 25 KiB to the library.
pub struct Printed([u8; 40]);

impl Printed {
    /// Scientific notation, with this many digits after the first.
    fn scientific(value: f64, decimals: c_int) -> Self {
        Self::new(c"%.*e", decimals, value)
    }

    /// The form for a message.
    pub fn brief(value: f64) -> Self {
        Self::new(c"%.*g", 15, value)
    }

    fn new(format: &CStr, precision: c_int, value: f64) -> Self {
        let mut text = [0_u8; 40];
        // SAFETY: both formats above take an int and a double, and the size is the buffer's.
        unsafe {
            libc::snprintf(
                text.as_mut_ptr().cast(),
                text.len(),
                format.as_ptr(),
                precision,
                value,
            )
        };
        Self(text)
    }

    /// The point is the locale's.
    pub fn as_str(&self) -> &str {
        CStr::from_bytes_until_nul(&self.0).map_or("", |text| text.to_str().unwrap_or(""))
    }

    fn value(&self) -> f64 {
        // SAFETY: `snprintf` ended the text with a NUL.
        unsafe { libc::strtod(self.0.as_ptr().cast(), ptr::null_mut()) }
    }
}

/// `mantissa` × 10 to the `exponent`.
#[derive(Clone, Copy)]
pub struct Decimal {
    mantissa: u64,
    exponent: i32,
}

impl Decimal {
    /// The shortest that reads back as `value`: the 1.005 that was typed, not the 1.00499… stored.
    pub fn shortest(value: f64) -> Option<Self> {
        // Any double reads back from 17 digits. A normal one's shorter form is 15 less their zeros.
        let fewest = if value.is_normal() { 14 } else { 0 };
        let mut candidates = (fewest..=16).map(|decimals| Printed::scientific(value, decimals));
        let printed = candidates.find(|printed| printed.value() == value)?;
        let (digits, exponent) = printed.as_str().split_once('e')?;
        let digits = digits.bytes().filter(u8::is_ascii_digit);
        let exponent = exponent.parse::<i32>().ok()? + 1 - digits.clone().count() as i32;
        let mantissa = digits.fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
        Some(Self { mantissa, exponent })
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    pub fn round(self, decimals: i32) -> Self {
        if self.exponent >= -decimals {
            return self;
        }
        Self {
            mantissa: self.digits_from(-decimals) + u64::from(self.digit(-decimals - 1) >= 5),
            exponent: -decimals,
        }
    }

    /// How many digits stand before the point, counting the 0 of 0.5.
    pub fn whole_digits(self) -> i32 {
        let highest = self.mantissa.checked_ilog10();
        highest
            .map_or(0, |power| power as i32 + self.exponent)
            .max(0)
            + 1
    }

    /// The digit that counts 10 to the `power`.
    pub fn digit(self, power: i32) -> u8 {
        if power < self.exponent {
            return 0;
        }
        (self.digits_from(power) % 10) as u8
    }

    /// The mantissa without the digits below a `power` that is at least the exponent.
    fn digits_from(self, power: i32) -> u64 {
        let divisor = 10_u64.checked_pow(power.abs_diff(self.exponent));
        divisor.map_or(0, |divisor| self.mantissa / divisor)
    }
}
