//! Linux driver for the ZLG7289A, ZLG7289B, ZLG7290, ZLG72128B and FZH216.

mod error;

pub use error::{Error, ErrorKind, Result};
