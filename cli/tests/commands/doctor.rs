//! `doctor`, as far as it goes without a kernel's buses.

use crate::rig::*;

#[test]
fn without_a_panel_it_lists_what_there_is() {
    let done = run(&["doctor"]).success();
    done.prints("GPIO chips\n").prints("No panel is configured");
}

#[test]
fn a_configured_panel_is_checked_after_the_list() {
    let mut command = zlgctl(&["doctor"]);
    command.env("ZLG_PANEL", "zlg7290,sim");
    let done = finish(command, "").success();
    done.prints("GPIO chips\n").prints("Checking zlg7290,sim\n");
}

#[test]
fn a_missing_node_fails_with_advice() {
    let done = run(&["-p", "zlg7290,i2c=/nowhere/i2c-1", "doctor"]).code(1);
    done.prints("FAIL  node").prints("load i2c-dev");
}

#[test]
fn it_reads_the_digits_back_and_changes_nothing() {
    let board = Board::new("zlg72128");
    board.run(&["text", "12", "--blink"]).success();
    let before = board.chip.view();
    board.run(&["doctor"]).success().prints(": 06 5b 00");
    assert_eq!(board.chip.view(), before);
}

#[test]
fn it_says_what_it_cannot_check() {
    let done = run(&["-p", "fzh216,sim", "doctor"]).success();
    done.prints("cannot be checked: fzh216 does not read back");
}

#[test]
fn a_panel_that_is_in_use_fails() {
    let board = Board::new("zlg7290");
    let _running = board.start(&["keys"]);
    board.wait_for_reader();
    board.run(&["doctor"]).code(1).prints("FAIL  open");
}
