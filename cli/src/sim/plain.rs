//! The simulator with no terminal: the spec to open, and then the log, a line at a time.

use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::message::Message;
use super::scene::{Entry, Scene};
use crate::error::Result;
use crate::io::terminal;

/// Lines past this many are dropped, so that output which nobody reads holds nothing up.
const MOST_WAITING: usize = 4096;

pub fn run(scene: &Mutex<Scene>, inbox: Receiver<Message>) -> Result {
    let scene = || scene.lock().unwrap_or_else(PoisonError::into_inner);
    terminal::warn(
        "no terminal, so there is no picture: listing frames, and reading `press N` and `release N`",
    );
    let (print, lines) = sync_channel(MOST_WAITING);
    print.send(scene().client_spec.clone())?;
    thread::spawn(move || {
        lines
            .iter()
            .all(|line: String| terminal::print(line + "\n").is_ok())
    });
    loop {
        match inbox.recv()? {
            Message::Quit => return Ok(()),
            Message::Failed(reason) => return Err(reason.into()),
            Message::Changed | Message::Input(_) => {}
        }
        for entry in scene().log.drain(..) {
            let _ = print.try_send(match entry {
                Entry::Frame { bytes, words } => format!("{bytes:12}  {words}"),
                Entry::Note(text) | Entry::Warning(text) => text,
            });
        }
    }
}
