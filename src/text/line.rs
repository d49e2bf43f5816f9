//! A line of text as glyphs, decimal points and colons.

use super::glyph::{Glyph, OwnGlyphs, Separator};
use super::likeness::{invisible_name, likeness};
use super::typeface::Typeface;
use super::{BitmapFont, font};
use crate::error::{Error, ErrorKind, Result};

/// The most bytes of a text.
pub const LIMIT: usize = 4096;

/// How text is placed in its field. By default it starts at the left, and must fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextStyle {
    pub(crate) right: bool,
    pub(crate) clip: bool,
    lenient: bool,
    pub(crate) continues: bool,
}

impl TextStyle {
    /// The default style.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the text ends at the right of its field.
    #[must_use]
    pub fn right(self, right: bool) -> Self {
        Self { right, ..self }
    }

    /// Whether text that is too long shows its start, where it would be an [`ErrorKind::Range`].
    #[must_use]
    pub fn clip(self, clip: bool) -> Self {
        Self { clip, ..self }
    }

    /// Whether a character with no glyph shows as a blank, where it would be an
    /// [`ErrorKind::Text`].
    #[must_use]
    pub fn lenient(self, lenient: bool) -> Self {
        Self { lenient, ..self }
    }

    /// Whether a scroll starts again if the same text is still moving in the same field, with the
    /// same step and looping. By default it does. Other calls ignore this.
    #[must_use]
    pub fn restart(self, restart: bool) -> Self {
        let continues = !restart;
        Self { continues, ..self }
    }
}

/// `bytes` as text, or an error that says where they are not UTF-8.
pub fn utf8(bytes: &[u8]) -> Result<&str> {
    std::str::from_utf8(bytes).or_else(|error| {
        // A caller that stops reading past the limit may have cut a character in two.
        check_length(bytes)?;
        let offset = error.valid_up_to();
        let culprits = bytes[offset..].iter().take(4);
        let shown: String = culprits.map(|byte| format!(" {byte:02X}")).collect();
        Err(ErrorKind::Text.because(format_args!(
            "the text is not UTF-8 at byte {offset} (hex{shown}): \
             convert it, or save the source file as UTF-8 if it is GBK or Latin-1"
        )))
    })
}

/// One digit of a line, and what follows it.
#[derive(Clone, Copy, Default)]
pub struct Piece {
    /// It includes its decimal point. There is none before a colon that starts the line.
    pub digit: Option<Glyph>,
    /// A colon follows it, and takes no digit.
    pub has_colon: bool,
    /// The next digit, which is dark at the end of the line.
    pub next: Glyph,
}

/// A caller's text, which may not be UTF-8, and how to read it.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    bytes: &'a [u8],
    pub style: TextStyle,
    pub own: &'a OwnGlyphs,
    typeface: &'a Typeface,
}

impl<'a> Line<'a> {
    pub fn new(
        bytes: &'a [u8],
        style: TextStyle,
        own: &'a OwnGlyphs,
        typeface: &'a Typeface,
    ) -> Self {
        Self {
            bytes,
            style,
            own,
            typeface,
        }
    }

    /// Emits the pieces from the left. Unless `keeps_colons`, a colon is a decimal point.
    /// In a bitmap font, each separator is a digit of its own.
    ///
    /// A character with no glyph is an error, unless it comes after the first `needed` digits.
    pub fn each_piece(
        &self,
        keeps_colons: bool,
        needed: usize,
        emit: &mut dyn FnMut(Piece),
    ) -> Result<()> {
        check_length(self.bytes)?;
        let mut joiner = Joiner {
            before: Piece::default(),
            last: Piece::default(),
            digits: 0,
            font: self.typeface.bitmap(),
            emit,
        };
        let is_known = |&it: &char| self.typeface.has(it) || self.own.get(it).is_some();
        let is_all_known = |text: &&str| text.chars().all(|it| is_known(&it));
        for (offset, character) in characters(self.bytes) {
            let mut add = |character| match (self.own.get(character), character) {
                (Some(own), _) => joiner.add(own),
                (None, _) if joiner.font.is_some() => joiner.add(Glyph::of_character(character)),
                (None, ':') if keeps_colons => joiner.last.has_colon = true,
                (None, ':') => joiner.add_separator(Separator::Colon),
                (None, ',') => joiner.add_separator(Separator::Comma),
                (None, '.') => joiner.add_separator(Separator::Point),
                (None, _) => joiner.add(Glyph::of_character(character)),
            };
            if let Some(character) = character.filter(is_known) {
                add(character);
            } else if let Some(likeness) = character.and_then(likeness).filter(is_all_known) {
                likeness.chars().for_each(add);
            } else if let Some(twin) = character.and_then(font::twin).filter(is_known) {
                add(twin);
            } else if self.style.lenient || joiner.digits >= needed {
                joiner.add(Glyph::default());
            } else {
                // Text in another encoding can begin with something that passes for UTF-8.
                utf8(self.bytes)?;
                return Err(no_glyph(character.unwrap_or_default(), offset));
            }
        }
        // These push the last two pieces out.
        (0..2).for_each(|_| joiner.add(Glyph::default()));
        Ok(())
    }
}

/// Each character with its offset. A byte that is not UTF-8 gives `None`.
fn characters(bytes: &[u8]) -> impl Iterator<Item = (usize, Option<char>)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let character = match *bytes.get(offset)? {
            byte @ ..0x80 => Some(char::from(byte)),
            _ => {
                let next = &bytes[offset..bytes.len().min(offset + 4)];
                next.utf8_chunks().next()?.valid().chars().next()
            }
        };
        let start = offset;
        offset += character.map_or(1, char::len_utf8);
        Some((start, character))
    })
}

/// Holds each digit back until the next is complete, since a decimal point may yet join that one.
struct Joiner<'a> {
    before: Piece,
    last: Piece,
    digits: usize,
    font: Option<&'a BitmapFont>,
    emit: &'a mut dyn FnMut(Piece),
}

impl Joiner<'_> {
    fn add(&mut self, mut glyph: Glyph) {
        glyph.advance = self.font.map_or(0, |font| font.advance(glyph));
        self.before.next = self.last.digit.unwrap_or_default();
        if self.before.digit.is_some() || self.before.has_colon {
            (self.emit)(self.before);
        }
        self.before = std::mem::take(&mut self.last);
        self.last.digit = Some(glyph);
        self.digits += 1;
    }

    fn add_separator(&mut self, separator: Separator) {
        if self.last.digit.is_none_or(Glyph::has_point) {
            self.add(Glyph::default());
        }
        self.last.digit = self.last.digit.map(|it| it.with_separator(separator));
    }
}

fn check_length(text: &[u8]) -> Result<()> {
    if text.len() > LIMIT {
        let message = format!("the text is longer than {LIMIT} bytes: show it in parts");
        return Err(ErrorKind::Argument.because(message));
    }
    Ok(())
}

fn no_glyph(character: char, offset: usize) -> Error {
    let name = invisible_name(character);
    let advice = match (character, name) {
        ('\n' | '\r', _) => "remove the line ending",
        (_, Some(_)) => "remove it",
        (_, None) => "use another character, or set a glyph for it",
    };
    let name = name.map_or_else(|| format!("`{character}`"), String::from);
    let code = u32::from(character);
    ErrorKind::Text.because(format_args!(
        "no glyph for {name} (U+{code:04X}) at byte {offset} of the text: {advice}"
    ))
}
