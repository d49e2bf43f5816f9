mod font;
mod number;

use super::*;
use crate::error::ErrorKind;

/// What a field holds before a call, and no call writes.
pub const STALE: u8 = 0xaa;

/// The digits that `picture` spells: one for each character, and `.` for the point of the last.
pub fn shown(picture: &str) -> Vec<u8> {
    let mut digits = Vec::new();
    for character in picture.bytes() {
        match character {
            b'.' => *digits.last_mut().unwrap() |= 0x80,
            _ => digits.push(Font::Seven.shape(character.into()) as u8),
        }
    }
    digits
}

/// The digits of `text` as a scroll has them.
pub fn cells(text: &str) -> crate::Result<Vec<u8>> {
    let (own, mut cells) = (OwnGlyphs::default(), Vec::new());
    let line = Line::new(text.as_bytes(), TextStyle::new(), &own, &Typeface::Segments);
    line.each_piece(false, usize::MAX, &mut |piece| {
        cells.extend(piece.digit.map(|glyph| glyph.shape(Font::Seven) as u8));
    })?;
    Ok(cells)
}

#[test]
fn a_drawing_has_three_lines_with_points() {
    let picture = [" _       _  \n", " _|   | |_| \n", "|_    |.|_|.\n"];
    assert_eq!(draw(&shown("21.8.")), picture.concat());
}

#[test]
fn each_segment_is_drawn_in_its_own_place() {
    let picture = [
        " _                              \n",
        "      |             |    _      \n",
        "          |  _  |              .\n",
    ];
    assert_eq!(draw(&[1, 2, 4, 8, 16, 32, 64, 128]), picture.concat());
}
