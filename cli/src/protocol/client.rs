//! A connection to the service.

use std::error::Error;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::time::Duration;
use std::{env, fmt};

use zlg::Spec;

use super::wire::{self, ERROR, LINE_LIMIT, OK};
use crate::args::panel;
use crate::args::request::{Number, Request};
use crate::args::values::Value;
use crate::error::{NoNumber, Result};
use crate::io::signals::{Stop, is_ready, readable};

const SOCKET: &str = "/run/zlg/display.sock";
/// Long enough for a bus that times out, and for the clients that are ahead of this one.
const PATIENCE: Duration = Duration::from_secs(10);

pub struct Client {
    reader: BufReader<UnixStream>,
    path: PathBuf,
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
    /// Connects if a service has this panel, and returns the service's spec too. With no panel, any
    /// service at `$ZLG_SOCKET` will do.
    pub fn find(spec: Option<&Spec>) -> Result<Option<(Self, Spec)>> {
        let named = env::var_os("ZLG_SOCKET").filter(|path| !path.is_empty());
        if spec.map_or(named.is_none(), panel::is_simulated) {
            return Ok(None);
        }
        let path = named.map_or(SOCKET.into(), PathBuf::from);
        let stream = match UnixStream::connect(&path) {
            Ok(stream) => stream,
            Err(cause) => {
                let advice = match cause.kind() {
                    ErrorKind::PermissionDenied => {
                        "only users who may write to its FIFO may connect, so join the group zlg"
                    }
                    _ if spec.is_some() => return Ok(None),
                    _ => "start `zlgctl serve`, or check $ZLG_SOCKET",
                };
                let path = path.display();
                return Err(
                    format!("cannot reach the service at {path}: {cause}; {advice}").into(),
                );
            }
        };
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.set_write_timeout(Some(PATIENCE))?;
        let mut client = Self {
            reader: BufReader::new(stream),
            path,
        };
        client.send(&["spec".into()])?;
        let served = client.answer()?.parse()?;
        let is_wanted = spec.is_none_or(|spec| *spec == served);
        Ok(is_wanted.then_some((client, served)))
    }

    pub fn request(&mut self, words: &[OsString]) -> Result {
        self.send(words)?;
        self.answer().map(drop)
    }

    /// Returns what follows the `ok`. A signal ends the wait for the answer.
    pub fn request_until(&mut self, words: &[OsString], stop: &Stop) -> Result<String> {
        self.send(words)?;
        if !stop.wait(&[readable(self)], Some(PATIENCE))? {
            return Ok(String::new());
        }
        match is_ready(readable(self)) {
            true => self.answer(),
            false => Err(self.silence().into()),
        }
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
    fn answer(&mut self) -> Result<String> {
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
        let path = self.path.display();
        match line.strip_suffix('\n') {
            Some(line) => Ok(line.into()),
            None if read.as_ref().is_err_and(is_late) => Err(self.silence()),
            None => Err(Lost(format!(
                "the service at {path} has stopped: run the command again when it is back"
            ))),
        }
    }

    fn silence(&self) -> Lost {
        let path = self.path.display();
        Lost(format!("the service at {path} does not answer: restart it"))
    }

    /// Whether a line has been read already, so that `poll` would not tell of it.
    pub fn has_unread(&self) -> bool {
        !self.reader.buffer().is_empty()
    }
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
        (Err(error), Some(why)) if !error.is::<Lost>() => Err(NoNumber(why.clone()).into()),
        (sent, _) => sent,
    }
}
