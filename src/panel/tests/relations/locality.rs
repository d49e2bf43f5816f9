//! A call changes only what is its own.

use proptest::prelude::*;

use super::boards::{Display, board};
use super::calls::{Call, Reach, call, calls};
use super::subject::{Subject, pass};
use crate::picture::{Image, LedState};
use crate::text::font::PITCH;
use crate::text::{Font, POINT};

/// The content, whatever covers it, and the scroll at each position.
fn content(subject: &Subject) -> (Image, Vec<Option<u64>>) {
    let panel = &subject.panel;
    // This takes in the results of raw commands.
    panel.read(0, &mut []).unwrap();
    let mut snapshot = panel.buffer.lock().committed().snapshot(&panel.layout);
    panel
        .buffer
        .lock()
        .committed()
        .compose_content(&mut snapshot);
    let scrolls = (0..panel.digits()).map(|it| panel.scroll_id(it).unwrap());
    (snapshot.image, scrolls.collect())
}

/// Whether `call` sets `position`, and whether it may set that position's decimal point.
fn reaches(call: &Call, subject: &Subject, position: usize) -> [bool; 2] {
    let (with, digit) = (&call.with, &subject.panel.layout.digits[position]);
    let is_there = |segment: usize| {
        digit.leds[segment].is_some_and(|led| (led.chip, led.address) == (0, with.at as u8))
    };
    match call.method.reach {
        Reach::Nothing | Reach::Leds => [false; 2],
        Reach::Digit => [position == with.at; 2],
        // A write of nothing stops the scroll at its position.
        Reach::Field => [position == with.at || with.field().contains(&position); 2],
        Reach::Address if subject.panel.matrix_size().is_none() => {
            [(0..7).any(is_there), is_there(7)]
        }
        Reach::Address | Reach::Everything => [true; 2],
    }
}

proptest! {
    #![proptest_config(crate::seeded::seeded(2 * super::CASES))]

    #[test]
    fn a_call_changes_no_other_digit_and_stops_no_other_scroll(board in board(), calls in calls()) {
        let subject = Subject::new(&board);
        let (size, last) = (subject.panel.layout.size, subject.panel.digits() - 1);
        for call in &calls {
            let (before, scrolls) = content(&subject);
            let _ = call.make(&subject.panel);
            let (after, scrolls_after) = content(&subject);
            // The columns after the last position belong to it.
            let is_in_margin = call.is("set_pixels") && call.with.at > last;
            let reached = |it| reaches(call, &subject, it).map(|is| is || is_in_margin && it == last);
            for position in (0..=last).filter(|&it| !reached(it)[0]) {
                let is_stopped = |it: usize| scrolls[it] == scrolls[position] && reached(it)[0];
                if scrolls[position].is_some() && (0..=last).any(is_stopped) {
                    continue;
                }
                let [mut old, mut new] = [before.cells[position], after.cells[position]];
                if reached(position)[1] {
                    (old.segments, new.segments) = (old.segments | POINT, new.segments | POINT);
                }
                prop_assert_eq!((old, scrolls[position]), (new, scrolls_after[position]), "{}", position);
                let mut columns = size.columns(&(position..position + 1));
                // In the default font, a figure's width depends on the separators of its number.
                let figure = Font::Dots.recognise(old.segments & !POINT);
                if size.width > 0 && !subject.has_own_font() && figure.is_some_and(|it| it.is_ascii_digit()) {
                    let own = size.pixels(columns.start..columns.start + PITCH - 1);
                    prop_assert!(after.pixels[own].contains(&true));
                    columns.start += PITCH - 1;
                }
                let pixels = size.pixels(columns);
                prop_assert_eq!(&before.pixels[pixels.clone()], &after.pixels[pixels]);
            }
            for (index, (name, _)) in subject.panel.layout.indicators.iter().enumerate() {
                let is_untouched = match call.method.reach {
                    Reach::Nothing => true,
                    Reach::Digit | Reach::Field => !name.starts_with("colon"),
                    _ => false,
                };
                prop_assert!(!is_untouched || before.indicators[index] == after.indicators[index]);
            }
            pass(call.then, &[&subject]);
        }
    }

    #[test]
    fn the_colons_of_a_time_outlast_a_call_on_its_last_digits(
        board in board(), before in calls(), blinks: bool, mut last in call(), at in 0..2_usize,
    ) {
        let time = match board.display {
            Display::Seven { colons, .. } if colons.ends_with("2:4") => "12:34:56",
            Display::Seven { colons, .. } if !colons.is_empty() => "12:34",
            _ => return Ok(()),
        };
        let subject = Subject::new(&board);
        before.iter().for_each(|call| drop(call.make(&subject.panel)));
        subject.panel.text(time).unwrap();
        if blinks {
            subject.panel.blink_led("colon").unwrap();
        }
        let lit = |image: Image| Vec::from_iter(image.indicators.iter().map(|&it| it != LedState::Off));
        let before = lit(content(&subject).0);
        (last.with.at, last.with.width) = (time.replace(':', "").len() - 2 + at, 2 - at);
        last.with.text.retain(|it| it != ':');
        if matches!(last.method.reach, Reach::Digit | Reach::Field) {
            let _ = last.make(&subject.panel);
        }
        prop_assert_eq!(lit(content(&subject).0), before);
    }
}
