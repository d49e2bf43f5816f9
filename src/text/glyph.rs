//! What one position holds, and the glyphs that a program defines for itself.

use super::font::{self, Dots, Font, PITCH};
use super::{POINT, Segments};
use crate::error::{ErrorKind, Result};

const MOST_OWN_GLYPHS: usize = 256;
/// A colon, in the gap after a position of a matrix.
const COLON_DOTS: u8 = 0x14;

/// A character, or raw segments. The default is dark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Glyph {
    /// What a person reads it as. Raw segments have none.
    pub character: Option<char>,
    /// These are lit in addition to the font's, if the font is used.
    segments: Segments,
    uses_font: bool,
    /// Its decimal point stands for a colon, which a matrix can draw as one.
    pub has_colon: bool,
}

impl Glyph {
    pub fn of_character(character: char) -> Self {
        Self {
            character: Some(character),
            uses_font: true,
            ..Self::default()
        }
    }

    pub fn of_segments(segments: Segments) -> Self {
        Self {
            segments,
            ..Self::default()
        }
    }

    pub fn of_byte(byte: u8) -> Self {
        Self::of_segments(font::both_halves(byte))
    }

    pub fn shape(self, font: Font) -> Segments {
        self.segments & font.segments() | self.lettering().map_or(0, |it| font.shape(it))
    }

    pub fn dots(self) -> Dots {
        let mut dots = font::dots(self.lettering(), self.segments);
        if self.has_colon {
            dots[PITCH - 1] = COLON_DOTS;
        }
        dots
    }

    /// The character that the font draws, if any.
    fn lettering(self) -> Option<char> {
        self.character.filter(|_| self.uses_font)
    }

    /// Whether nothing but perhaps the decimal point is lit.
    pub fn is_blank(self) -> bool {
        self.segments & !POINT == 0 && matches!(self.lettering(), None | Some(' '))
    }

    pub fn is_dark(self) -> bool {
        self.is_blank() && !self.has_point()
    }

    /// Whether it has the decimal point of a number that goes on with `next`.
    pub fn starts_decimals(self, next: Self) -> bool {
        // After a letter, it ends an abbreviation such as `No.`.
        let is_numeric = !self.character.is_some_and(char::is_alphabetic);
        let has_decimals = next.character.is_some_and(|it| it.is_ascii_digit());
        self.has_point() && !self.has_colon && is_numeric && has_decimals
    }

    /// Shows a colon as its decimal point, unless that is lit already.
    pub fn with_colon(self) -> Self {
        Self {
            has_colon: self.has_colon || !self.has_point(),
            ..self.with_point(true)
        }
    }

    pub fn has_point(self) -> bool {
        self.segments & POINT != 0
    }

    pub fn with_point(self, point: bool) -> Self {
        let segments = self.segments & !POINT | if point { POINT } else { 0 };
        let has_colon = self.has_colon && point;
        Self {
            segments,
            has_colon,
            ..self
        }
    }
}

/// The characters that a program has added or replaced.
///
/// No entry ever moves, so a child that is forked during a change loses none of the earlier ones.
pub struct OwnGlyphs {
    entries: Box<[(char, Segments)]>,
    count: usize,
}

impl Default for OwnGlyphs {
    fn default() -> Self {
        let entries = vec![Default::default(); MOST_OWN_GLYPHS].into();
        Self { entries, count: 0 }
    }
}

impl OwnGlyphs {
    pub fn set(&mut self, character: char, segments: Segments) -> Result<()> {
        let index = self.find(character).unwrap_or(self.count);
        let entry = self.entries.get_mut(index).ok_or_else(|| {
            ErrorKind::Argument.because(format_args!(
                "a panel takes {MOST_OWN_GLYPHS} glyphs at most: replace one that you have set"
            ))
        })?;
        *entry = (character, segments);
        self.count = self.count.max(index + 1);
        Ok(())
    }

    pub fn get(&self, character: char) -> Option<Glyph> {
        self.find(character).map(|index| Glyph {
            character: Some(character),
            ..Glyph::of_segments(self.entries[index].1)
        })
    }

    /// The program's glyph for a character, or else the font's.
    pub fn or_font(&self, character: char) -> Glyph {
        self.get(character)
            .unwrap_or(Glyph::of_character(character))
    }

    fn find(&self, character: char) -> Option<usize> {
        self.entries[..self.count]
            .iter()
            .position(|own| own.0 == character)
    }
}
