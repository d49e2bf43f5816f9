//! The command line itself, and which panel it means.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::Stdio;

use crate::rig::*;

#[test]
fn with_no_panel_it_simulates_says_so_and_draws() {
    let picture = [
        " _       _   _   _              \n",
        " _|   | |_  |_| |               \n",
        "|_    |. _|     |_              \n",
    ];
    let done = run(&["text", "21.5°C"]).success();
    done.says("simulated").stdout(picture.concat());
}

#[test]
fn a_simulator_that_is_asked_for_is_drawn_without_a_word() {
    let done = run(&["text", "1", "-p", "sim"]).success();
    done.stdout(drawn("1")).stderr("");
}

#[test]
fn the_environment_names_the_panel() {
    let (board, mut command) = (Board::new("zlg7290"), zlgctl(&["text", "7"]));
    command.env("ZLG_PANEL", &board.spec);
    command.env("ZLG_SOCKET", board.path("fifo.sock"));
    finish(command, "").success().stdout("").stderr("");
    board.wait_for("7");
}

#[test]
fn a_broken_config_is_never_simulated() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (config, words) in [
        ("default = zlg7920,i2c=1", "did you mean `zlg7290`"),
        ("front = zlg7290,i2c=1", "no panel named `default`"),
        ("zlg7290", "name = value"),
    ] {
        fs::write(&file, config).unwrap();
        let mut command = zlgctl(&["clear"]);
        command.env("ZLG_CONFIG", file.path());
        finish(command, "").code(1).stdout("").says(words);
    }
}

#[test]
fn commands_that_need_a_panel_fail_without_one() {
    for command in ["keys", "wiring", "serve", "selftest"] {
        run(&[command]).code(1).says("name one with -p");
    }
}

#[test]
fn a_value_may_start_with_a_minus() {
    for text in ["-5", "-1.5°C", "-Err", "-hi-", "----", "--.-", "--on--"] {
        run(&["text", text, "--blink"])
            .success()
            .stdout(drawn(text));
    }
    run(&["number", "-.5"]).stdout(drawn("     -0.5"));
    run(&["number", "--decimals", "-1", "-2e-1"]).stdout(drawn("     -0.2"));
}

#[test]
fn a_misspelt_flag_is_wrong_usage() {
    for arguments in [&["--rihgt"][..], &["--rihgt", "1"], &["1", "--rihgt"]] {
        let done = run(&[&["text"], arguments].concat());
        done.code(2).stdout("").says("'--right'");
    }
}

#[test]
fn text_that_looks_like_a_flag_follows_two_dashes() {
    run(&["text", "--", "--loop"]).stdout(drawn("--loop"));
}

#[test]
fn a_wrong_value_is_wrong_usage() {
    run(&[]).code(2).says("Usage");
    run(&["number", "1;5"]).code(2).says("such as -9.5");
    run(&["raw", "100"]).code(2).says("from 00 to ff");
    run(&["text", "1", "--brightness", "101"]).code(2);
    run(&["number", "1", "--decimals", "-2"]).code(2);
}

#[test]
fn text_that_is_not_utf8_gets_the_librarys_advice() {
    let mut command = zlgctl(&["text"]);
    command.arg(OsStr::from_bytes(b"21\xb0C"));
    finish(command, "").code(1).says("not UTF-8 at byte 2");
}

#[test]
fn a_message_cannot_steer_the_terminal() {
    let done = run(&[
        "-p",
        "sim",
        "serve",
        "--no-keys",
        "--fifo",
        "/dev/null/\x1b[2J",
    ]);
    done.code(1).says(r"/dev/null/\u{1b}[2J");
}

#[test]
fn a_closed_pipe_ends_output_quietly() {
    for arguments in [&["-p", "sim", "clock"][..], &["doctor"], &["--help"]] {
        let mut reader = std::process::Command::new("true");
        let mut reader = reader.stdin(Stdio::piped()).spawn().unwrap();
        let closed = reader.stdin.take().unwrap();
        reader.wait().unwrap();
        let done = zlgctl(arguments).stdout(closed).output().unwrap();
        assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn a_terminal_gets_colour_unless_no_color_is_set() {
    for (no_color, is_red) in [("", true), ("1", false)] {
        let mut command = zlgctl(&["-p", "sim", "text", "8"]);
        command.env("NO_COLOR", no_color);
        let output = Terminal::start(command).read_until(|text| text.ends_with("\x1b[?7h"));
        assert_eq!(output.contains("31m"), is_red, "{output:?}");
    }
}

#[test]
fn help_has_examples_and_the_version_is_the_crates() {
    run(&["--help"]).success().prints("Examples:");
    run(&["--version"]).stdout(concat!("zlgctl ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn the_build_writes_man_pages_and_completions() {
    for name in ["zlgctl-keys.1", "zlgctl.bash", "zlgctl.fish", "_zlgctl"] {
        let text = fs::read_to_string(Path::new(env!("OUT_DIR")).join(name)).unwrap();
        assert!(text.contains("keymap"), "{name}");
    }
}
