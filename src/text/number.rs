//! A number as digits, rounded as a person would round it.

use super::decimal::Decimal;
use crate::error::{Error, ErrorKind, Result};

const DIGITS: &[u8; 16] = b"0123456789AbCdEF";

/// A number to show.
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    /// It is rounded to fit.
    Float(f64),
    /// All 64 bits are exact.
    Integer(i64),
    /// A decimal number as text, which is exact at any length.
    Written(&'a str),
}

/// Takes a digit's index from the left, its character, and whether it has a decimal point.
type Emit<'a> = &'a mut dyn FnMut(usize, char, bool);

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

    /// Whether the number is hexadecimal. It then has no decimals. A float must be whole and not
    /// negative, and an integer counts as unsigned.
    #[must_use]
    pub fn hex(self, hex: bool) -> Self {
        Self { hex, ..self }
    }
}

/// Emits all `width` digits of `value`, or dashes on a `Range` error, or nothing on another error.
///
/// `has_point` tells whether the digit at an index has an LED for its decimal point.
pub fn number(
    width: usize,
    value: Value,
    style: NumberStyle,
    has_point: &dyn Fn(usize) -> bool,
    emit: Emit,
) -> Result<()> {
    if style.hex {
        check_hex(value, style)?;
    }
    let written = is_finite(value).then(|| match style.hex {
        true => write_hex(width, value, style, emit),
        false => write_decimal(width, value, style, has_point, emit),
    });
    if written == Some(Some(())) {
        return Ok(());
    }
    (0..width).for_each(|index| emit(index, '-', false));
    Err(cannot_show(value, width))
}

fn is_finite(value: Value) -> bool {
    match value {
        Value::Float(value) => value.is_finite(),
        Value::Integer(_) => true,
        Value::Written(text) => Decimal::parse(text).is_some(),
    }
}

/// The error for a value that is shown as dashes.
pub fn cannot_show(value: Value, width: usize) -> Error {
    ErrorKind::Range.because(match (is_finite(value), value) {
        (true, _) => format!(
            "{} does not fit in a field of width {width}: scale it, or widen its field",
            brief(value)
        ),
        (_, Value::Written(text)) => {
            format!("`{text:.64}` is not a number: write one such as -9.5 or 1e3")
        }
        _ => "NaN and infinity cannot be shown: check where the number came from".into(),
    })
}

/// `value` for a message, with an exponent where it would otherwise be very long.
pub fn brief(value: Value) -> String {
    match value {
        Value::Integer(value) => format!("{value}"),
        Value::Written(text) => format!("{text:.64}"),
        Value::Float(value) if value.abs() < 1e15 => format!("{value}"),
        Value::Float(value) => format!("{value:e}"),
    }
}

fn check_hex(value: Value, style: NumberStyle) -> Result<()> {
    let message = match value {
        _ if style.decimals.is_some_and(|decimals| decimals > 0) => {
            "a hex number has no decimals: ask for 0 decimals"
        }
        Value::Float(value) if value.is_finite() && (value < 0.0 || value.fract() != 0.0) => {
            "this number cannot be shown in hex: give a whole number that is not negative"
        }
        Value::Written(_) => "a number that is given as text cannot be shown in hex",
        _ => return Ok(()),
    };
    Err(ErrorKind::Argument.because(message))
}

/// `None` if it does not fit.
fn write_hex(width: usize, value: Value, style: NumberStyle, emit: Emit) -> Option<()> {
    // One of these is 0. Dividing a float by 16 is exact, so it holds past 64 bits too.
    let (mut float, mut bits) = match value {
        Value::Float(value) => (value, 0),
        Value::Integer(value) => (0.0, value as u64),
        Value::Written(_) => return None,
    };
    for index in (0..width).rev() {
        let is_shown = index == width - 1 || float > 0.0 || bits > 0 || style.zero_pad;
        let above = (float / 16.0).floor();
        let digit = DIGITS[(float - above * 16.0) as usize + (bits % 16) as usize];
        emit(index, if is_shown { digit.into() } else { ' ' }, false);
        (float, bits) = (above, bits / 16);
    }
    (float == 0.0 && bits == 0).then_some(())
}

/// `None` if it does not fit.
fn write_decimal(
    width: usize,
    value: Value,
    style: NumberStyle,
    has_point: &dyn Fn(usize) -> bool,
    emit: Emit,
) -> Option<()> {
    let buffers = &mut Default::default();
    let exact = match (value, style.decimals) {
        (Value::Float(value), None) => Decimal::as_meant(value, buffers),
        (Value::Float(value), _) => Decimal::of(format_args!("{value:e}"), &mut buffers[0]),
        (Value::Integer(value), _) => Decimal::of(format_args!("{value}"), &mut buffers[0]),
        (Value::Written(text), _) => Decimal::parse(text),
    }?;
    let sign = |shown: Decimal| i32::from(shown.is_negative && !shown.is_zero());
    let most = style.decimals.unwrap_or(usize::MAX).min(width - 1) as i32;
    let width = i32::try_from(width).ok()?;
    let can_show = |&decimals: &i32| decimals == 0 || has_point((width - decimals - 1) as usize);

    // Rounding can add a digit or drop the sign, so only its result tells what fits.
    let choices = (0..=most).rev().filter(can_show);
    let (shown, mut decimals) = choices
        .map(|decimals| (exact.round(decimals), decimals))
        .find(|&(shown, decimals)| sign(shown) + shown.whole_digits() + decimals <= width)?;
    if style.decimals.is_none() {
        let last = (1..=decimals).rfind(|&place| shown.digit(-place) != 0);
        decimals = (last.unwrap_or(0)..=decimals).find(can_show)?;
    }

    let unpadded = width - shown.whole_digits() - decimals;
    let first = if style.zero_pad {
        sign(shown)
    } else {
        unpadded
    };
    for index in 0..width {
        let power = width - 1 - index - decimals;
        let character = match index {
            _ if index >= first => DIGITS[usize::from(shown.digit(power))].into(),
            _ if index + sign(shown) == first => '-',
            _ => ' ',
        };
        emit(index as usize, character, power == 0 && decimals > 0);
    }
    Some(())
}
