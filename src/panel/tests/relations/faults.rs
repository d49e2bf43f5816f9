//! Once the bus is well again, the chips hold the picture.

use proptest::prelude::*;
use proptest::sample::select;

use super::boards::board;
use super::calls::call;
use super::subject::{Subject, pass};
use crate::panel::tests::HOUR;
use crate::sim::Fault;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Remedy {
    Flush,
    EmptyBatch,
    EmptyBatchThatDoesNotWait,
    Refresh,
    Close,
}

fn fault() -> impl Strategy<Value = Fault> {
    prop_oneof![
        6 => (1..12_u32).prop_map(Fault::Fail),
        2 => (1..12_u32).prop_map(Fault::Lie),
        1 => (1..4_u32).prop_map(Fault::Overrun),
        1 => select(&[Fault::Glitch, Fault::Plug, Fault::Unplug][..]),
    ]
}

fn remedy() -> impl Strategy<Value = Remedy> {
    use Remedy::*;
    select(&[Flush, EmptyBatch, EmptyBatchThatDoesNotWait, Refresh, Close][..])
}

proptest! {
    #![proptest_config(crate::seeded::seeded(2 * super::CASES))]

    #[test]
    fn after_any_faults_the_chips_hold_what_is_drawn(
        board in board(),
        steps in prop::collection::vec((call(), prop::option::weighted(0.3, fault())), 1..12),
        remedy in remedy(),
    ) {
        let subject = Subject::new(&board);
        let (panel, layout) = (&subject.panel, &subject.panel.layout);
        let inject = |fault| subject.chips.iter().for_each(|chip| chip.inject(fault));
        panel.clear().unwrap();
        for (call, fault) in &steps {
            let _ = call.make(panel);
            fault.map(inject);
            pass(call.then, &[&subject]);
        }
        [Fault::Fail(0), Fault::Lie(0), Fault::Overrun(0)].into_iter().for_each(inject);
        // No transfer tells of these, so only a refresh can repair them.
        let is_silent = |fault| matches!(fault, Some(Fault::Glitch | Fault::Plug | Fault::Unplug));
        if steps.iter().any(|step| is_silent(step.1)) {
            inject(Fault::Plug);
            pass(HOUR, &[&subject]);
        }
        match remedy {
            Remedy::Flush => panel.flush().unwrap(),
            Remedy::EmptyBatch => panel.batch(true, |_| Ok(())).unwrap(),
            Remedy::EmptyBatchThatDoesNotWait => {
                // It may report the failure of an earlier one.
                let _ = panel.batch(false, |_| Ok(()));
                pass(HOUR / 3600, &[&subject]);
            }
            Remedy::Refresh => pass(HOUR, &[&subject]),
            Remedy::Close => subject.engine(|engine| engine.finish()),
        }
        let (seen, dark) = (subject.seen(), subject.engine(|engine| engine.blinker.dark));
        prop_assert!(remedy != Remedy::Close || !dark);
        panel.read(0, &mut []).unwrap();
        let snapshot = panel.buffer.lock().committed().snapshot(layout);
        let wanted = |chip| layout.lit(chip, &layout.target(chip, &snapshot).state(dark));
        prop_assert_eq!(seen, layout.seen(&Vec::from_iter((0..subject.chips.len()).map(wanted))));
    }
}
