//! `text -`.

use std::fs;

use nix::sys::signal::Signal;

use crate::rig::*;

fn follow(input: &[u8]) -> assert_cmd::assert::Assert {
    finish(zlgctl(&["-p", "sim", "text", "-"]), input)
}

#[test]
fn each_line_is_shown_as_it_comes() {
    let board = Board::new("zlg7289b");
    let mut running = board.start(&["text", "-"]);
    for line in ["1", "", "22"] {
        running.feed(format!("{line}\n"));
        board.wait_for(line);
    }
    running.stop(Signal::SIGINT);
}

#[test]
fn a_file_from_windows_is_fine() {
    let done = follow(b"\xef\xbb\xbf1\r\n2\r\n3").success();
    done.stdout(["1", "2", "3"].map(drawn).concat()).stderr("");
}

#[test]
fn a_scroll_ends_before_the_next_line() {
    let done = follow(b"123456789\n1\n").success();
    done.prints(&["23456789", "1"].map(drawn).concat());
}

#[test]
fn the_next_line_replaces_a_loop() {
    let command = zlgctl(&["text", "--loop", "-"]);
    let done = finish(command, "123456789\n1\n").success();
    done.prints(&drawn("1"));
}

#[test]
fn it_outlives_lines_that_it_cannot_show_and_fails_at_the_end() {
    let done = follow(b"1\n\xb0C\n\x1b[2J\n2\n").code(1);
    done.stdout(["1", "2"].map(drawn).concat())
        .says("line 2: the text is not UTF-8")
        .says(r"line 3: no glyph for an escape")
        .says("2 lines could not be shown");
}

#[test]
fn an_endless_line_takes_no_memory() {
    let board = Board::new("zlg7290");
    let mut running = board.start(&["text", "-"]);
    let status = format!("/proc/{}/status", running.process.0.id());
    let peak_kib = || {
        let status = fs::read_to_string(&status).unwrap();
        let mut words = status.split_whitespace().skip_while(|&it| it != "VmHWM:");
        words.nth(1).unwrap().parse::<u32>().unwrap()
    };
    running.feed([b'8'; 5000]);
    running.wait_for_warning("line 1: the text is longer than 4096 bytes");
    let before = peak_kib();
    running.feed(vec![b'8'; 16 << 20]);
    running.feed("\n2\n");
    board.wait_for("2");
    assert!(peak_kib() < before + 4096);
}

#[test]
fn it_outlives_a_bus_error() {
    let mut board = Board::new("zlg7290");
    let mut running = board.start(&["text", "-"]);
    running.feed("1\n");
    board.wait_for("1");
    board.unplug();
    running.feed("2\n");
    running.wait_for_warning("line 2: ");
    board.plug();
    running.feed("3\n");
    board.wait_for("3");
}

#[test]
fn under_nohup_it_outlives_a_hangup() {
    let board = Board::new("zlg7290");
    let mut command = std::process::Command::new("nohup");
    command.args([env!("CARGO_BIN_EXE_zlgctl"), "-p", &board.spec, "text", "-"]);
    let mut running = Running::start(command);
    running.feed("1\n");
    board.wait_for("1");
    running.process.signal(Signal::SIGHUP);
    running.feed("2\n");
    board.wait_for("2");
}
