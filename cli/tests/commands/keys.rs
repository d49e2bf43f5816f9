//! `keys`.

use std::fs;
use std::process::Stdio;

use nix::sys::signal::Signal;

use crate::rig::*;

#[test]
fn each_event_is_a_line() {
    let board = Board::new("zlg7289b,repeat=off");
    let running = board.start(&["keys"]);
    board.chip.key(7, true);
    running.wait_for_output("key 7 press\n");
    board.chip.key(7, false);
    running.wait_for_output("key 7 press\nkey 7 release\n");
    running.stop(Signal::SIGINT);
}

#[test]
fn count_ends_it() {
    let board = Board::new("fzh216,repeat=10/10");
    board.chip.key(3, true);
    let done = board.run(&["keys", "--count", "3"]).success();
    done.stdout("key 3 press\nkey 3 repeat 1\nkey 3 repeat 2\n");
}

#[test]
fn a_line_names_the_chip_and_the_function_keys() {
    let board = Board::new("zlg7290");
    let spec = format!("zlg7289b,sim + {}", board.spec);
    let running = Running::start(zlgctl(&["-p", &spec, "keys"]));
    board.wait_for_reader();
    board.chip.key(59, true);
    running.wait_for_output("key 1:59 press +F2\n");
}

#[test]
fn json_has_the_fields_of_the_c_event() {
    let board = Board::new("zlg7289b");
    board.chip.key(7, true);
    let done = board.run(&["keys", "--json", "--count", "1"]).success();
    let line = String::from_utf8_lossy(&done.get_output().stdout);
    let (time, rest) = line
        .strip_prefix(r#"{"time_ns":"#)
        .unwrap()
        .split_once(',')
        .unwrap();
    assert!(time.parse::<u64>().unwrap() > 0);
    let fields = r#""chip":0,"key":7,"action":"press","repeat":0,"modifiers":0,"lost":0}"#;
    assert_eq!(rest, format!("{fields}\n"));
}

#[test]
fn it_leaves_the_display_alone() {
    let board = Board::new("zlg7290");
    board.run(&["text", "12"]).success();
    let running = board.start(&["keys"]);
    board.wait_for_reader();
    running.stop(Signal::SIGTERM);
    assert_eq!(board.digits(), segments("12", 8));
}

#[test]
fn a_closed_pipe_ends_it_without_another_key() {
    let board = Board::new("zlg7290");
    let mut command = board.zlgctl(&["keys"]);
    let mut process = Process(command.stdout(Stdio::piped()).spawn().unwrap());
    board.wait_for_reader();
    process.0.stdout = None;
    assert_eq!(process.status().code(), Some(0));
}

#[test]
fn it_outlives_a_chip_that_stops_answering() {
    let mut board = Board::new("zlg7289b");
    let running = board.start(&["keys"]);
    board.wait_for_reader();
    board.unplug();
    running.wait_for_warning("still trying");
    board.plug();
    board.chip.key(1, true);
    running.wait_for_output("key 1 press\n");
}

#[test]
fn a_mistake_in_the_key_map_has_its_line() {
    let board = Board::new("zlg7290");
    let path = board.path("map");
    fs::write(&path, "1 = KEY_1\n2 = KEY_ENTRE\n").unwrap();
    let done = board.run(&["keys", "--keymap", path.to_str().unwrap()]);
    done.code(1).says("map:2: unknown key name `KEY_ENTRE`");
}
