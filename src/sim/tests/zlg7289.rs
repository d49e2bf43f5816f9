use super::{after, read, violation};

fn digits(frames: &[&[u8]]) -> Vec<u8> {
    let chip = after("zlg7289b", frames);
    assert_eq!(chip.violation(), None);
    chip.view().ram[..8].to_vec()
}

#[test]
fn the_two_decoders_differ_from_ten_up() {
    let shown = digits(&[&[0x80, 0x82], &[0x81, 0x0a], &[0xca, 0x0a], &[0x83, 0x0f]]);
    assert_eq!(shown[..4], [0xdb, 0x40, 0x77, 0x00]);
}

#[test]
fn raw_data_has_a_in_bit_six() {
    assert_eq!(digits(&[&[0x90, 0x40], &[0x91, 0x81]])[..2], [0x01, 0xc0]);
}

#[test]
fn segments_count_from_g() {
    let shown = digits(&[&[0xe0, 8], &[0xe0, 14], &[0xe0, 15], &[0xc0, 14]]);
    assert_eq!(shown[1], 0xc0);
}

#[test]
fn shifts_and_rotations_run_both_ways() {
    let moved = |command| digits(&[&[0x80, 1], &[0x87, 7], &[command]]);
    assert_eq!(moved(0xa1), [0, 6, 0, 0, 0, 0, 0, 0]);
    assert_eq!(moved(0xa3), [7, 6, 0, 0, 0, 0, 0, 0]);
    assert_eq!(moved(0xa0), [0, 0, 0, 0, 0, 0, 7, 0]);
    assert_eq!(moved(0xa2), [0, 0, 0, 0, 0, 0, 7, 6]);
}

#[test]
fn a_zero_selects_in_the_masks_but_cannot_blank_everything() {
    let view = after("zlg7289a", &[&[0x88, 0xfc], &[0x98, 0x0f], &[0x98, 0]]).view();
    assert_eq!((view.blink, view.blank), (0x03, 0xf0));
}

#[test]
fn a_reset_ends_the_lamp_test_and_clears_everything() {
    assert!(after("zlg7289a", &[&[0xbf], &[0x80, 1]]).view().test);
    let reset = after("zlg7289a", &[&[0xbf], &[0x80, 1], &[0x88, 0], &[0xa4]]);
    assert_eq!(reset.view(), after("zlg7289a", &[]).view());
}

#[test]
fn a_key_is_read_only_while_it_is_held() {
    let mut chip = after("zlg7289a", &[]);
    chip.key(63, true);
    assert_eq!(read(&mut chip, 0x15), [63]);
    chip.key(63, false);
    assert_eq!(read(&mut chip, 0x15), [0xff]);
}

#[test]
fn a_command_needs_its_data() {
    let broken = violation("zlg7289a", &[&[0x90]]);
    assert_eq!(broken, "command 90 without its data");
}
