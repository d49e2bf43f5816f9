//! Shows the lines that are written to the FIFO.

use std::ffi::OsString;
use std::fs::File;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::ffi::OsStringExt;

use super::fifo::Fifo;
use crate::args::command_line::Serve;
use crate::args::request::{Look, Request, STEP_MS, Text};
use crate::display::session::Session;
use crate::error::Result;
use crate::io::lines::Lines;
use crate::io::signals::{is_ready, readable};

pub struct Inbox<'a> {
    pub fifo: Fifo,
    /// `poll` misses the end of a writer that left before the reader was opened.
    pub must_look_again: bool,
    reader: File,
    lines: Lines,
    args: &'a Serve,
}

impl<'a> Inbox<'a> {
    pub fn open(args: &'a Serve) -> Result<Self> {
        let fifo = Fifo::open(&args.fifo)?;
        Ok(Self {
            reader: fifo.reader()?,
            fifo,
            must_look_again: false,
            lines: Lines::default(),
            args,
        })
    }

    pub fn show_lines(&mut self, session: &mut Session) -> Result {
        let is_readable = is_ready(readable(&self.reader));
        if !is_readable && !self.must_look_again {
            return Ok(());
        }
        let read = self.lines.read(&self.reader);
        let (lines, has_ended) = read.map_err(|cause| format!("cannot read the FIFO: {cause}"))?;
        if has_ended {
            self.reader = self.fifo.reader()?;
        }
        self.must_look_again = is_readable && !has_ended;

        // Lines that came together would replace each other unseen, and hold up the keys meanwhile.
        let panel = &session.runner.panel;
        let is_good = Vec::from_iter(lines.iter().map(|line| panel.check_text(line).is_ok()));
        let newest = is_good.iter().rposition(|&it| it);
        for (index, line) in lines.into_iter().enumerate() {
            if Some(index) == newest || !is_good[index] {
                let shown = session.runner.run(&self.request(line));
                session.draw_or_warn(shown, "")?;
            }
        }
        Ok(())
    }

    fn request(&self, line: Vec<u8>) -> Request {
        Request::Text(Text {
            value: OsString::from_vec(line),
            placing: self.args.placing,
            step: STEP_MS,
            lenient: false,
            field: Default::default(),
            extras: Default::default(),
            look: Look {
                brightness: None,
                ..self.args.look
            },
        })
    }
}

impl AsFd for Inbox<'_> {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.reader.as_fd()
    }
}
