//! Users' text stays text, wherever zlgctl repeats it.

use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::rig::*;

/// An escape sequence, its one-character form, a new line and a change of direction.
const TEXT: &str = "x\x1b[2J\u{9b}\n\u{202e}y";
const SHOWN: &str = r"x\u{1b}[2J\u{9b}\n\u{202e}y";

/// On a pipe clap strips some escapes, which would hide what a terminal gets.
fn as_on_a_terminal(arguments: &[&str]) -> Command {
    let mut command = zlgctl(arguments);
    command.env("CLICOLOR_FORCE", "1");
    command
}

#[track_caller]
fn assert_harmless(command: Command) -> String {
    let done = finish(command, "");
    let output = done.get_output();
    let all = String::from_utf8([&output.stdout[..], &output.stderr].concat()).unwrap();
    for part in ["\x1b[2J", "\u{9b}", "\u{202e}"] {
        assert!(!all.contains(part), "{all:?}");
    }
    all
}

#[test]
fn a_usage_error_shows_escapes() {
    let (flag, joined) = (format!("--{TEXT}"), format!("--blink={TEXT}"));
    for arguments in [
        &["number", TEXT][..],
        &["raw", TEXT],
        &["keys", "--count", TEXT],
        &["clock", "--brightness", TEXT],
        &["clock", &joined],
        &["clear", TEXT],
        &["text", &flag],
        &["raw", &flag],
        &[&flag],
        &[TEXT],
        &["help", TEXT],
    ] {
        let all = assert_harmless(as_on_a_terminal(arguments));
        assert!(all.contains(SHOWN), "{all:?}");
    }
}

#[test]
fn a_short_flag_shows_its_escape() {
    assert!(assert_harmless(as_on_a_terminal(&["raw", "-\u{9b}"])).contains(r"-\u{9b}"));
}

#[test]
fn the_programs_name_cannot_steer_the_terminal() {
    for arguments in [&[][..], &["--help"], &["text"], &["help", "raw"], &["-V"]] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_zlgctl"));
        command
            .arg0(TEXT)
            .args(arguments)
            .env("CLICOLOR_FORCE", "1");
        assert_harmless(command);
    }
}

#[test]
fn a_failure_shows_escapes() {
    let spec = format!("zlg7290,sim=/dev/null/{TEXT}");
    for arguments in [
        &["-p", TEXT, "clear"][..],
        &["-p", &spec, "clear"],
        &["-p", &spec, "doctor"],
        &["-p", "sim", "text", TEXT],
        &["-p", "sim", "keys", "--json", "--keymap", TEXT],
        &["sim", "--socket", &format!("/dev/null/{TEXT}")],
    ] {
        assert_harmless(as_on_a_terminal(arguments));
    }
}
