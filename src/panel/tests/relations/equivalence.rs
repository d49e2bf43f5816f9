//! Two ways to the same picture.

use proptest::prelude::*;

use super::boards::{Board, board, complete_wiring, display};
use super::calls::{Call, STEP, calls, text};
use super::subject::{Subject, pass};
use crate::text::POINT;
use crate::{ErrorKind, Scroll, TextStyle};

fn twins(board: &Board, calls: &[Call]) -> [Subject; 2] {
    let twins = [(); 2].map(|()| Subject::new(board));
    for call in calls {
        twins.iter().for_each(|twin| drop(call.make(&twin.panel)));
        pass(call.then, &[&twins[0], &twins[1]]);
    }
    twins
}

fn outcome(call: &Call, subject: &Subject) -> Result<(), ErrorKind> {
    call.make(&subject.panel).map_err(|error| error.kind())
}

/// They look the same now, and after each of the next few steps of any scroll.
fn stay_alike(first: &Subject, second: &Subject) -> Result<(), TestCaseError> {
    for _ in 0..3 {
        prop_assert_eq!(first.looks(), second.looks());
        pass(STEP, &[first, second]);
    }
    Ok(())
}

proptest! {
    #![proptest_config(crate::seeded::seeded(super::CASES))]

    #[test]
    fn a_batch_equals_the_same_calls_without_it(
        board in board(), before in calls(), calls in calls(), wait: bool,
    ) {
        let [batched, plain] = twins(&board, &before);
        batched.panel.begin().unwrap();
        // A batch refuses these.
        for call in calls.iter().filter(|it| !it.is("command reset")) {
            prop_assert_eq!(outcome(call, &batched), outcome(call, &plain));
        }
        batched.panel.commit(wait).unwrap();
        stay_alike(&batched, &plain)?;
    }

    #[test]
    fn a_notice_that_has_ended_equals_no_notice(
        board in board(), before in calls(), notice in text(), calls in calls(),
    ) {
        let [covered, plain] = twins(&board, &before);
        let _ = covered.panel.notice(&notice, 4 * STEP, TextStyle::new());
        for call in calls.iter().filter(|it| !it.is("notice")) {
            prop_assert_eq!(outcome(call, &covered), outcome(call, &plain));
            pass(call.then, &[&covered, &plain]);
        }
        while covered.panel.has_notice() || plain.panel.has_notice() {
            pass(STEP, &[&covered, &plain]);
        }
        stay_alike(&covered, &plain)?;
    }

    #[test]
    fn a_scroll_that_is_continued_equals_one_that_is_left_alone(
        board in board(), before in calls(), texts in prop::array::uniform2(text()), at in 0..3_usize, steps in 0..9,
    ) {
        let [redrawn, plain] = twins(&board, &before);
        let scroll = |subject: &Subject, text, restart| {
            let style = TextStyle::new().restart(restart);
            subject.panel.scroll_at(at, 2, text, STEP, Scroll::Loop, style).is_ok()
        };
        if scroll(&redrawn, &texts[0], true) & scroll(&plain, &texts[0], true) {
            for _ in 0..steps {
                pass(STEP, &[&redrawn, &plain]);
                scroll(&redrawn, &texts[0], false);
            }
            stay_alike(&redrawn, &plain)?;
            // Another text starts from its beginning.
            let other = format!("{}{}1", texts[0], texts[1]);
            prop_assert_eq!(scroll(&redrawn, &other, false), scroll(&plain, &other, true));
            stay_alike(&redrawn, &plain)?;
        }
    }

    #[test]
    fn a_refused_call_changes_nothing(board in board(), calls in calls()) {
        let [all, accepted] = twins(&board, &[]);
        for call in &calls {
            let is_refused = match outcome(call, &all) {
                // A number that does not fit shows dashes.
                Err(ErrorKind::Range) => !call.is("number integer number_text"),
                result => result.is_err(),
            };
            if !is_refused {
                let _ = call.make(&accepted.panel);
            }
            prop_assert_eq!(all.looks(), accepted.looks());
            pass(call.then, &[&all, &accepted]);
        }
        stay_alike(&all, &accepted)?;
    }

    #[test]
    fn the_same_calls_read_the_same_on_every_chip_and_wiring(
        display in display(), wirings in prop::array::uniform2(complete_wiring()), calls in calls(),
    ) {
        let [first, second] = wirings.map(|wiring| Subject::new(&Board { display: display.clone(), wiring }));
        // With `flip`, the last digit has no decimal point.
        let looks = |subject: &Subject| {
            let looks = subject.looks();
            subject.engine(|engine| engine.blinker.dark = false);
            subject.panel.flush().unwrap();
            let mut seen = subject.seen();
            seen.cells.last_mut().unwrap().segments &= !POINT;
            let last = subject.panel.digits() - 1;
            let mut characters = looks.text.match_indices(|it| !".,:".contains(it));
            let last = characters.nth(last).filter(|_| !subject.has_own_font());
            let text = last.map_or(&looks.text[..], |(at, it)| &looks.text[..at + it.len()]).to_owned();
            (text, looks.segments, looks.blinks, looks.scrolls, seen)
        };
        // These differ between chips.
        for call in calls.iter().filter(|it| !it.is("command query is_key_down")) {
            prop_assert_eq!(outcome(call, &first), outcome(call, &second));
            pass(call.then, &[&first, &second]);
            prop_assert_eq!(looks(&first), looks(&second));
        }
    }
}
