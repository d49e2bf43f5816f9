//! Each press ends in one gesture, and a hold is never made up.

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;

use super::subject::{Subject, pass};
use crate::Action::{Click, DoubleClick, Hold, Press};
use crate::chip::{Chip, Keys};
use crate::os::clock::millis;
use crate::panel::tests::{every_bus, key_rig};
use crate::sim::Fault;

const HOLD_MS: u64 = 500;

fn wait(subject: &Subject, milliseconds: u64) {
    (0..milliseconds / 5).for_each(|_| pass(millis(5), &[subject]));
}

fn fault() -> impl Strategy<Value = Fault> {
    let faults = [
        Fault::Unplug,
        Fault::Plug,
        Fault::Fail(5),
        Fault::Lie(5),
        Fault::Fail(30),
    ];
    select(faults.to_vec())
}

proptest! {
    #![proptest_config(crate::seeded::seeded(super::CASES))]

    #[test]
    fn each_press_ends_in_at_most_one_gesture_and_in_exactly_one_without_a_fault(
        bus in select(every_bus()), has_int: bool, double in select(&[0, 300][..]),
        presses in prop::collection::vec((any::<bool>(), prop::option::weighted(0.3, fault())), 1..4),
    ) {
        let subject = Subject::of(&[bus]);
        let (panel, chip) = (&subject.panel, &subject.chips[0]);
        if has_int {
            subject.engine(|engine| key_rig::wire_int(engine, chip));
        }
        let key = match Chip::named(bus.0).unwrap().keys {
            Keys::Latched { first_function_key } => first_function_key,
            _ => 5,
        };
        panel.set_gestures(millis(HOLD_MS), millis(double)).unwrap();
        let mut has_had_fault = false;
        for (is_long, fault) in presses {
            chip.key(key, true);
            wait(&subject, if is_long { 2 * HOLD_MS } else { 100 });
            if !has_had_fault {
                prop_assert!(panel.is_key_down(0, key).unwrap());
            }
            fault.inspect(|&fault| chip.inject(fault));
            chip.key(key, false);
            wait(&subject, 4 * HOLD_MS);
            let cures = [Fault::Fail(0), Fault::Lie(0), Fault::Plug];
            cures.iter().filter(|_| fault.is_some()).for_each(|&it| chip.inject(it));
            wait(&subject, 2 * HOLD_MS);
            has_had_fault |= fault.is_some();
            prop_assert!(!panel.is_key_down(0, key).unwrap_or(false));

            let events = std::iter::from_fn(|| panel.read_key(Some(Duration::ZERO)).transpose());
            let actions = Vec::from_iter(events.flatten().map(|event| event.action));
            let count = |action| actions.iter().filter(|&&it| it == action).count();
            let gestures = [Click, DoubleClick, Hold].map(count);
            prop_assert!(gestures.iter().sum::<usize>() <= count(Press), "{:?}", actions);
            prop_assert!(is_long || count(Hold) == 0, "{:?}", actions);
            if !has_had_fault {
                prop_assert_eq!(gestures, [usize::from(!is_long), 0, usize::from(is_long)]);
            }
        }
    }
}
