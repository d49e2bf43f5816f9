//! Text and numbers to segment bytes: a is bit 0 … g is bit 6, and the point is bit 7.
//!
//! Pure. Only an error or a drawing allocates.

mod decimal;
mod draw;
mod font;
mod line;
mod number;
#[cfg(test)]
mod tests;

pub use draw::draw;
pub use font::Decode;
pub use line::{LIMIT, TextStyle, cells, fill, utf8};
pub use number::{NumberStyle, number};

const POINT: u8 = 0x80;
