use super::{after, read, violation};
use crate::os::clock::millis;
use crate::sim::zlg72128;

#[test]
fn a_zlg7290_keeps_a_in_bit_seven() {
    let mut chip = after("zlg7290", &[&[0x10, 0x80, 0x01], &[0x07, 0x62, 0xc1]]);
    assert_eq!(chip.view().ram[..3], [0x01, 0x80, 0x86]);
    assert_eq!(chip.view().blink, 0b100);
    assert_eq!(read(&mut chip, 0x10), [0x80, 0x01, 0x61]);
}

#[test]
fn a_zlg7290_has_its_own_scan_and_flash_registers() {
    let view = after("zlg7290", &[&[0x0c, 0x20, 3]]).view();
    assert_eq!(view.blink_time, (millis(600), millis(200)));
    assert_eq!(view.scanned, 0x0f);
}

#[test]
fn a_zlg72128_has_the_high_byte_of_its_masks_first() {
    let view = after("zlg72128", &[&[0x0b, 0x0f, 0x0f, 0x00, 0x00, 0x03]]).view();
    assert_eq!((view.blank, view.blink), (0xf00, 0x003));
    assert_eq!(view.blink_time, (millis(150), millis(900)));
}

#[test]
fn a_zlg72128_decodes_and_sets_single_leds() {
    let view = after("zlg72128", &[&[0x07, 0x2b, 0xd1], &[0x07, 0x11, 0x26]]).view();
    assert_eq!((view.ram[11], view.ram[2], view.blink), (0xf6, 0x40, 0x800));
}

#[test]
fn clearing_a_zlg72128_ends_its_lamp_test() {
    assert!(after("zlg72128", &[&[0x07, 0x40]]).view().test);
    let view = after("zlg72128", &[&[0x10, 1], &[0x07, 0x40], &[0x07, 0x30]]).view();
    assert_eq!((view.test, view.ram[0]), (false, 0));
}

#[test]
fn a_command_runs_when_its_first_register_is_written() {
    let blink = |frames| after("zlg7290", frames).view().blink;
    assert_eq!(blink(&[&[0x08, 0x05], &[0x07, 0x70]]), 0x05);
    assert_eq!(blink(&[&[0x07, 0x70], &[0x08, 0x05]]), 0x00);
}

#[test]
fn nothing_lies_past_the_display() {
    let broken = violation("zlg7290", &[&[0x17, 0, 0]]);
    assert_eq!(broken, "register 18 is past the last");
    let mut chip = after("zlg72128", &[]);
    assert_eq!(read(&mut chip, 0x1b), [0x00, 0xff]);
    assert_eq!(chip.violation().unwrap(), "register 1c is past the last");
}

#[test]
fn a_tap_is_kept_until_it_is_read() {
    let mut chip = after("zlg72128", &[]);
    chip.key(24, true);
    chip.key(24, false);
    assert_eq!(read(&mut chip, 0), [1, 24, 0, 0xff]);
    assert_eq!(read(&mut chip, 0), [0, 0, 0, 0xff]);
}

#[test]
fn a_zlg7290_says_a_key_is_waiting_until_the_key_is_read() {
    let mut chip = after("zlg7290", &[]);
    chip.key(56, true);
    chip.key(56, false);
    let answers = [0, 0, 1, 0].map(|register| read::<1>(&mut chip, register)[0]);
    assert_eq!(answers, [0xf1, 0xf1, 56, 0xf0]);
}

#[test]
fn a_function_key_is_announced_both_ways() {
    let mut chip = after("zlg72128", &[]);
    chip.key(26, true);
    assert_eq!(read(&mut chip, 0), [1, 0, 0, 0xfd]);
    chip.key(26, false);
    assert_eq!(read(&mut chip, 0), [1, 0, 0, 0xff]);
}

#[test]
fn a_held_key_repeats_and_its_count_stops_at_255() {
    let mut chip = zlg72128::power_on();
    chip.key(7, true, millis(0));
    let answers = [0, 1999, 2000, 2199, 2400, 60_000, 60_200].map(|time| {
        let mut reply = [0; 3];
        chip.read(0, &mut reply, millis(time)).unwrap();
        (reply[0] == 1).then_some((reply[1], reply[2]))
    });
    let key = |count| Some((7, count));
    assert_eq!(
        answers,
        [key(0), None, key(1), None, key(3), key(255), key(255)]
    );
}
