//! Keys from standard input, with no terminal.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use nix::sys::signal::Signal;
use tempfile::TempDir;
use zlg::{Action, Panel};

use crate::rig::{PATIENCE, Process, zlgctl};

#[test]
fn lines_work_the_keys_and_neither_a_mistake_nor_their_end_stops_it() {
    let folder = TempDir::new().unwrap();
    let mut command = zlgctl(folder.path(), "--", &["sim"]);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut process = Process(command.spawn().unwrap());
    let mut output = BufReader::new(process.0.stdout.take().unwrap());
    output.read_line(&mut String::new()).unwrap();
    let socket = folder.path().join("zlg.sock");
    let panel = Panel::open(&format!("fzh216,sim={}", socket.display())).unwrap();
    panel.key_fd().unwrap();
    let next = || {
        panel
            .read_key(Some(PATIENCE))
            .unwrap()
            .map(|it| (it.key, it.action))
    };

    let mut input = process.0.stdin.take().unwrap();
    input
        .write_all(b"push\x1b 1\n\npress 99\npress 7\r\n")
        .unwrap();
    assert_eq!(next(), Some((7, Action::Press)));
    input.write_all(b"release 7").unwrap();
    drop(input);
    assert_eq!(next(), Some((7, Action::Release)));
    panel.text("1").unwrap();

    process.signal(Signal::SIGTERM);
    assert!(process.status().success());
    let mut warnings = String::new();
    process
        .0
        .stderr
        .take()
        .unwrap()
        .read_to_string(&mut warnings)
        .unwrap();
    assert!(
        warnings.contains("write `press N` or `release N`"),
        "{warnings}"
    );
    assert!(warnings.contains("fzh216 has no key `99`"), "{warnings}");
    assert!(!warnings.contains('\x1b'));
}
