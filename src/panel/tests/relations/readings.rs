//! What was accepted reads back, from the lit LEDs, as the value that was given.

use std::ops::Range;

use proptest::prelude::*;

use super::boards::{Board, board};
use super::calls::{Call, STEP, calls};
use super::subject::{Subject, pass};
use crate::picture::LedState;
use crate::text::{Font, POINT};
use crate::{NumberStyle, Scroll, TextStyle};

/// A panel with a past, on which nothing hides the digits, and a field on it.
fn visible(board: &Board, calls: &[Call], (at, width): (usize, usize)) -> (Subject, Range<usize>) {
    let subject = Subject::new(board);
    let (panel, digits) = (&subject.panel, subject.panel.digits());
    // What a program lights itself, or gives a shape of its own, is not the library's to get right.
    let is_own = |call: &Call| call.is("set_glyph set_led blink_led set_level command");
    for call in calls
        .iter()
        .filter(|call| !is_own(call) && !call.is("notice"))
    {
        let _ = call.make(panel);
    }
    panel.test(false).and(panel.set_brightness(100)).unwrap();
    panel
        .set_blank(0, digits, false)
        .and(panel.set_blink(0, digits, false))
        .unwrap();
    let at = at % digits;
    let field = at..digits.min(at + width);
    // Such a font's text is not read by position, so the field must be alone.
    for other in [0..at, field.end..digits]
        .into_iter()
        .filter(|_| subject.has_own_font())
    {
        let _ = panel.text_at(other.start, other.len(), "", TextStyle::new());
    }
    (subject, field)
}

/// The figures in `field`, with a `.` for each decimal point, `_` and colon between them.
fn read(subject: &Subject, field: &Range<usize>) -> String {
    let (seen, geometry) = (subject.seen(), subject.panel.layout.geometry());
    let mut text = String::new();
    if subject.panel.matrix_size().is_some() {
        let all = subject.panel.read_text().unwrap().replace([':', ','], ".");
        if subject.has_own_font() {
            return all;
        }
        let mut position = 0;
        for character in all.chars() {
            position += usize::from(character != '.');
            text.extend(field.contains(&(position - 1)).then_some(character));
        }
        return text.trim().into();
    }
    for position in field.clone() {
        let mut colons = geometry
            .colons
            .iter()
            .filter(|it| it.place == Some(position));
        let has_colon = colons.any(|it| seen.indicators[it.leds.start] != LedState::Off);
        text.extend((has_colon && position > field.start).then_some('.'));
        let (font, lit): (Font, _) = (geometry.fonts[position], seen.cells[position].segments);
        let shown = "0123456789- _"
            .chars()
            .find(|&it| font.shape(it) == lit & !POINT);
        text.push(shown.unwrap_or('?'));
        text.extend((lit & POINT != 0).then_some('.'));
    }
    text.replace('_', ".").trim().into()
}

fn figures() -> impl Strategy<Value = String> {
    "-?[0-9]{1,3}([.,][0-9]{1,3}){0,2}"
}

fn field() -> impl Strategy<Value = (usize, usize)> {
    prop_oneof![Just((0, 8)), (0..7_usize, 1..7_usize)]
}

proptest! {
    #![proptest_config(crate::seeded::seeded(super::CASES))]

    #[test]
    fn a_text_reads_as_it_was_given(
        board in board(), calls in calls(), field in field(), text in figures(), right: bool, clip: bool,
    ) {
        let (subject, field) = visible(&board, &calls, field);
        let style = TextStyle::new().right(right).clip(clip);
        if subject.panel.text_at(field.start, field.len(), &text, style).is_ok() {
            let (given, read) = (text.replace(',', "."), read(&subject, &field));
            prop_assert!(read == given || clip && given.starts_with(&read), "{}", read);
        }
    }

    #[test]
    fn a_colon_stands_where_it_was_given_or_nowhere(
        board in board(), calls in calls(), text in "[0-9]{1,3}:[0-9]{1,3}",
    ) {
        let (subject, field) = visible(&board, &calls, (0, 8));
        let colons = subject.panel.layout.geometry().colons;
        let share_an_led = matches!(&colons[..], [first, second] if first.leds == second.leds);
        if subject.panel.text(&text).is_ok() && !share_an_led {
            let read = read(&subject, &field);
            prop_assert!([".", ""].iter().any(|it| read == text.replace(':', it)), "{}", read);
        }
    }

    #[test]
    fn a_scroll_or_a_notice_comes_to_rest_on_the_end_of_its_text(
        board in board(), calls in calls(), field in field(), text in figures(), is_notice: bool,
    ) {
        let (subject, field) = visible(&board, &calls, if is_notice { (0, 8) } else { field });
        let (panel, style) = (&subject.panel, TextStyle::new());
        match is_notice {
            true => panel.notice(&text, 100 * STEP, style),
            false => panel.scroll_at(field.start, field.len(), &text, STEP, Scroll::Once, style),
        }
        .unwrap();
        (0..80).for_each(|_| pass(STEP, &[&subject]));
        let read = read(&subject, &field);
        prop_assert!(!read.is_empty() && text.replace(',', ".").ends_with(&read), "{}", read);
    }

    #[test]
    fn a_number_reads_as_its_value_or_as_dashes(
        board in board(), calls in calls(), field in field(), zero_pad: bool,
        value in prop_oneof![-1e4..1e5, -10.0..10.0], decimals in prop::option::of(0..4_usize),
    ) {
        let (subject, field) = visible(&board, &calls, field);
        let style = NumberStyle::new().decimals(decimals).zero_pad(zero_pad);
        let result = subject.panel.number(field.start, field.len(), value, style);
        let read = read(&subject, &field);
        if result.is_err() {
            prop_assert!(!read.is_empty() && read.chars().all(|it| it == '-'), "{}", read);
            prop_assert!(subject.has_own_font() || read.len() == field.len());
        } else {
            let places = read.split_once('.').map_or(0, |it| it.1.len());
            let error = read.parse().map_or(f64::MAX, |shown: f64| (shown - value).abs());
            prop_assert!(error <= 0.500_001 / 10_f64.powi(places as i32), "{}", read);
        }
    }
}
