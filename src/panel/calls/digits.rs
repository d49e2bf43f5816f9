//! The calls that set digits, or tell what they show.

use std::ops::Range;

use super::refuse;
use crate::chip::Ram;
use crate::error::{ErrorKind, Result};
use crate::panel::{Engine, Panel};
use crate::picture::Picture;
use crate::text::{self, Decode, NumberStyle, TextStyle};

/// Sixteen of the largest chip.
const MOST_DIGITS: usize = 16 * size_of::<Ram>();

/// A field for text or a number, which cannot be empty.
fn text_field(picture: &Picture, position: usize, width: usize) -> Result<Range<usize>> {
    match width {
        0 => refuse("a field is at least one digit wide"),
        _ => picture.field(position, width),
    }
}

impl Panel {
    /// Shows one digit as the chips' own decoders would, with its point if `point`.
    pub fn download(&self, mode: Decode, position: usize, point: bool, data: u8) -> Result<()> {
        self.write(position, &[mode.segments(data)? | u8::from(point) << 7])
    }

    /// Sets the segments of the digits from `position` on.
    pub fn write(&self, position: usize, segments: &[u8]) -> Result<()> {
        self.edit_digits(|picture| {
            let field = picture.field(position, segments.len())?;
            picture.write(field.start, segments.iter().copied());
            Ok(())
        })
    }

    /// Gives the wanted segments of the digits from `position` on, blanked or not.
    pub fn read(&self, position: usize, segments: &mut [u8]) -> Result<()> {
        self.with(|Engine { picture, .. }| {
            for (position, segments) in picture.field(position, segments.len())?.zip(segments) {
                *segments = picture.get(position);
            }
            Ok(())
        })
    }

    /// Shows `text` from the left, and blanks the rest. `.`, `,` and `:` light a digit's point.
    ///
    /// # Errors
    ///
    /// [`Range`](ErrorKind::Range) if it is too long, [`Text`](ErrorKind::Text) for a character with
    /// no glyph. The display is then as it was.
    pub fn text(&self, text: &str) -> Result<()> {
        self.text_at(0, self.digits(), text, TextStyle::new())
    }

    /// Like [`text`](Self::text), in the `width` digits from `position` on.
    pub fn text_at(
        &self,
        position: usize,
        width: usize,
        text: &str,
        style: TextStyle,
    ) -> Result<()> {
        self.edit_digits(|picture| {
            let (field, mut digits) = (text_field(picture, position, width)?, [0; MOST_DIGITS]);
            let colon = text::fill(&mut digits[..width], text, style, picture.has_colon(&field))?;
            picture.write(position, digits[..width].iter().copied());
            picture.set_colon(field, colon);
            Ok(())
        })
    }

    /// Shows a number at the right of the `width` digits from `position` on.
    ///
    /// # Errors
    ///
    /// [`Range`](ErrorKind::Range) for what cannot fit, NaN and infinity. The field then shows
    /// dashes, because a stale reading must not stay up.
    pub fn number(
        &self,
        position: usize,
        width: usize,
        value: f64,
        style: NumberStyle,
    ) -> Result<()> {
        let mut fitted = Ok(());
        self.edit_digits(|picture| {
            let (field, mut digits) = (text_field(picture, position, width)?, [0; MOST_DIGITS]);
            match text::number(&mut digits[..width], value, style) {
                Err(error) if error.kind() != ErrorKind::Range => return Err(error),
                result => fitted = result,
            }
            picture.write(field.start, digits[..width].iter().copied());
            Ok(())
        })?;
        fitted
    }

    /// Moves the digits to the right, or to the left if `by` is negative. Dark ones come in.
    pub fn shift(&self, by: i32) -> Result<()> {
        self.move_digits(by, |from, _| from)
    }

    /// Like [`shift`](Self::shift), but what leaves at one end comes in at the other.
    pub fn rotate(&self, by: i32) -> Result<()> {
        self.move_digits(by, i32::rem_euclid)
    }

    fn move_digits(&self, by: i32, source: fn(i32, i32) -> i32) -> Result<()> {
        if by.unsigned_abs() as usize > text::LIMIT {
            return refuse(format_args!(
                "cannot shift by {by}: the limit is {} either way",
                text::LIMIT
            ));
        }
        self.edit_digits(|picture| {
            let (width, mut old) = (picture.width(), [0; MOST_DIGITS]);
            for (position, segments) in old[..width].iter_mut().enumerate() {
                *segments = picture.get(position);
            }
            let sources =
                (0..width as i32).map(|to| usize::try_from(source(to - by, width as i32)).ok());
            picture.write(
                0,
                sources.map(|from| from.and_then(|from| old.get(from)).map_or(0, |&old| old)),
            );
            Ok(())
        })
    }

    /// Switches one segment of a digit: a is 0 … g is 6, and the point is 7.
    pub fn set_segment(&self, position: usize, segment: u8, on: bool) -> Result<()> {
        if segment > 7 {
            return refuse(format_args!(
                "there is no segment {segment}: a to g are 0 to 6, the point is 7"
            ));
        }
        self.edit_digits(|picture| {
            let others = picture.get(picture.field(position, 1)?.start) & !(1 << segment);
            picture.write(position, [others | u8::from(on) << segment]);
            Ok(())
        })
    }

    /// Clears digits, lone LEDs, blink and blank.
    pub fn clear(&self) -> Result<()> {
        self.edit_digits(|picture| {
            picture.clear();
            Ok(())
        })
    }

    /// Resets the chips, by pin where one is wired, to a dark display with every setting at its default.
    pub fn reset(&self) -> Result<()> {
        self.with(Engine::reset)
    }

    /// Draws the display in three lines of ASCII, and a fourth that names the lone LEDs that are lit.
    pub fn render(&self) -> Result<String> {
        self.with(|engine| Ok(engine.picture.draw()))
    }
}
