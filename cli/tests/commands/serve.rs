//! `serve`, without its keys.

use std::fs;
use std::os::unix::fs::{MetadataExt, symlink};
use std::path::Path;

use nix::sys::signal::Signal;
use nix::sys::stat::Mode;
use nix::unistd::mkfifo;

use crate::rig::*;

fn arguments(fifo: &Path) -> [&str; 4] {
    ["serve", "--no-keys", "--fifo", fifo.to_str().unwrap()]
}

fn serve(board: &Board) -> Running {
    let running = board.start(&arguments(&board.path("fifo")));
    running.wait_for_warning("showing the lines of");
    running
}

fn write(board: &Board, text: &str) {
    fs::write(board.path("fifo"), text).unwrap();
}

#[test]
fn writers_come_and_go_with_or_without_a_line_ending() {
    let board = Board::new("zlg7289b");
    let _running = serve(&board);
    for (number, ending) in (0..60).zip(["\n", "", "\r\n"].iter().cycle()) {
        write(&board, &format!("{number}{ending}"));
        board.wait_for(&number.to_string());
    }
}

#[test]
fn a_line_replaces_a_scroll_at_once() {
    let board = Board::new("zlg7290");
    let _running = serve(&board);
    write(&board, &"8".repeat(1000));
    board.wait_for("88888888");
    write(&board, "1\n");
    board.wait_for("1");
}

#[test]
fn it_shows_the_last_good_line_and_warns_of_a_bad_one() {
    let board = Board::new("zlg7290");
    let running = serve(&board);
    write(&board, "1\n2\n中\n");
    running.wait_for_warning("no glyph for `中`");
    board.wait_for("2");
    running.stop(Signal::SIGTERM);
}

#[test]
fn sigterm_leaves_the_display_lit_and_takes_the_fifo_away() {
    let board = Board::new("zlg7290");
    let running = serve(&board);
    write(&board, "12\n");
    board.wait_for("12");
    running.stop(Signal::SIGTERM);
    assert_eq!(board.digits(), segments("12", 8));
    assert!(!board.path("fifo").exists());
}

#[test]
fn strangers_cannot_use_the_fifo_that_it_makes() {
    let board = Board::new("zlg7290");
    let _running = serve(&board);
    assert_eq!(fs::metadata(board.path("fifo")).unwrap().mode() & 0o047, 0);
}

#[test]
fn a_fifo_that_is_there_is_used_and_left() {
    let board = Board::new("zlg7290");
    mkfifo(&board.path("fifo"), Mode::S_IRWXU).unwrap();
    let running = serve(&board);
    write(&board, "1\n");
    board.wait_for("1");
    running.stop(Signal::SIGTERM);
    assert!(board.path("fifo").exists());
}

#[test]
fn what_is_no_fifo_is_refused_and_kept() {
    let board = Board::new("zlg7290");
    let [file, link, folder] = ["file", "link", ""].map(|name| board.path(name));
    fs::write(&file, "kept").unwrap();
    symlink(&file, &link).unwrap();
    for path in [&file, &link, &folder] {
        board.run(&arguments(path)).code(1).says("is not a FIFO");
    }
    assert_eq!(fs::read_to_string(link).unwrap(), "kept");
}

#[test]
fn a_file_that_took_the_fifos_place_is_kept() {
    let board = Board::new("zlg7290");
    let running = serve(&board);
    fs::remove_file(board.path("fifo")).unwrap();
    write(&board, "kept");
    running.stop(Signal::SIGTERM);
    assert_eq!(fs::read_to_string(board.path("fifo")).unwrap(), "kept");
}

#[test]
fn a_fifo_has_one_server() {
    let (board, other) = (Board::new("zlg7290"), Board::new("zlg7290"));
    let _running = serve(&board);
    let second = other.run(&arguments(&board.path("fifo")));
    second.code(1).says("another process serves it");
    write(&board, "1\n");
    board.wait_for("1");
}

#[test]
fn a_line_is_shown_when_its_chip_is_back() {
    let mut board = Board::new("zlg7290,refresh=0.05");
    let running = serve(&board);
    board.unplug();
    write(&board, "1\n");
    running.wait_for_warning("simulator");
    board.plug();
    board.wait_for("1");
}
