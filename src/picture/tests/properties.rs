//! What holds for every text, number, scroll and notice.

use proptest::prelude::*;

use super::*;
use crate::ErrorKind;
use crate::text::{NumberStyle, Value};

fn clock(width: usize, place: usize) -> Picture {
    let mut geometry = geometry(width, true);
    geometry.colons[0].place = Some(place);
    Picture::new(Arc::new(geometry))
}

fn read(picture: &Picture) -> String {
    picture.top().read(&image(picture))
}

/// How `value` reads on digits that have these `points`, if it fits.
fn number(points: &[bool], value: Value, style: NumberStyle) -> Option<String> {
    let mut geometry = geometry(points.len(), false);
    geometry.fitted = Vec::from_iter(points.iter().map(|&it| if it { 0xff } else { 0x7f }));
    let mut picture = Picture::new(Arc::new(geometry));
    picture
        .content
        .number(0..points.len(), value, style, &picture.own)
        .ok()?;
    let mut digits = shown(&picture).into_iter().zip(points);
    assert!(digits.all(|(digit, &has_point)| has_point || digit < 0x80));
    Some(read(&picture).trim().into())
}

proptest! {
    #![proptest_config(crate::seeded::seeded(2000))]

    #[test]
    fn a_colon_lands_on_its_led_if_the_text_then_fits(
        left in "[0-9]{0,5}", right in "[0-9]{0,5}", before in 1..5_usize, after in 0..5_usize, at_right: bool,
    ) {
        let (width, text) = (before + after, format!("{left}:{right}"));
        let mut picture = clock(width, before);
        let result = picture.text(0, width, text.as_bytes(), TextStyle::new().right(at_right));
        if left.len() + right.len() > width {
            prop_assert_eq!(result.unwrap_err().kind(), ErrorKind::Range);
        } else if left.len() <= before && right.len() <= after {
            prop_assert_eq!(read(&picture), format!("{left:>before$}:{right:after$}"));
        } else {
            prop_assert_eq!(read(&picture).replace([':', '.', ' '], ""), left + &right);
        }
    }

    #[test]
    fn a_number_reads_as_its_value_whatever_points_are_missing(
        points in prop::collection::vec(any::<bool>(), 1..9),
        value in prop_oneof![-1e5..1e5, -10.0..10.0],
        decimals in prop::option::of(0..6_usize),
    ) {
        let Some(text) = number(&points, Value::Float(value), NumberStyle::new().decimals(decimals)) else {
            prop_assert!(value.round().to_string().len() > points.len());
            return Ok(());
        };
        let places = text.split_once('.').map_or(0, |it| it.1.len());
        let error = (text.parse::<f64>().unwrap() - value).abs();
        prop_assert!(error <= 0.500_001 / 10_f64.powi(places as i32), "{}", text);
    }

    #[test]
    fn every_integer_is_exact(value in prop_oneof![any::<i64>(), Just(i64::MIN), -99..99_i64]) {
        let shown = |hex| number(&[true; 20], Value::Integer(value), NumberStyle::new().hex(hex));
        prop_assert_eq!(shown(false), Some(value.to_string()));
        prop_assert_eq!(shown(true).unwrap().to_lowercase(), format!("{value:x}"));
    }

    #[test]
    fn a_number_in_text_is_rounded_exactly(value: u64, more in 0..10_000_u128, places in 0..4_u32) {
        let text = format!("{value}.{more:04}");
        let (unit, scale) = (10_u128.pow(4 - places), 10_u128.pow(places));
        let rounded = (u128::from(value) * 10_000 + more + unit / 2) / unit;
        let expected = format!("{}.{:02$}", rounded / scale, rounded % scale, places as usize);
        let expected = if places == 0 { rounded.to_string() } else { expected };
        let style = NumberStyle::new().decimals(Some(places as usize));
        prop_assert_eq!(number(&[true; 30], Value::Written(&text), style), Some(expected));
    }

    #[test]
    fn a_float_that_is_long_as_a_double_shows_its_shortest_form(float in prop_oneof![any::<f32>(), -1e4..1e4_f32]) {
        let double = f64::from(float);
        let digits = double.to_string().replace(['-', '.'], "").trim_matches('0').len();
        let expected = match digits > 15 && float.fract() != 0.0 {
            true => float.to_string(),
            false => (double + 0.0).to_string(),
        };
        prop_assert_eq!(number(&[true; 70], Value::Float(double), NumberStyle::new()), Some(expected));
    }

    #[test]
    fn scrolls_do_not_disturb_each_other(
        calls in prop::collection::vec((0..3_usize, "[0-9.]{0,9}", any::<bool>(), 0..3), 1..9),
    ) {
        // Each field has a twin picture in which it is alone.
        let [mut all, a, b, c] = [(); 4].map(|()| Picture::new(Arc::new(geometry(6, false))));
        let (mut alone, mut now) = ([a, b, c], millis(0));
        for (field, text, looping, steps) in calls {
            for picture in [&mut all, &mut alone[field]] {
                let number = load(picture, (2 * field, 2), &text, looping).unwrap();
                picture.start(number, now);
            }
            for _ in 0..steps {
                now += millis(100);
                all.advance(now);
                for (field, twin) in alone.iter_mut().enumerate() {
                    twin.advance(now);
                    prop_assert_eq!(&shown(&all)[2 * field..][..2], &shown(twin)[2 * field..][..2]);
                }
            }
        }
    }

    #[test]
    fn a_notice_uncovers_exactly_the_picture(texts in prop::array::uniform3("[0-9.:]{0,6}"), position in 0..4_usize) {
        let ([first, notice, second], style) = (texts.map(String::into_bytes), TextStyle::new());
        let [mut covered, mut plain] = [(); 2].map(|()| clock(4, 2));
        for picture in [&mut covered, &mut plain] {
            picture.text(0, 4, &first, style.clip(true)).unwrap();
        }
        covered.show_notice(&notice, style, millis(500)).unwrap();
        let cover = image(&covered);
        for picture in [&mut covered, &mut plain] {
            picture.text(position, 4 - position, &second, style.clip(true)).unwrap();
            picture.content.set_blink(position, true);
        }
        prop_assert_eq!(image(&covered), cover);
        for step in 0..40 {
            covered.advance(millis(100 * step));
            covered.start(covered.serial(), millis(100 * step));
        }
        prop_assert!(!covered.has_notice());
        prop_assert_eq!(image(&covered), image(&plain));
    }
}
