//! Polled keys under faults.

use super::every_bus;
use super::key_rig::Rig;
use crate::ErrorKind;
use crate::chip::{Chip, Keys};
use crate::os::clock::millis;
use crate::os::timer::Timer;
use crate::sim::Fault;
use crate::transport::Protocol;

#[test]
fn taps_of_60_ms_are_neither_lost_nor_doubled_at_any_phase() {
    for bus in every_bus() {
        for sticky in [false, true] {
            let mut rig = Rig::watching(bus);
            if sticky {
                rig.chip.inject(Fault::Sticky);
            }
            for _ in 0..20 {
                rig.tap(5);
                rig.pass(1);
            }
            assert_eq!(rig.presses(), [Ok(5); 20], "{bus:?}");
        }
    }
}

#[test]
fn a_press_from_before_the_first_call_is_discarded() {
    for bus in every_bus() {
        let mut rig = Rig::new(bus);
        rig.tap(5);
        rig.engine.devices.watch_keys();
        rig.tap(6);
        assert_eq!(rig.presses(), [Ok(6)], "{bus:?}");
    }
}

#[test]
fn a_few_failed_or_overrun_reads_lose_no_key_and_invent_none() {
    for bus in every_bus() {
        for fault in (1..=4).flat_map(|count| [Fault::Fail(count), Fault::Overrun(count)]) {
            let mut rig = Rig::watching(bus);
            rig.chip.inject(fault);
            rig.tap(9);
            assert_eq!(rig.presses(), [Ok(9)], "{bus:?} {fault:?}");
        }
    }
}

#[test]
fn an_answer_that_is_lost_never_turns_up_with_a_later_function_key() {
    for bus in every_bus() {
        let Keys::Latched { first_function_key } = Chip::named(bus.0).unwrap().keys else {
            continue;
        };
        let mut rig = Rig::watching(bus);
        rig.chip.inject(Fault::Lie(1));
        rig.tap(9);
        assert_eq!(rig.presses(), [Ok(9)], "{bus:?}");
        rig.tap(first_function_key);
        assert_eq!(rig.presses(), [Ok(first_function_key)], "{bus:?}");
    }
}

#[test]
fn a_silent_chip_is_reported_once_and_gets_its_picture_back_when_it_answers() {
    for bus in [
        ("zlg7290", Protocol::I2c),
        ("zlg72128", Protocol::Smbus),
        ("fzh216", Protocol::ThreeWire),
    ] {
        let mut rig = Rig::watching(bus);
        rig.show(&[0x06]);
        rig.chip.inject(Fault::Unplug);
        rig.pass(100);
        assert_eq!(rig.presses(), [Err(ErrorKind::NoReply)], "{bus:?}");
        rig.pass(100);
        rig.chip.inject(Fault::Plug);
        rig.tap(3);
        assert_eq!(
            (rig.presses(), rig.chip.view().ram[0]),
            (vec![Ok(3)], 0x06),
            "{bus:?}"
        );
    }
}

#[test]
fn an_overrun_key_read_is_repaired_only_by_a_handle_that_owns_the_display() {
    for owns in [false, true] {
        let mut rig = Rig::watching(("zlg7289a", Protocol::ThreeWire));
        if owns {
            rig.show(&[]);
        }
        let before = rig.chip.view();
        let changed = (0..7).any(|_| {
            rig.chip.inject(Fault::Overrun(1));
            rig.pass(21);
            rig.chip.view() != before
        });
        assert_eq!(changed, !owns);
    }
}

#[test]
fn a_timed_reset_waits_for_a_held_key_but_not_for_ever() {
    for (held, expected) in [(300, 300), (9000, 5000)] {
        let mut rig = Rig::watching(("zlg7289b", Protocol::ThreeWire));
        rig.chip.key(5, true);
        rig.pass(60);
        let start = rig.now;
        rig.engine.devices.list[0].reset_every = Timer::starting(start, super::HOUR);
        rig.engine.tick(start);
        while rig.engine.devices.list[0].reset_by.is_some() {
            rig.chip.key(5, rig.now - start < millis(held));
            rig.pass(1);
        }
        assert!((millis(expected)..millis(expected + 30)).contains(&(rig.now - start)));
    }
}

#[test]
fn a_timed_reset_waits_for_a_key_that_went_down_since_the_last_poll() {
    let mut rig = Rig::watching(("zlg7289b", Protocol::ThreeWire));
    rig.chip.key(5, true);
    rig.engine.devices.list[0].reset_every = Timer::starting(rig.now, super::HOUR);
    rig.pass(1);
    assert!(rig.engine.devices.list[0].reset_by.is_some());
}
