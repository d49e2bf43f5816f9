//! The one error type, and the helpers that word its messages.

use std::fmt::{self, Display};
use std::io;
use std::sync::Arc;

use nix::errno::Errno;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure. Its message says what failed, where, and what to try.
///
/// Where a system call failed, [`source`](std::error::Error::source) is its [`io::Error`].
///
/// ```
/// let error = zlg::Panel::open("zlg7290,i2c=/dev/no-such-bus").unwrap_err();
/// assert_eq!(error.kind(), zlg::ErrorKind::NoDevice);
/// assert_eq!(error.raw_os_error(), Some(2)); // ENOENT
/// ```
#[derive(Clone, Debug)]
pub struct Error(Arc<Details>);

/// Behind a pointer, so that a `Result` fits in a register. That makes the whole library smaller.
#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    cause: Option<Cause>,
}

#[derive(Clone, Debug)]
enum Cause {
    /// The `errno` of a system call, in the form that `source` returns.
    System(Arc<io::Error>),
    Overrun(Overrun),
}

/// What became of a frame that paused for longer than the chip allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overrun {
    /// The chip dropped it. Whatever it made of the rest can be undone by writing again.
    Dropped,
    /// The chip may have taken the rest of it for the lamp test command, which only a reset ends.
    MayHaveStartedTest,
}

/// What a program can tell failures apart by. Each is a `ZLG_ERR_` code in C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An unknown LED name, a position or value outside its range, or input past a limit.
    Argument,
    /// A spec or config file that is wrong on its face.
    Spec,
    /// No such node, GPIO chip, line or simulator socket.
    NoDevice,
    /// The system refuses access.
    Permission,
    /// Another handle or a kernel driver holds the chip or a line.
    Busy,
    /// The chip does not answer.
    NoReply,
    /// Any other bus failure.
    Io,
    /// This controller or chip cannot do what was asked.
    Unsupported,
    /// Text or a number does not fit.
    Range,
    /// A character has no glyph, or text is not UTF-8.
    Text,
    /// A signal ended a wait.
    Interrupted,
    /// A bug in this library.
    Internal,
}

impl ErrorKind {
    pub(crate) fn because(self, message: impl Display) -> Error {
        Error::new(self, &message, None)
    }

    /// Like [`because`](Self::because), and keeps the failure of the system call behind it.
    pub(crate) fn caused_by(self, cause: impl Into<io::Error>, message: impl Display) -> Error {
        Error::new(self, &message, Some(Cause::System(Arc::new(cause.into()))))
    }
}

impl Error {
    /// Messages quote users' text, so it is made safe to print here.
    #[cold]
    #[inline(never)]
    fn new(kind: ErrorKind, message: &dyn Display, cause: Option<Cause>) -> Self {
        let message = printable(&message.to_string());
        Self(Arc::new(Details {
            kind,
            message,
            cause,
        }))
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The `errno` of the system call that failed, if one did.
    pub fn raw_os_error(&self) -> Option<i32> {
        self.system_cause()?.raw_os_error()
    }

    fn system_cause(&self) -> Option<&io::Error> {
        match &self.0.cause {
            Some(Cause::System(cause)) => Some(cause),
            _ => None,
        }
    }

    /// The same error, with the place where it was found in front of its message.
    pub(crate) fn within(&self, place: impl Display) -> Self {
        let message = format!("{place}: {self}");
        Self::new(self.kind(), &message, self.0.cause.clone())
    }

    pub(crate) fn from_overrun(overrun: Overrun, message: impl Display) -> Self {
        Self::new(ErrorKind::Io, &message, Some(Cause::Overrun(overrun)))
    }

    pub(crate) fn overrun(&self) -> Option<Overrun> {
        match self.0.cause {
            Some(Cause::Overrun(overrun)) => Some(overrun),
            _ => None,
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.system_cause()?)
    }
}

// A released trait of this type. The `io::Error` inside lacks it only because it can hold any
// error, and ours hold an errno or a fixed text.
impl std::panic::UnwindSafe for Error {}
impl std::panic::RefUnwindSafe for Error {}

/// A system error in English. Its own `Display` asks libc, which answers in the program's locale.
pub fn in_english(cause: &io::Error) -> String {
    match cause.raw_os_error() {
        Some(code) => format!("{} (os error {code})", Errno::from_i32(code).desc()),
        None => cause.to_string(),
    }
}

/// `text` with escapes in place of the characters that a terminal would obey.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || reorders {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}

/// The one of `known` that `word` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (word.chars().count() / 3).clamp(1, 4);
    let distances = known.into_iter().map(|name| (edits(word, name), name));
    let (distance, name) = distances.min_by_key(|&(distance, _)| distance)?;
    (distance <= allowed).then_some(name)
}

/// Edit distance that ignores case and counts swapped neighbours as one edit.
fn edits(from: &str, to: &str) -> usize {
    let letters = |word: &str| word.to_ascii_lowercase().chars().collect::<Vec<_>>();
    let (from, to) = (letters(from), letters(to));
    let mut rows = vec![(0..=to.len()).collect::<Vec<_>>()];
    for i in 0..from.len() {
        let mut row = vec![i + 1];
        for j in 0..to.len() {
            let replace = rows[i][j] + usize::from(from[i] != to[j]);
            let mut best = replace.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && from[i] == to[j - 1] && from[i - 1] == to[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_cannot_steer_the_terminal() {
        let error = ErrorKind::Spec.because("no chip `\x1b[2J\n\0\u{202e}°`");
        assert_eq!(error.to_string(), r"no chip `\u{1b}[2J\n\u{0}\u{202e}°`");
    }

    #[test]
    fn nearest_finds_slips_and_nothing_else() {
        let known = ["digits", "order", "flip", "clk"];
        assert_eq!(nearest("digit", known), Some("digits"));
        assert_eq!(nearest("filp", known), Some("flip"));
        assert_eq!(nearest("CLK", known), Some("clk"));
        assert_eq!(nearest("banana", known), None);
    }
}
