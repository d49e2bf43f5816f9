use super::ZLG72128;
use crate::chip::recorder::{NOTHING, Rig, latched};
use crate::chip::{BlinkTime, ReadReason, Stale};
use crate::os::clock::millis;
use crate::transport::Protocol;

fn rig() -> Rig {
    Rig::new(&ZLG72128, Protocol::I2c, 110, 90)
}

#[test]
fn the_first_write_clears_and_then_sets_everything() {
    assert_eq!(
        rig().show(&[0x06, 0xdb]),
        ["07 30", "0b 77 00 00 00 00 06 db", "07 9c"]
    );
}

#[test]
fn a_refresh_is_one_burst_and_the_scan_with_no_clear() {
    let mut rig = rig().started();
    rig.state.scan = 0x3f;
    rig.driver.invalidate(Stale::Content);
    assert_eq!(
        rig.show(&[1]),
        [
            "0b 77 00 00 00 00 01 00 00 00 00 00 00 00 00 00 00 00",
            "07 96"
        ]
    );
}

#[test]
fn a_gap_of_two_is_written_over_and_one_of_three_is_not() {
    assert_eq!(
        rig().started().show(&[1, 0, 0, 2, 0, 0, 0, 3]),
        ["10 01 00 00 02", "17 03"]
    );
}

#[test]
fn masks_go_high_byte_first_and_times_round_to_50_ms() {
    let mut rig = rig().started();
    (rig.state.blank, rig.state.blink) = (0x801, 0x102);
    rig.state.blink_time = Some(BlinkTime {
        lit: millis(20),
        dark: millis(275),
    });
    assert_eq!(rig.sync(), ["0b 03 08 01 01 02"]);
}

#[test]
fn three_wires_put_the_direction_after_the_register() {
    let mut rig = Rig::new(&ZLG72128, Protocol::ThreeWire, 17, 106).started();
    assert_eq!(rig.show(&[0, 0x06]), ["45 06"]);
    rig.replying(&[1, 3, 0, 0xff]).keys(ReadReason::Interrupt);
    assert_eq!(rig.frames(), ["02 ? 01 03 00 ff"]);
}

#[test]
fn a_clear_ends_the_lamp_test() {
    let mut rig = rig().started();
    rig.state.test = true;
    assert_eq!(rig.sync(), ["07 40"]);
    rig.state.test = false;
    assert_eq!(rig.sync()[0], "07 30");
}

#[test]
fn a_decoded_digit_and_its_blink_are_read_back() {
    let mut rig = rig().started();
    assert_eq!(rig.command(&[0x07, 0x2b, 0x51]), ["07 2b 51"]);
    assert_eq!(rig.sync(), NOTHING);
    let frames = rig.replying(&[0x08, 0x00, 0x76]).read_back();
    assert_eq!(frames, ["0e ? 08 00", "1b ? 76"]);
    assert_eq!((rig.state.ram[11], rig.state.blink), (0x76, 0x800));
    assert_eq!(rig.sync(), NOTHING);
}

#[test]
fn writes_that_the_layer_lacks_are_refused() {
    let commands = [
        &[0x1c, 0][..],
        &[7, 0x11, 0xc0],
        &[7, 0x11, 0x08],
        &[7, 0x2c, 0],
        &[7, 0x5c],
        &[7, 0xa0],
    ];
    for command in commands {
        assert!(rig().refuses(command), "{command:02x?}");
    }
}

#[test]
fn a_floating_data_line_presses_nothing() {
    let mut rig = Rig::new(&ZLG72128, Protocol::ThreeWire, 17, 106);
    for level in [0x00, 0xff] {
        assert_eq!(
            rig.replying(&[level; 4]).keys(ReadReason::Interrupt),
            latched(None, None)
        );
    }
}

#[test]
fn keys_work_with_all_eight_function_keys_down() {
    assert_eq!(
        rig().replying(&[1, 3, 0, 0, 0]).keys(ReadReason::Interrupt),
        latched(Some((3, 0)), Some(0xff))
    );
}

#[test]
fn a_false_00_in_function_key_is_read_again_and_costs_no_key() {
    assert_eq!(
        rig()
            .replying(&[1, 3, 0, 0, 0xfe])
            .keys(ReadReason::Interrupt),
        latched(Some((3, 0)), Some(1))
    );
}

#[test]
fn smbus_leaves_key_unread_when_the_flag_is_gone() {
    let mut rig = Rig::new(&ZLG72128, Protocol::Smbus, 0, 900);
    assert_eq!(
        rig.replying(&[0]).keys(ReadReason::Interrupt),
        latched(None, None)
    );
}

#[test]
fn in_doubt_an_unflagged_key_counts_only_if_reading_clears_it() {
    let reading = |again| {
        rig()
            .replying(&[0, 0xff, 7, 0, again])
            .keys(ReadReason::Doubt)
    };
    assert_eq!(reading(0), latched(Some((7, 0)), Some(0)));
    assert_eq!(reading(7), latched(None, Some(0)));
}

#[test]
fn on_three_wires_polling_now_and_then_looks_for_a_key_whose_flag_was_lost() {
    let mut rig = Rig::new(&ZLG72128, Protocol::ThreeWire, 17, 106);
    for _ in 0..3 {
        assert_eq!(
            rig.replying(&[0]).keys(ReadReason::Poll),
            latched(None, None)
        );
    }
    assert_eq!(
        rig.replying(&[0, 7, 0, 0]).keys(ReadReason::Poll),
        latched(Some((7, 0)), None)
    );
    assert_eq!(rig.frames()[3..], ["02 ? 00", "06 ? 07 00", "06 ? 00"]);
}

#[test]
fn a_decoded_digit_adopts_no_other_digits_blink() {
    let mut rig = rig().started();
    rig.command(&[0x07, 0x21, 0x41]);
    rig.replying(&[0xff, 0xff, 0x06]).read_back();
    assert_eq!(rig.sync(), ["0e 00 02"]);
}
