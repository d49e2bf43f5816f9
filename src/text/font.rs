//! The shapes of characters, and of the codes that the chips' decoders take.

use super::POINT;
use crate::error::{ErrorKind, Result};

pub const DEGREE: u8 = 0x63;
pub const MICRO: u8 = 0x72;

/// Printable ASCII. Only `.`, `,` and `:` use the point, so any other glyph can take one.
#[rustfmt::skip]
const ASCII: [u8; 95] = [
    //    !     "     #     $     %     &     '     (     )     *     +     ,     -     .     /
    0x00, 0x0a, 0x22, 0x36, 0x2d, 0x24, 0x7e, 0x20, 0x39, 0x0f, 0x63, 0x46, 0x80, 0x40, 0x80, 0x52,
    // 0  1     2     3     4     5     6     7     8     9     :     ;     <     =     >     ?
    0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x80, 0x0d, 0x61, 0x48, 0x43, 0x53,
    // @  A     B     C     D     E     F     G     H     I     J     K     L     M     N     O
    0x3b, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x3d, 0x76, 0x30, 0x1e, 0x75, 0x38, 0x55, 0x37, 0x3f,
    // P  Q     R     S     T     U     V     W     X     Y     Z     [     \     ]     ^     _
    0x73, 0x67, 0x50, 0x6d, 0x31, 0x3e, 0x3e, 0x6a, 0x76, 0x6e, 0x5b, 0x39, 0x64, 0x0f, 0x23, 0x08,
    // `  a     b     c     d     e     f     g     h     i     j     k     l     m     n     o
    0x02, 0x5f, 0x7c, 0x58, 0x5e, 0x7b, 0x71, 0x6f, 0x74, 0x10, 0x0e, 0x75, 0x30, 0x55, 0x54, 0x5c,
    // p  q     r     s     t     u     v     w     x     y     z     {     |     }     ~
    0x73, 0x67, 0x50, 0x6d, 0x78, 0x1c, 0x1c, 0x6a, 0x76, 0x6e, 0x5b, 0x46, 0x30, 0x70, 0x01,
];

/// The shape of a character that is known to be printable ASCII.
pub const fn ascii(character: u8) -> u8 {
    ASCII[(character - b' ') as usize]
}

/// The shape of a digit from 0 to 15.
pub const fn digit(value: u8) -> u8 {
    ascii(ALPHA[value as usize])
}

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
    pub(crate) fn segments(self, data: u8) -> Result<u8> {
        let characters = match self {
            Self::Raw => return Ok(data),
            Self::Raw7289 => return Ok(data & POINT | data.reverse_bits() >> 1),
            Self::Bcd => BCD,
            Self::Hex => &ALPHA[..16],
            Self::Alpha => ALPHA,
        };
        let character = characters.get(usize::from(data)).ok_or_else(|| {
            let last = characters.len() - 1;
            ErrorKind::Argument.because(format_args!(
                "the {self:?} mode has no code {data}: give 0 to {last}, and the point by itself"
            ))
        })?;
        Ok(ascii(*character))
    }
}
