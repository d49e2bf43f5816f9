use proptest::prelude::*;

use super::*;

fn decimals(decimals: usize) -> NumberStyle {
    NumberStyle::new().decimals(Some(decimals))
}

fn written(width: usize, value: f64, style: NumberStyle) -> (Vec<u8>, Option<ErrorKind>) {
    let mut field = vec![STALE; width];
    let mut put = |index: usize, character, point| {
        field[index] = Glyph::of_character(character)
            .with_point(point)
            .shape(Font::Seven) as u8;
    };
    let error = number(width, Value::Float(value), style, &|_| true, &mut put).err();
    (field, error.map(|error| error.kind()))
}

#[track_caller]
fn shows(value: f64, style: NumberStyle, picture: &str) {
    let expected = shown(picture);
    assert_eq!(written(expected.len(), value, style), (expected, None));
}

#[test]
fn rounding_carries_and_keeps_the_sign() {
    shows(-9.96, decimals(1), "-10.0");
    shows(-0.5, decimals(1), " -0.5");
    shows(1.999, decimals(2), " 2.00");
}

#[test]
fn ties_as_typed_round_away_from_zero() {
    shows(1.005, decimals(2), " 1.01");
    shows(2.5, decimals(0), "   3");
    shows(-0.5, decimals(0), "  -1");
    shows(0.49999999999999994, decimals(0), "   0");
}

#[test]
fn zero_has_no_sign() {
    shows(-0.0, NumberStyle::new(), "   0");
    shows(-0.04, decimals(1), "  0.0");
    shows(-0.0004, decimals(3), "0.000");
    shows(-0.4, NumberStyle::new(), "0");
}

#[test]
fn decimals_give_way_to_the_whole_part() {
    shows(123.456, decimals(3), "123.5");
    shows(999.96, decimals(1), "1000");
    shows(1.5, decimals(usize::MAX), "1.500");
}

#[test]
fn by_default_trailing_zeros_go() {
    shows(1.5, NumberStyle::new(), "  1.5");
    shows(100.0, NumberStyle::new(), " 100");
    shows(0.1 + 0.2, NumberStyle::new(), "  0.3");
    shows(2.0 / 3.0, NumberStyle::new(), "0.667");
}

#[test]
fn zeros_pad_after_the_sign() {
    shows(-7.0, NumberStyle::new().zero_pad(true), "-007");
    shows(1.5, decimals(1).zero_pad(true), "001.5");
}

#[test]
fn what_cannot_be_shown_leaves_dashes() {
    let dashes = (shown("----"), Some(ErrorKind::Range));
    for value in [12345.0, 9999.5, -999.5, f64::MAX] {
        assert_eq!(written(4, value, NumberStyle::new()), dashes, "{value}");
    }
    for value in [65536.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for hex in [false, true] {
            assert_eq!(
                written(4, value, NumberStyle::new().hex(hex)),
                dashes,
                "{value}"
            );
        }
    }
}

#[test]
fn the_widest_field_shows_the_extremes() {
    for value in [f64::MAX, f64::MIN, f64::MIN_POSITIVE, 5e-324] {
        let text = value.to_string();
        let width = 768 + text.matches('.').count();
        shows(value, NumberStyle::new(), &format!("{text:>width$}"));
    }
}

#[test]
fn hex_shows_whole_numbers() {
    let hex = NumberStyle::new().hex(true);
    shows(48879.0, hex, "bEEF");
    shows(-0.0, hex, "   0");
    shows(10.0, decimals(0).hex(true).zero_pad(true), "000A");
    shows(2_f64.powi(68), hex, " 100000000000000000");
}

#[test]
fn hex_refuses_the_rest_and_changes_nothing() {
    let untouched = (vec![STALE; 4], Some(ErrorKind::Argument));
    for (value, places) in [(-1.0, 0), (0.5, 0), (1.0, 1)] {
        assert_eq!(written(4, value, decimals(places).hex(true)), untouched);
    }
}

/// Rounds the printed digits as on paper, with none of the arithmetic under test.
fn round_on_paper(value: f64, places: usize) -> String {
    let text = value.abs().to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let mut digits = format!("0{whole}{fraction:0<0$}", places + 1).into_bytes();
    if digits.split_off(1 + whole.len() + places)[0] >= b'5' {
        let carry = digits.iter().rposition(|&digit| digit != b'9').unwrap();
        digits[carry] += 1;
        digits[carry + 1..].fill(b'0');
    }
    let digits = String::from_utf8(digits).unwrap();
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let is_negative = value < 0.0 && digits.contains(|digit| digit != '0');
    let sign = if is_negative { "-" } else { "" };
    format!("{sign}{:0>1}.{fraction}", whole.trim_start_matches('0'))
}

fn oracle(width: usize, value: f64, places: Option<usize>, zero_pad: bool) -> Option<String> {
    let tries = (0..=places.unwrap_or(width)).rev();
    let mut rounded = tries.map(|places| round_on_paper(value, places));
    let text = rounded.find(|text| text.len() - 1 <= width)?;
    let text = text.trim_end_matches(|digit| digit == '0' && places.is_none());
    let padding = if zero_pad { "0" } else { " " }.repeat(width + 1 - text.len());
    let (sign, rest) = text.split_at(usize::from(zero_pad && text.starts_with('-')));
    Some([sign, &padding, rest.trim_end_matches('.')].concat())
}

/// Short decimals full of ties and carries, and any float at all.
fn values() -> impl Strategy<Value = f64> {
    let typed = "-?[0459]{1,5}\\.[0459]{1,6}".prop_map(|text| text.parse().unwrap());
    prop_oneof![4 => typed, 2 => -1e9..1e9, 1 => any::<f64>()]
}

proptest! {
    #![proptest_config(crate::seeded::seeded(2000))]

    #[test]
    fn decimal_agrees_with_rounding_on_paper(
        value in values(),
        width in prop_oneof![1..9_usize, 1..25_usize],
        places in proptest::option::of(0..8_usize),
        zero_pad: bool,
    ) {
        let expected = match oracle(width, value, places, zero_pad) {
            Some(picture) => (shown(&picture), None),
            None => (shown(&"-".repeat(width)), Some(ErrorKind::Range)),
        };
        let style = NumberStyle::new().decimals(places).zero_pad(zero_pad);
        prop_assert_eq!(written(width, value, style), expected);
    }

    #[test]
    fn hex_agrees_with_integer_formatting(mantissa in 0..1_u128 << 53, shift in 0..70) {
        let value = mantissa << shift;
        let picture = format!("{value:32X}");
        let style = NumberStyle::new().hex(true);
        prop_assert_eq!(written(32, value as f64, style), (shown(&picture), None));
    }
}
