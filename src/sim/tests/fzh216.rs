use super::{after, read, violation};
use crate::transport::Transport;

/// A frame that zeroes the first `grids`.
fn zeroes(grids: usize) -> Vec<u8> {
    [vec![0xc0], vec![0; 4 * grids]].concat()
}

#[test]
fn a_grid_has_three_banks_in_four_addresses() {
    let ram = after("fzh216", &[&[0xc4, 1, 2, 3, 4, 5]]).view().ram;
    assert_eq!([ram[1], ram[17], ram[33], ram[2]], [1, 2, 3, 5]);
}

#[test]
fn a_fixed_address_keeps_the_last_byte() {
    assert_eq!(after("fzh216", &[&[0x44], &[0xc0, 1, 2]]).view().ram[0], 2);
}

#[test]
fn each_extra_grid_takes_the_last_seg_line() {
    let view = after("fzh216", &[&[0x02], &[0xc2, 0xff]]).view();
    assert_eq!((view.scanned, view.ram[32]), (0x03ff_03ff_03ff, 0x3f));
    assert_eq!(after("fzh216", &[&[0x08]]).view().scanned, 0xffff_ffff);
}

#[test]
fn only_a_change_of_mode_switches_the_display_off() {
    let view = |mode| after("fzh216", &[&zeroes(8), &[0x8b], &[mode]]).view();
    assert_eq!((view(0).on, view(0).level), (true, Some(3)));
    assert!(!view(1).on);
}

#[test]
fn every_scanned_grid_must_be_written_before_switching_on() {
    assert_eq!(violation("fzh216", &[&zeroes(8), &[0x88]]), "");
    let broken = violation("fzh216", &[&zeroes(8), &[0x01], &[0x88]]);
    assert_eq!(broken, "switched on before GRID9 was written");
}

#[test]
fn reading_keys_leaves_it_in_read_mode() {
    let mut chip = after("fzh216", &[]);
    read::<4>(&mut chip, 0x42);
    chip.write(&[0xc0, 1]).unwrap();
    assert_eq!(chip.violation().unwrap(), "data written in read mode");
}

#[test]
fn malformed_frames_are_violations() {
    let broken = |frame| violation("fzh216", &[frame]);
    assert_eq!(broken(&[0x40, 0xc0]), "a second command in one strobe");
    assert_eq!(broken(&[0x48]), "forbidden data command 48");
    assert_eq!(broken(&[0xff, 1, 2]), "data written past address 3f");
}

#[test]
fn ks10_is_in_the_third_key_byte() {
    let mut chip = after("fzh216", &[]);
    chip.key(18, true);
    chip.key(19, true);
    assert_eq!(read(&mut chip, 0x42), [0, 0, 0b1100, 0]);
}

#[test]
fn there_is_no_fifth_key_byte() {
    let mut chip = after("fzh216", &[]);
    read::<5>(&mut chip, 0x42);
    assert_eq!(chip.violation().unwrap(), "more than four key bytes read");
}
