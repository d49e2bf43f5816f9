//! A connection to the service.

use std::error::Error;
use std::ffi::OsString;
use std::fmt;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::net::UnixStream;
use std::time::Duration;

use nix::errno::Errno;
use zlg::Spec;
use zlg::tooling::service::{PATIENCE, connect, named_socket, socket_path};

use super::wire::{self, ERROR, LINE_LIMIT, OK};
use crate::args::panel;
use crate::args::request::{Number, Request};
use crate::args::values::Value;
use crate::error::{NoNumber, Result};
use crate::io::signals::{Stop, is_ready, readable};
use crate::io::terminal::Closed;

pub struct Client {
    reader: BufReader<UnixStream>,
    stop: Stop,
}

/// The connection has failed, as opposed to one request.
#[derive(Debug)]
pub struct Lost(String);

impl fmt::Display for Lost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for Lost {}

impl Client {
    /// Connects if there is a service that may have this panel, and asks for its spec. With no panel,
    /// any service at `$ZLG_SOCKET` will do.
    pub fn call(spec: Option<&Spec>) -> Result<Option<Self>> {
        if spec.map_or(named_socket().is_none(), panel::is_simulated) {
            return Ok(None);
        }
        let stream = match connect() {
            Ok(link) => UnixStream::from(link),
            Err(cause) => {
                let advice = match cause {
                    Errno::EACCES | Errno::EPERM => {
                        "only users who may write to its FIFO may connect, so join the group zlg"
                    }
                    Errno::EAGAIN => return Err(silence().into()),
                    _ if spec.is_some() => return Ok(None),
                    _ => "start `zlgctl serve`, or check $ZLG_SOCKET",
                };
                let (path, cause) = (socket_path(), io::Error::from(cause));
                let path = path.display();
                return Err(
                    format!("cannot reach the service at {path}: {cause}; {advice}").into(),
                );
            }
        };
        stream.set_nonblocking(false)?;
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.set_write_timeout(Some(PATIENCE))?;
        let mut client = Self {
            reader: BufReader::new(stream),
            stop: Stop::on_signals()?,
        };
        client.send(&["spec".into()])?;
        Ok(Some(client))
    }

    /// Whether the service begins to answer in this time. A signal is the error [`Closed`].
    pub fn answers_within(&self, time: Duration) -> Result<bool> {
        match self.has_unread() || self.stop.wait(&[readable(self)], Some(time))? {
            true => Ok(self.has_unread() || is_ready(readable(self))),
            false => Err(Closed.into()),
        }
    }

    /// Returns what follows the `ok`.
    pub fn request(&mut self, words: &[OsString]) -> Result<String> {
        self.send(words)?;
        self.answer(PATIENCE)
    }

    fn send(&mut self, words: &[OsString]) -> Result {
        let is_lenient = words.iter().any(|word| word == "--lenient");
        let blank = |byte| {
            if byte == b'\n' && is_lenient {
                b' '
            } else {
                byte
            }
        };
        let one_line =
            |word: OsString| OsString::from_vec(word.into_vec().into_iter().map(blank).collect());
        let words = Vec::from_iter(words.iter().cloned().map(one_line));
        let line = wire::line(&words).ok_or("no glyph for a line feed: remove the line ending")?;
        if line.len() > LINE_LIMIT {
            let message =
                format!("a request to the service can have at most {LINE_LIMIT} bytes: shorten it");
            return Err(message.into());
        }
        // If this fails, the service may still have left its reason.
        let _ = self
            .reader
            .get_mut()
            .write_all(&[&line[..], b"\n"].concat());
        Ok(())
    }

    /// Returns what follows the `ok`.
    pub fn answer(&mut self, patience: Duration) -> Result<String> {
        if !self.answers_within(patience)? {
            return Err(silence().into());
        }
        let answer = self.next_line()?;
        match answer.strip_prefix(OK) {
            Some(rest) => Ok(rest.trim().into()),
            None => Err(answer.strip_prefix(ERROR).unwrap_or(&answer).into()),
        }
    }

    pub fn next_line(&mut self) -> Result<String, Lost> {
        /// An error may quote a whole request, with escapes.
        const LONGEST: u64 = 16 * LINE_LIMIT as u64;
        let mut line = String::new();
        let read = (&mut self.reader).take(LONGEST).read_line(&mut line);
        let is_late = |cause: &io::Error| cause.kind() == ErrorKind::WouldBlock;
        match line.strip_suffix('\n') {
            Some(line) => Ok(line.into()),
            None if read.as_ref().is_err_and(is_late) => Err(silence()),
            None => Err(Lost(format!(
                "the service at {} has stopped: run the command again when it is back",
                socket_path().display()
            ))),
        }
    }

    /// Whether a line has been read already, so that `poll` would not tell of it.
    pub fn has_unread(&self) -> bool {
        !self.reader.buffer().is_empty()
    }
}

fn silence() -> Lost {
    Lost(format!(
        "the service at {} does not answer: it is frozen or its bus hangs, so restart it",
        socket_path().display()
    ))
}

/// Whether an error ends the command, and not only one request.
pub fn is_final(error: &(dyn Error + 'static)) -> bool {
    error.is::<Lost>() || error.is::<Closed>()
}

impl AsFd for Client {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.reader.get_ref().as_fd()
    }
}

/// Has `send` send the `words` of `request`, after making the last of them its text or number.
///
/// A service of version 1.1 takes only plain numbers, and shows dashes only for NaN.
pub fn with_value(
    request: &Request,
    words: &mut [OsString],
    send: impl FnOnce(&[OsString]) -> Result,
) -> Result {
    let (value, mistake) = match request {
        Request::Text(text) => (text.value.clone(), None),
        Request::Number(Number {
            value: Value::Number(plain),
            ..
        }) => (plain.into(), None),
        Request::Number(Number {
            value: Value::Mistake(why),
            ..
        }) => ("nan".into(), Some(why)),
        _ => return send(words),
    };
    words[words.len() - 1] = value;
    match (send(words), mistake) {
        (Err(error), Some(why)) if !is_final(&*error) => Err(NoNumber(why.clone()).into()),
        (sent, _) => sent,
    }
}
