use Action::{Click, DoubleClick, Hold, Press, Release, Repeat};
use proptest::prelude::*;

use super::{Action, Gestures, KeyEvent, Spec, millis};

/// The time in ms, the key and the action.
type Step = (u64, u8, Action);

/// A key that has not been released is found to be down.
fn pass(gestures: &mut Gestures, now: super::Moment, emit: super::Emit) {
    gestures.expire(now, emit);
    while let Some(key) = gestures.key_to_confirm(now) {
        gestures.confirm(key, true, now, emit);
    }
}

fn run(chip: &str, hold: u64, double: u64, steps: &[Step]) -> Vec<Step> {
    let mut gestures = Gestures::new(&Spec::parse(&format!("{chip},sim")).unwrap().chips[0]);
    gestures.set(millis(hold), millis(double));
    let mut events = Vec::new();
    let mut emit = |e: KeyEvent| events.push((e.time.as_millis() as u64, e.key, e.action));
    for &(time, key, action) in steps {
        let time = millis(time);
        while let Some(due) = gestures.due().filter(|&due| due < time) {
            pass(&mut gestures, due, &mut emit);
        }
        let event = KeyEvent::new(key, action);
        gestures.take(KeyEvent { time, ..event }, &mut emit);
    }
    while let Some(due) = gestures.due() {
        pass(&mut gestures, due, &mut emit);
    }
    events
}

fn plain(steps: &[Step]) -> Vec<Step> {
    let is_plain = |step: &&Step| matches!(step.2, Press | Release | Repeat);
    steps.iter().filter(is_plain).copied().collect()
}

/// The plain events of `all` must bring just its gestures, each in its place.
#[track_caller]
fn check(chip: &str, hold: u64, double: u64, all: &[Step]) {
    assert_eq!(run(chip, hold, double, &plain(all)), all);
}

#[test]
fn a_click_comes_as_soon_as_nothing_else_can() {
    let (press, release) = ((0, 1, Press), (90, 1, Release));
    check("fzh216", 0, 0, &[press, release]);
    check("fzh216", 500, 0, &[press, release, (90, 1, Click)]);
    check("fzh216", 500, 300, &[press, release, (300, 1, Click)]);
    check("fzh216", 0, 50, &[press, (50, 1, Click), release]);
    check("zlg7290", 0, 300, &[press, (300, 1, Click)]);
    check("zlg7290", 500, 0, &[press, (2250, 1, Click)]);
}

#[test]
fn a_hold_or_a_double_click_is_the_only_gesture_of_its_presses() {
    let (press, release) = ((0, 64, Press), (900, 64, Release));
    check("zlg7290", 500, 1000, &[press, (500, 64, Hold), release]);
    let (up, again) = ((50, 64, Release), (99, 64, Press));
    let double = [press, up, again, (99, 64, DoubleClick), release];
    check("zlg7290", 500, 300, &double);
}

#[test]
fn a_latched_keys_click_comes_before_the_next_press() {
    for key in [1, 2] {
        let (first, second) = ((0, 1, Press), (400, key, Press));
        let all = [first, (400, 1, Click), second, (2650, key, Click)];
        check("zlg7290", 500, 300, &all);
    }
}

#[test]
fn a_latched_key_is_held_at_the_first_repeat_past_the_time() {
    let steps = [(0, 1, Press), (2000, 1, Repeat), (2200, 1, Repeat)];
    let ending = |gesture| [&steps[..], &[gesture]].concat();
    check("zlg7290", 2100, 0, &ending((2200, 1, Hold)));
    check("zlg7290", 2300, 0, &ending((2650, 1, Click)));
    let quiet = run("zlg7290,repeat=off", 500, 0, &steps);
    assert_eq!(quiet, [(0, 1, Press), (2000, 1, Hold)]);
}

#[test]
fn only_a_latching_chip_gets_its_repeats_back_as_a_source() {
    let spec = Spec::parse("zlg7290,sim,repeat=off + sim,repeat=off").unwrap();
    let chips = Gestures::source(spec).chips;
    assert!(chips[0].repeat.is_some() && chips[1].repeat.is_none());
}

proptest! {
    #![proptest_config(crate::seeded::seeded(256))]

    #[test]
    fn each_press_ends_in_exactly_one_gesture(
        (hold, double) in prop::sample::select(
            &[(0, 300), (500, 0), (500, 300), (200, 900), (2500, 3000)][..]
        ),
        moves in prop::collection::vec((0..1200_u64, 55..59_u8, any::<bool>()), 0..40),
    ) {
        let (mut now, mut down, mut steps) = (0, [false; 59], Vec::new());
        for (pause, key, repeats) in moves {
            now += pause;
            let is_down = &mut down[usize::from(key)];
            *is_down ^= true;
            let action = match (key < 57, repeats, *is_down) {
                (true, true, _) => Repeat,
                (false, _, false) => Release,
                _ => Press,
            };
            steps.push((now, key, action));
        }
        let events = run("zlg7290", hold, double, &steps);
        prop_assert_eq!(plain(&events), steps);
        prop_assert!(events.is_sorted_by_key(|event| event.0));
        let mut open = [0; 59];
        for (_, key, action) in events {
            let open = &mut open[usize::from(key)];
            match action {
                Press => *open += 1,
                Click | Hold => prop_assert_eq!(std::mem::take(open), 1),
                DoubleClick => prop_assert_eq!(std::mem::take(open), 2),
                Release | Repeat => {}
            }
        }
        prop_assert_eq!(open, [0; 59]);
    }
}
