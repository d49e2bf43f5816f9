//! Linux driver for the ZLG7289A, ZLG7289B, ZLG7290, ZLG72128B and FZH216.

mod chip;
mod clock;
mod error;
mod layout;
mod sim;
mod spec;
mod text;
mod transport;

pub use error::{Error, ErrorKind, Result};
pub use text::{Decode, NumberStyle, TextStyle};
