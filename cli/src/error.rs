//! An error is a message for the user: what failed, where, and what to try.

use std::error::Error;
use std::fmt;

pub type Result<T = (), E = Box<dyn Error>> = std::result::Result<T, E>;

/// A number's value is wrong usage, but has been shown as dashes, like one that is out of range.
#[derive(Debug)]
pub struct NoNumber(pub String);

impl fmt::Display for NoNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for NoNumber {}

/// The library's kind of error, if that is where `error` came from.
pub fn kind_of(error: &(dyn Error + 'static)) -> Option<zlg::ErrorKind> {
    let dashes = error.is::<NoNumber>().then_some(zlg::ErrorKind::Range);
    error.downcast_ref().map(zlg::Error::kind).or(dashes)
}

/// Whether an error has left the picture as it was. A number that does not fit shows dashes.
pub fn is_refusal(error: &(dyn Error + 'static)) -> bool {
    matches!(
        kind_of(error),
        None | Some(zlg::ErrorKind::Argument | zlg::ErrorKind::Text)
    )
}
