//! An error is a message for the user: what failed, where, and what to try.

use std::error::Error;

pub type Result<T = (), E = Box<dyn Error>> = std::result::Result<T, E>;

/// The library's kind of error, if that is where `error` came from.
pub fn kind_of(error: &(dyn Error + 'static)) -> Option<zlg::ErrorKind> {
    error.downcast_ref().map(zlg::Error::kind)
}
