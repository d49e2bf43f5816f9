use super::FZH216;
use crate::ErrorKind;
use crate::chip::recorder::{NOTHING, Rig};
use crate::chip::{ReadReason, Reading, Stale};
use crate::transport::Protocol;

fn rig() -> Rig {
    Rig::new(&FZH216, Protocol::ThreeWire, 4, 24)
}

#[test]
fn the_first_write_fills_the_memory_before_it_switches_on() {
    let memory = format!("c0 06 00 00 00 5b{}", " 00".repeat(26));
    assert_eq!(rig().show(&[0x06, 0x5b]), ["00", "40", &memory, "8f"]);
}

#[test]
fn digits_go_in_a_frame_each() {
    assert_eq!(rig().started().show(&[1, 2]), ["c0 01", "c4 02"]);
}

#[test]
fn the_banks_of_one_grid_share_a_frame() {
    let mut rig = rig().started();
    (rig.state.ram[17], rig.state.ram[33]) = (1, 2);
    assert_eq!(rig.sync(), ["c5 01 02"]);
}

#[test]
fn the_highest_grid_in_use_picks_the_mode() {
    for (scan, mode) in [
        (1 << 39, "00"),
        (1 << 8, "01"),
        (1 << 27, "04"),
        (1 << 15, "08"),
    ] {
        let mut rig = rig();
        rig.state.scan = scan;
        assert_eq!(rig.sync()[0], mode);
    }
}

#[test]
fn brightness_takes_the_nearest_duty() {
    let mut rig = rig().started();
    for (percent, control) in [(1, "88"), (15, "89"), (49, "8a"), (51, "8b"), (100, "8f")] {
        rig.state.brightness = percent;
        assert_eq!(rig.sync(), [control]);
    }
    rig.state.on = false;
    assert_eq!(rig.sync(), ["87"]);
}

#[test]
fn a_key_read_leaves_the_chip_in_read_mode() {
    let mut rig = rig().started();
    assert_eq!(
        rig.replying(&[0x03, 0, 0, 0x80]).keys(ReadReason::Poll),
        Reading::Down(0x8000_0003)
    );
    assert_eq!(rig.show(&[1]), ["42 ? 03 00 00 80", "40", "c0 01"]);
}

#[test]
fn all_ones_is_no_chip() {
    let mut rig = rig();
    rig.replying(&[0xff; 4]);
    assert_eq!(
        rig.driver
            .read_keys(&mut rig.bus, ReadReason::Poll)
            .unwrap_err()
            .kind(),
        ErrorKind::NoReply
    );
}

#[test]
fn a_users_fixed_address_mode_outlasts_a_refresh() {
    let mut rig = rig().started();
    rig.command(&[0x44]);
    rig.driver.invalidate(Stale::Content);
    rig.sync();
    assert_eq!(rig.command(&[0xc4, 1, 2]), ["44", "c4 01 02"]);
    assert_eq!((rig.state.ram[1], rig.state.ram[17]), (2, 0));
}

#[test]
fn a_users_change_of_mode_leaves_the_display_off() {
    let mut rig = rig().started();
    rig.command(&[0x00]);
    assert_eq!(rig.sync(), NOTHING);
    rig.command(&[0x01]);
    assert_eq!(rig.sync(), ["e0 00 00 00", "87"]);
}

#[test]
fn writes_that_the_layer_lacks_are_refused() {
    for command in [
        &[][..],
        &[0x41],
        &[0x48],
        &[0x40, 0xc0],
        &[0x8f, 0],
        &[0xff, 1, 2],
    ] {
        assert!(rig().refuses(command), "{command:02x?}");
    }
}
