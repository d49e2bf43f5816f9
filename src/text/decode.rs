//! The codes that the chips' own decoders take.

use super::font::Font;
use super::glyph::Glyph;
use crate::error::{ErrorKind, Result};

const BCD: &[u8] = b"0123456789-EHLP ";
const ALPHA: &[u8] = b"0123456789AbCdEFGHiJLoPqrtUychT ";

/// How a download's data becomes segments. Every mode works on every chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decode {
    /// 0 to 15 show `0123456789-EHLP` and a blank: the ZLG7289's mode 0.
    Bcd,
    /// 0 to 15 show `0123456789AbCdEF`: the ZLG7289's mode 1.
    Hex,
    /// Segment a is bit 6 … g is bit 0, and the point is bit 7: the ZLG7289's mode 2.
    Raw7289,
    /// 0 to 31 show `0123456789AbCdEFGHiJLoPqrtUychT` and a blank, as on the ZLG7290 and ZLG72128B.
    Alpha,
    /// Segment a is bit 0 … g is bit 6, and the point is bit 7.
    Raw,
}

impl Decode {
    /// The seven segments that show `data`.
    pub(crate) fn segments(self, data: u8) -> Result<u8> {
        self.glyph(data).map(|glyph| glyph.shape(Font::Seven) as u8)
    }

    pub(crate) fn glyph(self, data: u8) -> Result<Glyph> {
        let characters = match self {
            Self::Raw => return Ok(Glyph::of_byte(data)),
            Self::Raw7289 => return Ok(Glyph::of_byte(data & 0x80 | data.reverse_bits() >> 1)),
            Self::Bcd => BCD,
            Self::Hex => &ALPHA[..16],
            Self::Alpha => ALPHA,
        };
        let character = characters.get(usize::from(data)).ok_or_else(|| {
            let last = characters.len() - 1;
            ErrorKind::Argument.because(format_args!(
                "the {self:?} mode has no code {data}: give 0 to {last}, and set the decimal \
                 point separately"
            ))
        })?;
        Ok(Glyph::of_character(char::from(*character)))
    }
}
