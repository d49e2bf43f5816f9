mod line;
mod properties;

use super::*;
use crate::os::clock::millis;
use crate::text::Glyph;
use crate::text::tests::{STALE, cells};

fn picture() -> Picture {
    Picture::new(Arc::new(geometry(4, false)))
}

/// Digits with all their segments, and perhaps a colon whose place is unknown.
fn geometry(width: usize, has_colon: bool) -> Geometry {
    let colon = Colon {
        leds: 0..1,
        reach: 0..width,
        place: None,
    };
    Geometry {
        fonts: vec![crate::text::Font::Seven; width],
        size: Size::default(),
        typeface: Default::default(),
        fitted: vec![0xff; width],
        indicators: vec!["colon".into()],
        colons: Vec::from_iter(has_colon.then_some(colon)),
    }
}

pub fn write(picture: &mut Picture, first: usize, bytes: &[u8]) {
    let mut glyphs = bytes.iter().copied().map(Glyph::of_byte);
    picture.content.write(first, &mut glyphs);
}

/// Shows `text` on digits that hold `field`, and returns whether it lit the colon.
fn fill(field: &mut [u8], text: &str, style: TextStyle, has_colon: bool) -> Result<bool> {
    let mut picture = Picture::new(Arc::new(geometry(field.len(), has_colon)));
    write(&mut picture, 0, field);
    let result = picture.text(0, field.len(), text.as_bytes(), style);
    field.copy_from_slice(&shown(&picture));
    result.map(|()| image(&picture).indicators == [LedState::On])
}

fn load(picture: &mut Picture, field: (usize, usize), text: &str, looping: bool) -> Result<u64> {
    let step = millis(100);
    picture.scroll(
        field,
        text.as_bytes(),
        TextStyle::new(),
        Motion { step, looping },
    )
}

fn image(picture: &Picture) -> Image {
    let mut image = Image::dark(&picture.geometry);
    picture.compose(&mut image);
    image
}

fn shown(picture: &Picture) -> Vec<u8> {
    let cells = image(picture).cells.into_iter();
    cells.map(|cell| cell.segments as u8).collect()
}

fn digits(text: &str) -> [u8; 4] {
    let mut field = [0; 4];
    fill(&mut field, text, TextStyle::new(), false).unwrap();
    field
}

fn scrolling(text: &str, looping: bool) -> Picture {
    let mut picture = picture();
    let number = load(&mut picture, (0, 4), text, looping).unwrap();
    picture.start(number, millis(0));
    picture
}

/// The windows that a panel of four digits shows, up to ten of them.
fn windows(text: &str, looping: bool) -> Vec<Vec<u8>> {
    let mut picture = scrolling(text, looping);
    let mut windows = vec![shown(&picture)];
    for step in 1..10 {
        assert!(!picture.advance(millis(100 * step - 1)));
        if picture.advance(millis(100 * step)) {
            windows.push(shown(&picture));
        }
    }
    windows
}

#[test]
fn a_scroll_moves_a_digit_a_step_and_stops_with_the_end_showing() {
    assert_eq!(
        windows("123.456", false),
        ["123.4", "23.45", "3.456"].map(digits)
    );
}

#[test]
fn text_that_fits_stands_still() {
    assert_eq!(windows("12", false), [digits("12")]);
}

#[test]
fn a_loop_comes_round_after_a_gap() {
    let expected = [
        "1234", "2345", "345", "45", "5", "   1", "  12", " 123", "1234", "2345",
    ];
    assert_eq!(windows("12345", true), expected.map(digits));
}

#[test]
fn a_scroll_stands_still_until_it_is_started() {
    let mut picture = picture();
    load(&mut picture, (0, 4), "123456", false).unwrap();
    assert!(picture.content.scrolls.is_moving() && !picture.advance(millis(500)));
}

#[test]
fn a_write_ends_a_scroll_and_keeps_the_rest_of_its_window() {
    let mut picture = scrolling("123456", false);
    picture.advance(millis(100));
    write(&mut picture, 0, &[0]);
    assert!(!picture.advance(millis(200)));
    assert_eq!(shown(&picture), digits(" 345"));
}

#[test]
fn a_shift_moves_the_digits_and_not_their_effects() {
    let shifts = [
        (1, false, " 123"),
        (-1, false, "234"),
        (9, false, ""),
        (-4, false, ""),
        (5, true, "4123"),
        (-1, true, "2341"),
    ];
    for (by, wrap, expected) in shifts {
        let mut picture = picture();
        write(&mut picture, 0, &digits("1234"));
        picture.content.set_blink(1, true);
        picture.content.shift(by, wrap);
        assert_eq!(shown(&picture), digits(expected), "by {by}");
        let blinking = image(&picture).cells.iter().position(|cell| cell.blink);
        assert_eq!(blinking, Some(1));
    }
}
