//! A number as decimal digits.

use std::fmt::LowerExp;
use std::io::{Cursor, Write};

/// `mantissa` × 10 to the `exponent`.
#[derive(Clone, Copy)]
pub struct Decimal {
    mantissa: u64,
    exponent: i32,
}

impl Decimal {
    pub fn whole(mantissa: u64) -> Self {
        Self {
            mantissa,
            exponent: 0,
        }
    }

    /// The `float` that `value` was before C widened it, if it looks like one: 21.3 and not
    /// 21.299999237060547. Otherwise it is the shortest form of the double.
    pub fn as_meant(value: f64) -> Option<Self> {
        let (double, float) = (Self::shortest(&value)?, value as f32);
        let is_long = double.mantissa >= 10_u64.pow(15);
        match is_long && value.fract() != 0.0 && f64::from(float) == value {
            true => Self::shortest(&float),
            false => Some(double),
        }
    }

    /// The shortest that reads back as `value`: the 1.005 that was typed, not the 1.00499… stored.
    pub fn shortest(value: &dyn LowerExp) -> Option<Self> {
        let mut text = Cursor::new([0; 32]);
        write!(text, "{value:e}").ok()?;
        let text = std::str::from_utf8(&text.get_ref()[..text.position() as usize]).ok()?;
        let (digits, exponent) = text.split_once('e')?;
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
