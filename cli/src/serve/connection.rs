//! One client of the socket. It never blocks, and holds at most one request and one answer.

use std::fmt::Display;
use std::io::{ErrorKind, Read, Write};
use std::os::unix::net::UnixStream;
use std::time::Duration;

use nix::poll::{PollFd, PollFlags};
use zlg::{Spec, printable};

use super::subscriber::Subscriber;
use crate::display::runner::Scrolling;
use crate::display::session::GLANCE;
use crate::error::Result;
use crate::io::signals::{abandoned, is_ready};
use crate::protocol::wire::{ERROR, LINE_LIMIT, OK};

pub struct Connection {
    stream: UnixStream,
    input: Vec<u8>,
    output: Vec<u8>,
    /// No more is read from it.
    has_ended: bool,
    /// There once it has asked for keys. It makes no further requests.
    pub subscriber: Option<Subscriber>,
    /// The scroll that its last display request started.
    pub scroll: Option<Scrolling>,
    /// When its `wait` runs out, while that has no answer yet.
    pub waits_until: Option<Duration>,
    /// The chips are lent to it.
    pub is_borrower: bool,
    /// A forked child of the borrower has taken them over.
    pub has_heir: bool,
}

impl Connection {
    pub fn new(stream: UnixStream) -> Self {
        Self {
            stream,
            input: Vec::new(),
            output: Vec::new(),
            has_ended: false,
            subscriber: None,
            scroll: None,
            waits_until: None,
            is_borrower: false,
            has_heir: false,
        }
    }

    /// A client that does not read its answers is not read either.
    fn takes_requests(&self) -> bool {
        self.output.is_empty() && self.subscriber.is_none() && self.waits_until.is_none()
    }

    pub fn interest(&self) -> PollFd<'_> {
        let mut flags = PollFlags::empty();
        flags.set(PollFlags::POLLIN, self.takes_requests() && !self.has_ended);
        flags.set(PollFlags::POLLOUT, !self.output.is_empty());
        PollFd::new(&self.stream, flags)
    }

    /// How soon it has work that `poll` will not tell of.
    pub fn timeout(&self) -> Option<Duration> {
        match &self.subscriber {
            Some(subscriber) => subscriber.timeout(self.output.is_empty()),
            None if self.waits_until.is_some() => Some(GLANCE),
            None => {
                (self.takes_requests() && self.input.contains(&b'\n')).then_some(Duration::ZERO)
            }
        }
    }

    pub fn is_done(&self) -> bool {
        match &self.subscriber {
            Some(it) => it.has_had_enough() && self.output.is_empty() || self.is_gone(),
            None if self.waits_until.is_some() => false,
            None => self.has_ended && self.input.is_empty() && self.output.is_empty(),
        }
    }

    pub fn is_gone(&self) -> bool {
        is_ready(abandoned(&self.stream))
    }

    /// The next line, without its ending.
    pub fn next_request(&mut self) -> Option<Vec<u8>> {
        if !self.takes_requests() {
            return None;
        }
        if !self.has_ended && !self.input.contains(&b'\n') {
            self.receive();
        }
        let end = self.input.iter().position(|&byte| byte == b'\n');
        let line = &self.input[..end.unwrap_or(self.input.len())];
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        if line.len() > LINE_LIMIT {
            self.refuse(format_args!(
                "a line can have at most {LINE_LIMIT} bytes: shorten it"
            ));
            return None;
        }
        let (end, line) = (end?, line.to_vec());
        self.input.drain(..=end);
        Some(line)
    }

    fn receive(&mut self) {
        let mut buffer = [0; LINE_LIMIT];
        match self.stream.read(&mut buffer) {
            Ok(count @ 1..) => self.input.extend(&buffer[..count]),
            Err(cause)
                if matches!(cause.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
            _ => {
                self.has_ended = true;
                // A client that died in mid-line may have meant more than it wrote.
                match self.input.is_empty() || self.is_gone() {
                    true => self.input.clear(),
                    false => self.input.push(b'\n'),
                }
            }
        }
    }

    pub fn answer(&mut self, result: Result<String>) {
        let line = match result {
            Ok(rest) if rest.is_empty() => format!("{OK}\n"),
            Ok(rest) => format!("{OK} {rest}\n"),
            Err(error) => format!("{ERROR}{}\n", printable(&error.to_string())),
        };
        self.output.extend(line.as_bytes());
    }

    /// Gives the client a last answer.
    pub fn refuse(&mut self, reason: impl Display) {
        self.answer(Err(reason.to_string().into()));
        self.input.clear();
        self.has_ended = true;
        self.flush();
    }

    /// Sends as much as the client takes.
    pub fn send(&mut self, spec: &Spec) {
        self.flush();
        while self.output.is_empty() {
            let Some(line) = self.subscriber.as_mut().and_then(|it| it.next_line(spec)) else {
                return;
            };
            self.output = line.into();
            self.flush();
        }
    }

    fn flush(&mut self) {
        if self.output.is_empty() {
            return;
        }
        match self.stream.write(&self.output) {
            Ok(count) => drop(self.output.drain(..count)),
            Err(cause)
                if matches!(cause.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
            // It has gone, but the whole lines that it wrote still count.
            Err(_) => self.output.clear(),
        }
    }
}
