//! The commands that set the display once.

use nix::sys::signal::Signal;

use crate::rig::*;

#[test]
fn text_stays_lit_on_every_chip() {
    for chip in zlg::chip_names() {
        let board = Board::new(chip);
        board.run(&["text", "1.2"]).success().stdout("").stderr("");
        assert_eq!(board.digits(), [0x86, 0x5b, 0, 0, 0, 0, 0, 0], "{chip}");
        assert_eq!((board.chip.view().on, board.chip.violation()), (true, None));
    }
}

#[test]
fn one_run_sets_the_whole_display() {
    let board = Board::new("zlg7290");
    board.run(&["text", "88888888", "--blink"]).success();
    board.run(&["raw", "0x76", "6", "FF"]).success();
    assert_eq!(board.digits(), [0x76, 0x06, 0xff, 0, 0, 0, 0, 0]);
    assert_eq!(board.chip.view().blink, 0);
}

#[test]
fn what_is_refused_changes_nothing() {
    let board = Board::new("zlg7290,digits=2");
    board.run(&["text", "12"]).success();
    let text = board.run(&["text", "中", "--blink", "--brightness", "0"]);
    text.code(1).says("no glyph for `中`");
    let raw = board.run(&["raw", "1", "2", "3"]);
    raw.code(1).says("at most 2, one for each digit, not 3");
    assert_eq!(board.digits(), segments("12", 8));
}

#[test]
fn right_puts_text_at_the_right() {
    run(&["text", "--right", "12"]).stdout(drawn("      12"));
}

#[test]
fn padding_does_not_scroll() {
    run(&["text", "      123      "]).stdout(drawn("123"));
}

#[test]
fn a_number_is_rounded_to_its_decimals() {
    run(&["number", "-9.96", "--decimals", "1"]).stdout(drawn("    -10.0"));
}

#[test]
fn a_number_that_does_not_fit_shows_dashes_and_fails() {
    let done = run(&["number", "1e9"]).code(1);
    done.stdout(drawn("--------")).says("does not fit");
}

#[test]
fn clear_and_reset_darken_the_display() {
    for command in ["clear", "reset"] {
        let board = Board::new("zlg72128");
        board.run(&["text", "8888"]).success();
        board.run(&[command]).success();
        assert_eq!(board.digits(), [0; 8], "{command}");
    }
}

#[test]
fn the_lamp_test_lasts_until_the_next_command() {
    let board = Board::new("zlg7289b");
    board.run(&["test"]).success();
    assert!(board.chip.view().test);
    board.run(&["text", "1"]).success();
    assert!(!board.chip.view().test);
}

#[test]
fn brightness_dims() {
    let board = Board::new("fzh216");
    board.run(&["number", "1", "--brightness", "1"]).success();
    assert_eq!(board.chip.view().level, Some(0));
}

#[test]
fn it_stays_until_a_scroll_has_ended() {
    let board = Board::new("zlg7290");
    board.run(&["text", "0123456789"]).success();
    assert_eq!(board.digits(), segments("23456789", 8));
}

#[test]
fn a_terminal_has_a_scroll_drawn_in_place() {
    let mut terminal = Terminal::start(zlgctl(&["-p", "sim", "text", "123456789"]));
    let end = drawn("23456789").replace('\n', "\r\n");
    let mut screen = vt100::Parser::default();
    screen.process(terminal.read_until(|text| text.contains(&end)).as_bytes());
    let contents = screen.screen().contents();
    assert_eq!(contents.trim_end(), drawn("23456789").trim_end());
}

#[test]
fn each_signal_ends_a_loop_with_the_display_lit() {
    for signal in [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP] {
        let board = Board::new("zlg7290");
        let running = board.start(&["text", "--loop", &"8".repeat(500)]);
        board.wait_for("88888888");
        running.stop(signal);
        assert_eq!(board.digits(), [0x7f; 8]);
    }
}

#[test]
fn a_loop_comes_round() {
    let board = Board::new("zlg7290,digits=2");
    let _running = board.start(&["text", "--loop", "123"]);
    board.wait_for(" 1");
}

#[test]
fn a_chips_own_blink_needs_no_process() {
    let board = Board::new("zlg7290");
    board.run(&["text", "1", "--blink"]).success();
    assert_eq!(board.chip.view().blink, 0xff);
}

#[test]
fn it_stays_for_a_blink_in_software_and_ends_lit() {
    let board = Board::new("fzh216");
    let running = board.start(&["text", "1", "--blink"]);
    board.wait_for("1");
    board.wait_for("");
    running.stop(Signal::SIGTERM);
    assert_eq!(board.digits(), segments("1", 8));
}

#[test]
fn a_whole_number_is_exact() {
    let done = run(&["-p", "fzh216,sim,digits=16", "number", "9007199254740993"]);
    done.success()
        .stdout(zlg::tooling::sim::draw(&segments("9007199254740993", 16)));
}

#[test]
fn a_panel_may_have_no_digits() {
    let spec = "zlg7290,i2c=1,sim,digits=0,led.bar=6:7,key.up=1";
    for command in ["clear", "test", "reset", "doctor"] {
        run(&["-p", spec, command]).success();
    }
    for command in ["text", "number", "raw"] {
        run(&["-p", spec, command, "1"]).code(1).says("digits");
    }
}

#[test]
fn a_number_is_exact_at_any_length() {
    for (number, shown) in [
        ("18446744073709551615", "    18446744073709551615"),
        ("1234567890123456789012.25", "1234567890123456789012.25"),
        ("21.299999237060547", "                     21.3"),
    ] {
        let done = run(&["-p", "fzh216,sim,digits=24", "number", number]);
        done.stdout(zlg::tooling::sim::draw(&segments(shown, 24)));
    }
}
