//! What display calls promise besides their content.

use std::time::Duration;

use super::{HOUR, Rig, digits, every_bus};
use crate::sim::Fault;
use crate::transport::Transport;
use crate::{ErrorKind, NumberStyle, Scroll};

#[test]
fn a_handle_that_is_only_open_writes_nothing() {
    for bus in every_bus() {
        let rig = Rig::new(&[bus]);
        rig.inject(Fault::Glitch);
        let before = rig.chips[0].view();
        assert_eq!(
            rig.panel.text("\u{4e2d}").unwrap_err().kind(),
            ErrorKind::Text
        );
        rig.tick();
        assert_eq!(rig.chips[0].view(), before);
    }
}

#[test]
fn a_number_that_does_not_fit_replaces_the_stale_one() {
    let rig = Rig::of("zlg7290,digits=4");
    rig.panel.text("1234").unwrap();
    let error = rig
        .panel
        .number(0, 4, 12345.0, NumberStyle::new())
        .unwrap_err();
    assert_eq!(
        (error.kind(), &rig.lit(0)[..4]),
        (ErrorKind::Range, &digits("----")[..])
    );
}

#[test]
fn a_scroll_is_ended_by_digits_and_not_by_effects_or_refusals() {
    let rig = Rig::of("zlg7289b,digits=4,led.run=7.a");
    rig.panel.scroll("123456789", HOUR, Scroll::Once).unwrap();
    rig.panel.set_led("run", true).unwrap();
    rig.panel.set_blink(0, 1, true).unwrap();
    rig.panel.text("too long").unwrap_err();
    rig.tick();
    assert_eq!(rig.lit(0)[..4], digits("2345"));
    rig.panel.text("12").unwrap();
    rig.tick();
    assert_eq!(
        (&rig.lit(0)[..4], rig.panel.is_scrolling()),
        (&digits("12  ")[..], false)
    );
}

#[test]
fn a_scroll_that_waits_returns_with_its_end_showing() {
    let rig = Rig::of("zlg72128,digits=4");
    rig.panel
        .scroll("1234567", Duration::from_millis(1), Scroll::Wait)
        .unwrap();
    assert_eq!(rig.lit(0)[..4], digits("4567"));
}

#[test]
fn closing_in_mid_blink_leaves_the_content_lit() {
    let rig = Rig::of("fzh216");
    rig.panel.text("8").unwrap();
    rig.panel.set_blink(0, 1, true).unwrap();
    rig.tick();
    assert_eq!(rig.lit(0)[0], 0);
    drop(rig.panel);
    assert_eq!(rig.chips[0].view().ram[0], 0x7f);
}

#[test]
fn a_silent_chip_does_not_hold_up_the_others_and_catches_up() {
    let rig = Rig::of("zlg7290,digits=2 + zlg72128,digits=2");
    rig.chips[0].inject(Fault::Unplug);
    assert_eq!(
        rig.panel.text("1234").unwrap_err().kind(),
        ErrorKind::NoReply
    );
    assert_eq!(rig.lit(1)[..2], digits("34"));
    rig.chips[0].inject(Fault::Plug);
    rig.tick();
    assert_eq!(rig.lit(0)[..2], digits("12"));
}

#[test]
fn a_blink_time_is_taken_even_if_one_chip_has_none() {
    let rig = Rig::of("zlg72128 + zlg7289b");
    let time = crate::os::clock::millis(300);
    rig.panel.set_blink_time(time, time).unwrap();
    assert_eq!(rig.chips[0].view().blink_time, (time, time));
}

#[test]
fn a_drawing_hides_what_is_blanked_and_names_lit_leds() {
    let rig = Rig::of("zlg7289b,digits=2,led.run=4.a");
    rig.panel.text("88").unwrap();
    rig.panel.set_blank(0, 1, true).unwrap();
    rig.panel.set_led("run", true).unwrap();
    assert_eq!(
        rig.panel.render().unwrap(),
        "     _  \n    |_| \n    |_| \nlit: run\n"
    );
}

#[test]
fn a_lamp_test_that_failed_but_arrived_can_be_ended() {
    for (chip, command) in [("zlg7289b", &[0xbf][..]), ("zlg72128", &[0x07, 0x40])] {
        for is_raw in [false, true] {
            let rig = Rig::of(chip);
            rig.panel.clear().unwrap();
            rig.inject(Fault::Lie(5));
            let result = if is_raw {
                rig.panel.command(0, command)
            } else {
                rig.panel.test(true)
            };
            assert_eq!(result.unwrap_err().kind(), ErrorKind::Io);
            rig.panel.test(false).unwrap();
            assert!(!rig.chips[0].view().test, "{chip}");
        }
    }
}

#[test]
fn every_chip_shows_what_is_drawn() {
    for bus in every_bus() {
        let rig = Rig::new(&[bus]);
        rig.panel.text("1.2").unwrap();
        assert_eq!(rig.lit(0)[..2], digits("1.2"), "{bus:?}");
    }
}

#[test]
fn a_simulated_panel_is_drawn_as_its_chips_hold_it() {
    let rig = Rig::of("zlg7289b,digits=1");
    rig.panel.text("8").unwrap();
    rig.chips[0].clone().write(&[0x80, 0x01]).unwrap();
    assert_eq!(rig.panel.render().unwrap(), crate::text::draw(&digits("1")));
}

#[test]
fn a_drawing_shows_the_lit_phase_of_a_blink() {
    let rig = Rig::of("fzh216,digits=1");
    rig.panel.text("8").unwrap();
    rig.panel.set_blink(0, 1, true).unwrap();
    rig.tick();
    assert_eq!(rig.lit(0)[0], 0);
    assert_eq!(rig.panel.render().unwrap(), crate::text::draw(&digits("8")));
}

#[test]
fn the_public_types_keep_their_auto_traits() {
    fn has_them<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    has_them::<crate::Panel>();
    has_them::<crate::Error>();
}

#[test]
fn closing_sends_a_commit_whose_first_send_failed() {
    let rig = Rig::of("zlg7290");
    rig.inject(Fault::Unplug);
    rig.panel.begin().unwrap();
    rig.panel.text("8").unwrap();
    rig.panel.commit(false).unwrap();
    rig.tick();
    rig.inject(Fault::Plug);
    drop(rig.panel);
    assert_eq!(rig.chips[0].view().ram[0], 0x7f);
}
