//! Turns the lines that are written to the FIFO into requests.

use std::ffi::OsString;
use std::fs::File;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::ffi::OsStringExt;

use zlg::Panel;

use super::fifo::Fifo;
use crate::args::command_line::Serve;
use crate::args::request::{Look, Request, STEP_MS, Text};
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

    /// The requests for the lines that have come.
    pub fn take_requests(&mut self, panel: &Panel) -> Result<Vec<Request>> {
        let is_readable = is_ready(readable(&self.reader));
        if !is_readable && !self.must_look_again {
            return Ok(Vec::new());
        }
        let read = self.lines.read(&self.reader);
        let (lines, has_ended) = read.map_err(|cause| format!("cannot read the FIFO: {cause}"))?;
        if has_ended {
            self.reader = self.fifo.reader()?;
        }
        self.must_look_again = is_readable && !has_ended;

        // Lines that came together would replace each other unseen, and hold up the keys meanwhile.
        let is_good = Vec::from_iter(lines.iter().map(|line| panel.check_text(line).is_ok()));
        let newest = is_good.iter().rposition(|&it| it);
        let lines = lines.into_iter().enumerate();
        let wanted = lines.filter(|&(index, _)| Some(index) == newest || !is_good[index]);
        Ok(wanted.map(|(_, line)| self.request(line)).collect())
    }

    fn request(&self, line: Vec<u8>) -> Request {
        Request::Text(Text {
            value: OsString::from_vec(line),
            placing: self.args.placing,
            step: STEP_MS,
            lenient: false,
            clip: false,
            restart: false,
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
