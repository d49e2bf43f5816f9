use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::time::Duration;

use super::{ZLG7289A, ZLG7289B};
use crate::chip::recorder::{COUNTING, NOTHING, Rig};
use crate::chip::{ReadReason, Reading, Stale, TimingOptions};
use crate::os::clock::micros;
use crate::transport::{Cost, Protocol};

fn rig() -> Rig {
    Rig::new(&ZLG7289B, Protocol::ThreeWire, 17, 106)
}

fn counting() -> Rig {
    let mut rig = rig();
    rig.show(&COUNTING[..8]);
    rig
}

#[test]
fn the_first_write_resets_and_sends_only_lit_digits() {
    assert_eq!(rig().show(&[0x06, 0, 0xdb]), ["a4", "90 30", "92 ed"]);
}

#[test]
fn unchanged_content_sends_nothing() {
    assert_eq!(counting().sync(), NOTHING);
}

#[test]
fn a_refresh_writes_everything_with_no_reset_and_no_shift() {
    let mut rig = rig();
    rig.show(&[0x06]);
    rig.driver.invalidate(Stale::Content);
    let expected = [
        "90 30", "91 00", "92 00", "93 00", "94 00", "95 00", "96 00", "97 00", "88 ff", "98 ff",
    ];
    assert_eq!(rig.sync(), expected);
}

#[test]
fn only_a_reset_ends_a_lamp_test() {
    let mut rig = rig().started();
    rig.state.test = true;
    assert_eq!(rig.show(&[0x06]), ["90 30", "bf"]);
    rig.state.test = false;
    assert_eq!(rig.sync(), ["a4", "90 30"]);
}

#[test]
fn masks_select_with_zero_and_unfitted_digits_are_blanked() {
    let mut rig = rig().started();
    (rig.state.blink, rig.state.blank, rig.state.scan) = (0x03, 0x04, 0x0f);
    assert_eq!(rig.sync(), ["88 fc", "98 0b"]);
}

#[test]
fn blanking_everything_leaves_one_empty_digit_in_the_scan() {
    let mut rig = counting();
    rig.state.blank = 0xff;
    assert_eq!(rig.sync(), ["90 00", "98 01"]);
}

#[test]
fn moved_content_is_shifted_by_the_chip() {
    assert_eq!(counting().show(&COUNTING[1..]), ["a2", "97 7b"]);
    assert_eq!(
        counting().show(&[0, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07]),
        ["a1"]
    );
}

#[test]
fn nothing_is_shifted_while_a_mask_is_set() {
    let mut rig = counting();
    rig.state.blink = 1;
    rig.sync();
    assert!(
        rig.show(&COUNTING[1..])
            .iter()
            .all(|frame| frame.starts_with('9'))
    );
}

/// Dijkstra over every order of single writes and the four shifts, on digits that are 0, 1 or 2.
fn cheapest_from(start: [u8; 8], cost: Cost) -> HashMap<[u8; 8], Duration> {
    let (mut found, mut open) = (
        HashMap::new(),
        BinaryHeap::from([Reverse((Duration::ZERO, start))]),
    );
    while let Some(Reverse((spent, ram))) = open.pop() {
        if found.contains_key(&ram) {
            continue;
        }
        found.insert(ram, spent);
        let mut reach = |next, bytes| open.push(Reverse((spent + cost.of(bytes), next)));
        for by in [1, 7] {
            let mut next = ram;
            next.rotate_left(by);
            reach(next, 1);
            next[if by == 1 { 7 } else { 0 }] = 0;
            reach(next, 1);
        }
        for choice in 0..24 {
            let mut next = ram;
            next[choice / 3] = choice as u8 % 3;
            reach(next, 2);
        }
    }
    found
}

#[test]
fn the_planner_is_as_cheap_as_a_brute_force_search() {
    for (start, frame, byte) in [
        ([1, 2, 0, 1, 1, 2, 2, 1], 17, 106),
        ([0, 0, 2, 1, 2, 0, 1, 1], 77, 161),
    ] {
        let mut rig = Rig::new(&ZLG7289B, Protocol::ThreeWire, frame, byte);
        let cost = rig.bus.cost;
        for (wanted, cheapest) in cheapest_from(start, cost) {
            rig.show(&start);
            let frames = rig.show(&wanted);
            let spent: Duration = frames
                .iter()
                .map(|frame| cost.of(frame.split(' ').count() as u32))
                .sum();
            assert_eq!(spent, cheapest, "{start:?} to {wanted:?} by {frames:?}");
        }
    }
}

#[test]
fn a_command_goes_out_as_it_is_and_needs_no_sync_after_it() {
    let mut rig = counting();
    assert_eq!(rig.command(&[0x82, 0x8a]), ["82 8a"]);
    assert_eq!(rig.command(&[0xe0, 0x06]), ["e0 06"]);
    assert_eq!(rig.state.ram[..3], [0x07, 0x5b, 0xc0]);
    assert_eq!(rig.sync(), NOTHING);
}

#[test]
fn a_users_shift_under_a_mask_is_followed_by_the_masks() {
    let mut rig = counting();
    rig.command(&[0x88, 0xfe]);
    rig.command(&[0xa3]);
    assert_eq!(rig.sync(), ["88 fe", "98 ff"]);
}

#[test]
fn commands_that_the_layer_lacks_are_refused() {
    for command in [
        &[][..],
        &[0xa5],
        &[0xa4, 0],
        &[0x90],
        &[0x15],
        &[0x89, 0],
        &[0x90, 1, 2],
    ] {
        assert!(rig().refuses(command), "{command:02x?}");
    }
}

#[test]
fn only_0_to_63_is_a_key() {
    let mut rig = rig();
    let readings = [63, 64, 0xff].map(|reply| rig.replying(&[reply]).keys(ReadReason::Poll));
    assert_eq!(readings, [1 << 63, 0, 0].map(Reading::Down));
    assert_eq!(rig.frames()[0], "15 ? 3f");
}

#[test]
fn a_slow_crystal_stretches_every_time() {
    let timing = ZLG7289A.three_wire.unwrap()(TimingOptions {
        min: true,
        crystal_mhz: 4.0,
        ..TimingOptions::default()
    });
    assert_eq!(
        [timing.select_to_clock, timing.pulse, timing.between_bytes],
        [100, 20, 60].map(micros)
    );
    assert_eq!(timing.limit.map(|limit| limit.time), Some(micros(1000)));
}
