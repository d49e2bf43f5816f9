//! A number as digits, rounded as a person would round it.

use super::decimal::Decimal;
use super::{POINT, font};
use crate::error::{ErrorKind, Result};

const DASH: u8 = font::ascii(b'-');

/// How a number is written. By default it is decimal, with as many decimals as it has and as fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NumberStyle {
    decimals: Option<usize>,
    zero_pad: bool,
    hex: bool,
}

impl NumberStyle {
    /// The default style.
    pub fn new() -> Self {
        Self::default()
    }

    /// Rounds to this many decimals, or to as many as fit. Ties round away from zero.
    ///
    /// `None` is as many as fit, less trailing zeros.
    #[must_use]
    pub fn decimals(self, decimals: Option<usize>) -> Self {
        Self { decimals, ..self }
    }

    /// Whether zeros fill the field, after any sign.
    #[must_use]
    pub fn zero_pad(self, zero_pad: bool) -> Self {
        Self { zero_pad, ..self }
    }

    /// Whether the number is hexadecimal. It must then be whole and not negative, with no decimals.
    #[must_use]
    pub fn hex(self, hex: bool) -> Self {
        Self { hex, ..self }
    }
}

/// Fills all of `field` with `value`, or with dashes on a `Range` error.
///
/// An `Argument` error leaves it untouched.
#[doc(hidden)]
pub fn number(field: &mut [u8], value: f64, style: NumberStyle) -> Result<()> {
    if style.hex {
        check_hex(value, style)?;
    }
    let write = if style.hex { write_hex } else { write_decimal };
    if value.is_finite() && write(field, value, style).is_some() {
        return Ok(());
    }
    field.fill(DASH);
    let width = field.len();
    Err(match value.is_finite() {
        true => ErrorKind::Range.because(format_args!(
            "{} does not fit in {width} digits: scale it, or widen its field",
            brief(value)
        )),
        false => ErrorKind::Range
            .because("NaN and infinity cannot be shown: check where the number came from"),
    })
}

/// `value` for a message, with an exponent where it would otherwise be very long.
fn brief(value: f64) -> String {
    match value.abs() < 1e15 {
        true => format!("{value}"),
        false => format!("{value:e}"),
    }
}

fn check_hex(value: f64, style: NumberStyle) -> Result<()> {
    let message = if style.decimals.is_some_and(|decimals| decimals > 0) {
        "a hex number has no decimals: ask for 0"
    } else if value.is_finite() && (value < 0.0 || value.fract() != 0.0) {
        "this number cannot be shown in hex: give a whole number from 0 up"
    } else {
        return Ok(());
    };
    Err(ErrorKind::Argument.because(message))
}

/// `None` if it does not fit.
fn write_hex(field: &mut [u8], value: f64, style: NumberStyle) -> Option<()> {
    // Dividing a float by 16 is exact, so this holds past 64 bits too.
    let mut rest = value;
    for (place, digit) in field.iter_mut().rev().enumerate() {
        let shown = place == 0 || rest > 0.0 || style.zero_pad;
        let above = (rest / 16.0).floor();
        let shape = font::digit((rest - above * 16.0) as u8);
        *digit = if shown { shape } else { 0 };
        rest = above;
    }
    (rest == 0.0).then_some(())
}

/// `None` if it does not fit.
fn write_decimal(field: &mut [u8], value: f64, style: NumberStyle) -> Option<()> {
    let width = i32::try_from(field.len()).ok()?;
    let exact = Decimal::shortest(value.abs())?;
    let is_negative = |shown: Decimal| value < 0.0 && !shown.is_zero();
    let most = style.decimals.unwrap_or(usize::MAX).min(field.len()) as i32;
    // Rounding can add a digit or drop the sign, so only its result tells what fits.
    let mut candidates = (0..=most).rev().map(|places| (exact.round(places), places));
    let (shown, mut decimals) = candidates.find(|&(shown, decimals)| {
        i32::from(is_negative(shown)) + shown.whole_digits() + decimals <= width
    })?;
    while style.decimals.is_none() && decimals > 0 && shown.digit(-decimals) == 0 {
        decimals -= 1;
    }

    let sign = usize::from(is_negative(shown));
    let unpadded = field.len() - (shown.whole_digits() + decimals) as usize;
    let first = if style.zero_pad { sign } else { unpadded };
    field.fill(0);
    field[first - sign..first].fill(DASH);
    for (power, digit) in (-decimals..).zip(field[first..].iter_mut().rev()) {
        let point = if power == 0 && decimals > 0 { POINT } else { 0 };
        *digit = font::digit(shown.digit(power)) | point;
    }
    Some(())
}
