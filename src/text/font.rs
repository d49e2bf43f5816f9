//! The shapes of characters.

use super::Segments;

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

/// The characters beyond ASCII that have a shape of their own, and those shapes.
const OTHERS: &str = "°µΩ≡БВГЗИЛПУЧЬЭ";
const OTHER_SHAPES: [u8; 15] = [
    0x63, 0x72, 0x6b, 0x49, 0x7d, 0x7f, 0x31, 0x4f, 0x3e, 0x37, 0x37, 0x6e, 0x66, 0x7c, 0x4f,
];

/// Cyrillic and Greek letters, and below each the character whose shape it takes.
pub(super) const TWINS: [&str; 2] = [
    "АЕЁКМНОРСТХІЇЈЅЙаеёкмнорстухіїјѕйбвгзилпчьэΑΒΓΕΖΗΙΚΛΜΝΞΟΠΡΤΥΧοπ",
    "AEEKMHOPCTXIIJSИaeeKMHopcTyxiijsИБВГЗИЛПЧЬЭABГEZHIKЛMN≡OПPTYXon",
];

/// Where several characters share a shape, a person reads it as the first of them here.
const READINGS: &str = "0123456789AbCdEFGHIJKLMNPqrTUWyacehijnotuBDOQRSVXYZfgklmpsvwxz";

/// A character's place in the fonts' tables, if it has a glyph.
fn index(character: char) -> Option<usize> {
    if matches!(character, ' '..='~') {
        return Some(character as usize - ' ' as usize);
    }
    let find = |list: &str| list.chars().position(|listed| listed == character);
    match find(OTHERS) {
        Some(other) => Some(ASCII.len() + other),
        None => index(TWINS[1].chars().nth(find(TWINS[0])?)?),
    }
}

pub fn has_glyph(character: char) -> bool {
    index(character).is_some()
}

/// The segments of a character. One that has no glyph is dark.
pub fn shape(character: char) -> Segments {
    let shape = |index| {
        *ASCII
            .get(index)
            .unwrap_or_else(|| &OTHER_SHAPES[index - ASCII.len()])
    };
    index(character).map_or(0, shape).into()
}

/// The digit or letter that `segments` look like.
pub fn recognise(segments: Segments) -> Option<char> {
    READINGS.chars().find(|&it| shape(it) == segments)
}
