use super::ZLG7290;
use crate::chip::recorder::{NOTHING, Rig, latched};
use crate::chip::{BlinkTime, ReadReason, Stale};
use crate::os::clock::millis;
use crate::transport::Protocol;

fn rig() -> Rig {
    Rig::new(&ZLG7290, Protocol::I2c, 1370, 300)
}

/// Dark, with bursts neither proved nor disproved.
fn dark() -> Rig {
    let mut rig = rig();
    rig.replying(&[0; 16]).sync();
    rig
}

fn with_proven_bursts() -> Rig {
    let mut rig = dark();
    rig.replying(&[0, 0, 0x80, 0x80]).show(&[1, 1]);
    rig
}

#[test]
fn the_first_write_reads_its_burst_back_and_sets_everything() {
    let frames = rig()
        .replying(&[0; 8])
        .replying(&[0x60, 0xdb, 0, 0, 0, 0, 0, 0])
        .show(&[0x06, 0xdb]);
    let expected = [
        "10 ? 00 00 00 00 00 00 00 00",
        "10 60 db 00 00 00 00 00 00",
        "10 ? 60 db 00 00 00 00 00 00",
        "0c 77",
        "0d 07",
        "07 70 00",
    ];
    assert_eq!(frames, expected);
}

#[test]
fn a_burst_that_changed_nothing_proves_nothing() {
    let frames = dark().replying(&[0, 0, 0x80, 0x80]).show(&[1, 1]);
    assert_eq!(frames, ["10 ? 00 00", "10 80 80", "10 ? 80 80"]);
}

#[test]
fn proven_bursts_are_not_read_back_even_after_a_refresh() {
    let mut rig = with_proven_bursts();
    assert_eq!(rig.show(&[2, 1, 0, 2]), ["10 40 80 00 40"]);
    rig.driver.invalidate(Stale::Content);
    assert_eq!(rig.sync()[0], "10 40 80 00 40 00 00 00 00");
}

#[test]
fn a_burst_that_does_not_hold_gives_way_to_single_registers() {
    let mut rig = dark();
    let frames = rig.replying(&[0, 0, 0, 0x80, 0, 0]).show(&[1, 1, 1]);
    assert_eq!(frames[3..], ["11 80", "12 80"]);
    assert_eq!(rig.show(&[2, 1, 2]), ["10 40", "12 40"]);
}

#[test]
fn smbus_writes_a_commands_data_before_its_code() {
    let mut rig = Rig::new(&ZLG7290, Protocol::Smbus, 0, 2000).started();
    rig.state.blink = 0x81;
    assert_eq!(rig.show(&[1, 1]), ["10 80", "11 80", "08 81", "07 70"]);
}

#[test]
fn scan_and_blink_time_go_to_their_registers() {
    let mut rig = dark();
    rig.state.scan = 0b1001;
    rig.state.blink_time = Some(BlinkTime {
        lit: millis(450),
        dark: millis(60_000),
    });
    assert_eq!(rig.sync(), ["0c 1f", "0d 03"]);
}

#[test]
fn a_decoded_digit_is_read_and_not_predicted() {
    let mut rig = dark();
    assert_eq!(rig.command(&[0x07, 0x63, 0xc1]), ["07 63 c1"]);
    assert_eq!(rig.replying(&[0x61]).read_back(), ["13 ? 61"]);
    assert_eq!((rig.state.ram[3], rig.state.blink), (0x86, 0x08));
    assert_eq!(rig.sync(), NOTHING);
}

#[test]
fn a_code_alone_takes_its_data_from_the_chip() {
    let mut rig = dark();
    assert_eq!(
        rig.replying(&[0x0f]).command(&[0x07, 0x70]),
        ["08 ? 0f", "07 70"]
    );
    assert_eq!(rig.state.blink, 0x0f);
}

#[test]
fn a_refresh_goes_round_a_digit_that_is_unread() {
    let mut rig = with_proven_bursts();
    rig.command(&[0x07, 0x63, 0x01]);
    rig.driver.invalidate(Stale::Content);
    assert_eq!(rig.sync()[..2], ["10 80 80 00", "14 00 00 00 00"]);
}

#[test]
fn the_users_data_is_sent_again_only_after_our_own_command() {
    let mut rig = dark();
    rig.command(&[0x08, 0x09]);
    assert_eq!(rig.command(&[0x07, 0x60]), ["07 60"]);
    rig.state.blink = 0x80;
    rig.sync();
    assert_eq!(rig.command(&[0x07, 0x61]), ["08 09", "07 61"]);
}

#[test]
fn writes_that_the_layer_lacks_are_refused() {
    for command in [
        &[][..],
        &[0x10],
        &[0x18, 0],
        &[0x17, 0, 0],
        &[0x07, 0x68, 0],
        &[0x07, 0x80],
    ] {
        assert!(rig().refuses(command), "{command:02x?}");
    }
}

#[test]
fn polling_reads_key_only_when_flagged() {
    let mut rig = rig();
    assert_eq!(
        rig.replying(&[0xf0]).keys(ReadReason::Poll),
        latched(None, None)
    );
    assert_eq!(
        rig.replying(&[0xf1, 56, 2, 0xfd]).keys(ReadReason::Poll),
        latched(Some((56, 2)), Some(2))
    );
    assert_eq!(rig.frames(), ["00 ? f0", "00 ? f1", "01 ? 38 02 fd"]);
}

#[test]
fn a_key_with_no_flag_is_not_trusted() {
    assert_eq!(
        rig()
            .replying(&[0xf0, 9, 0, 0xff])
            .keys(ReadReason::Interrupt),
        latched(None, Some(0))
    );
}
