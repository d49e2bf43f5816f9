use proptest::prelude::*;

use super::{STALE, cells, fill, load, picture, write};
use crate::text::tests::shown;
use crate::text::{LIMIT, font, utf8};
use crate::{ErrorKind, TextStyle};

fn four(text: &str, style: TextStyle) -> [u8; 4] {
    let mut field = [STALE; 4];
    fill(&mut field, text, style, false).unwrap();
    field
}

fn refused(text: &str, style: TextStyle) -> crate::Error {
    let mut field = [STALE; 4];
    let error = fill(&mut field, text, style, false).unwrap_err();
    assert_eq!(field, [STALE; 4]);
    error
}

#[test]
fn a_point_joins_the_digit_before_it_if_it_can() {
    for (text, picture) in [
        (".5", " .5  "),
        ("1234.", "1234."),
        ("No...", "No. . ."),
        ("1,2:3.4", "1.2.3.4"),
        ("1 .", "1 .  "),
        ("", "    "),
    ] {
        assert_eq!(four(text, TextStyle::new()), *shown(picture), "{text}");
    }
}

#[test]
fn text_can_end_at_the_right() {
    assert_eq!(four("1.2", TextStyle::new().right(true)), *shown("  1.2"));
}

#[test]
fn text_that_is_too_long_changes_nothing() {
    for text in ["12345", "1234..", "123℃"] {
        assert_eq!(refused(text, TextStyle::new()).kind(), ErrorKind::Range);
    }
}

#[test]
fn clipping_keeps_the_start_and_its_last_point() {
    for right in [false, true] {
        let style = TextStyle::new().clip(true).right(right);
        assert_eq!(four("1234.56", style), *shown("1234."));
    }
}

#[test]
fn a_character_without_a_glyph_is_named_unless_it_is_clipped_off() {
    let clip = TextStyle::new().clip(true);
    assert_eq!(four("1234度", clip), *shown("1234"));
    let error = refused("123度5", clip);
    assert_eq!(error.kind(), ErrorKind::Text);
    assert!(error.to_string().contains("`度` (U+5EA6) at byte 3"));
}

#[test]
fn a_colon_goes_to_its_led() {
    for (text, has_colon) in [("12:34", true), ("12：34", true), ("1234", false)] {
        let mut field = [STALE; 4];
        let found = fill(&mut field, text, TextStyle::new(), true).unwrap();
        assert_eq!((&field[..], found), (&*shown("1234"), has_colon));
    }
}

#[test]
fn the_limit_is_4096_bytes() {
    let clip = TextStyle::new().clip(true);
    assert_eq!(four(&"8".repeat(4096), clip), *shown("8888"));
    assert_eq!(refused(&"8".repeat(4097), clip).kind(), ErrorKind::Argument);
}

#[test]
fn gbk_is_reported_with_its_place_and_bytes() {
    let error = utf8(b"21\xa1\xe6").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Text);
    assert!(
        error
            .to_string()
            .contains("not UTF-8 at byte 2 (hex A1 E6)")
    );
}

#[test]
fn text_cut_off_past_the_limit_is_too_long_not_misencoded() {
    let text = "°".repeat(LIMIT);
    let error = utf8(&text.as_bytes()[..=LIMIT]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Argument);
}

#[test]
fn a_scroll_replaces_what_was_there() {
    let mut picture = picture();
    write(&mut picture, 0, &[STALE; 4]);
    load(&mut picture, (0, 4), "12:3", false).unwrap();
    assert_eq!(super::shown(&picture), shown("12.3 "));
}

#[test]
fn a_refused_scroll_keeps_what_was_there() {
    let mut picture = picture();
    write(&mut picture, 0, &[STALE; 4]);
    let error = load(&mut picture, (0, 4), "12\n", false).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Text);
    assert_eq!(super::shown(&picture), [STALE; 4]);
}

proptest! {
    #![proptest_config(crate::seeded::seeded(2000))]

    #[test]
    fn no_point_and_no_character_is_lost(text in "[0-9A-Z.,:]{0,20}") {
        let out = cells(&text).unwrap();
        let mut read_back = Vec::new();
        for cell in out {
            read_back.extend([cell & 0x7f, cell & 0x80].into_iter().filter(|&part| part != 0));
        }
        let typed: Vec<_> = text.chars().map(|it| font::Font::Seven.shape(it) as u8).collect();
        prop_assert_eq!(read_back, typed);
    }

    #[test]
    fn a_field_is_the_cells_padded_or_clipped(text in "[ -~°℃]{0,12}", width in 1..12_usize, right: bool) {
        let mut expected = cells(&text).unwrap();
        let spare = width.saturating_sub(expected.len());
        expected.resize(width, 0);
        expected.rotate_right(if right { spare } else { 0 });
        let mut field = vec![STALE; width];
        fill(&mut field, &text, TextStyle::new().right(right).clip(true), false).unwrap();
        prop_assert_eq!(field, expected);
    }
}
