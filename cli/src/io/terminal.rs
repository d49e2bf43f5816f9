//! Standard output and error. `println!` is not for use here: it panics on a closed pipe.

use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write};
use std::{env, error};

use zlg::printable;

use crate::error::Result;

/// Nobody reads standard output any more, or a signal has come. It ends a command with success.
#[derive(Debug)]
pub struct Closed;

impl Display for Closed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("standard output is closed")
    }
}

impl error::Error for Closed {}

/// Writes to standard output at once.
pub fn print(text: impl Display) -> Result {
    let mut output = io::stdout().lock();
    match write!(output, "{text}").and_then(|()| output.flush()) {
        Ok(()) => Ok(()),
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Err(Closed.into()),
        Err(cause) => Err(format!("cannot write to standard output: {cause}").into()),
    }
}

/// Writes one line to standard error. It may quote users' text.
pub fn warn(message: impl Display) {
    tell(&format!("zlgctl: {}\n", printable(&message.to_string())));
}

/// Warns of failures, but not of the same one twice in a row.
#[derive(Default)]
pub struct Warnings(Option<String>);

impl Warnings {
    /// Returns whether it has warned.
    pub fn note(&mut self, result: Result, place: &str) -> bool {
        let last = std::mem::replace(&mut self.0, result.err().map(|error| error.to_string()));
        let news = self.0.as_ref().filter(|_| self.0 != last);
        news.inspect(|message| warn(format_args!("{place}{message}")))
            .is_some()
    }
}

/// Writes our own words to standard error. If that fails, there is nowhere to say so.
pub fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Whether standard output is a terminal that obeys escape sequences.
pub fn is_live() -> bool {
    io::stdout().is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

pub fn has_colour() -> bool {
    is_live() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
