use super::*;
use crate::clock::millis;
use crate::{TextStyle, text};

fn picture() -> Picture {
    Picture::new(Arc::new(Face {
        width: 4,
        ..Face::default()
    }))
}

fn image(picture: &Picture) -> Image {
    let mut image = Image::dark(&picture.face);
    picture.compose(&mut image);
    image
}

fn shown(picture: &Picture) -> Vec<u8> {
    let cells = image(picture).cells.into_iter();
    cells.map(|cell| cell.segments as u8).collect()
}

fn digits(text: &str) -> [u8; 4] {
    let mut field = [0; 4];
    text::fill(&mut field, text, TextStyle::new(), false).unwrap();
    field
}

fn scrolling(text: &str, looping: bool) -> Picture {
    let mut picture = picture();
    picture.load_scroll(text, millis(100), looping).unwrap();
    picture.scroll.start(millis(0));
    picture
}

/// The windows that a panel of four digits shows, up to ten of them.
fn windows(text: &str, looping: bool) -> Vec<Vec<u8>> {
    let mut picture = scrolling(text, looping);
    let mut windows = vec![shown(&picture)];
    for step in 1..10 {
        assert!(!picture.scroll.advance(millis(100 * step - 1)));
        if picture.scroll.advance(millis(100 * step)) {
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
    picture.load_scroll("123456", millis(1), false).unwrap();
    assert!(picture.scroll.is_moving() && !picture.scroll.advance(millis(500)));
}

#[test]
fn a_write_ends_a_scroll_and_keeps_the_rest_of_its_window() {
    let mut picture = scrolling("123456", false);
    picture.scroll.advance(millis(100));
    picture.write(0, [0_u8]);
    assert!(!picture.scroll.advance(millis(200)));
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
        picture.write(0, digits("1234"));
        picture.set_blink(1, true);
        picture.shift(by, wrap);
        assert_eq!(shown(&picture), digits(expected), "by {by}");
        let blinking = image(&picture).cells.iter().position(|cell| cell.blink);
        assert_eq!(blinking, Some(1));
    }
}
