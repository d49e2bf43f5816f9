//! The calls that set segments. Each of them ends the scrolls whose digits it sets.

use super::refuse;
use crate::error::Result;
use crate::layout::Scene;
use crate::panel::Panel;
use crate::text::{self, Decode, Glyph};

impl Panel {
    /// Shows one digit as the chips' own decoders would, with its decimal point if `point`.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if the position is off the panel or the mode has no
    /// such code, or a [bus error](Self#errors).
    pub fn download(&self, mode: Decode, position: usize, point: bool, data: u8) -> Result<()> {
        let glyph = mode.glyph(data)?;
        self.edit(|Scene { picture, .. }| {
            picture.geometry.field(position, 1)?;
            picture
                .content
                .put(position, glyph.with_point(point || glyph.has_point()));
            Ok(())
        })
    }

    /// Sets the segments of the digits from `position` on.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if a position is off the panel, or a [bus
    /// error](Self#errors).
    pub fn write(&self, position: usize, segments: &[u8]) -> Result<()> {
        self.edit(|Scene { picture, .. }| {
            picture.geometry.field(position, segments.len())?;
            let mut glyphs = segments.iter().map(|&byte| Glyph::of_byte(byte));
            picture.content.write(position, &mut glyphs);
            Ok(())
        })
    }

    /// Moves the digits to the right, or to the left if `by` is negative. Dark ones come in.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) for a distance over 4096, or a [bus
    /// error](Self#errors).
    pub fn shift(&self, by: i32) -> Result<()> {
        self.move_digits(by, false)
    }

    /// Like [`shift`](Self::shift), but what leaves at one end comes in at the other.
    ///
    /// # Errors
    ///
    /// As for [`shift`](Self::shift).
    pub fn rotate(&self, by: i32) -> Result<()> {
        self.move_digits(by, true)
    }

    fn move_digits(&self, by: i32, wrap: bool) -> Result<()> {
        if by.unsigned_abs() as usize > text::LIMIT {
            return refuse(format_args!(
                "cannot shift by {by}: the limit is {} in each direction",
                text::LIMIT
            ));
        }
        self.edit(|scene| {
            scene.picture.content.shift(by, wrap);
            Ok(())
        })
    }

    /// Switches one segment of a digit: a to g are 0 to 6, and the decimal point is 7. On alphanumeric
    /// digits 0, 3 and 6 are a1, d1 and g1, and 8 to 16 are g2, h, j, k, l, m, n, a2 and d2.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if there is no such position or segment, or a [bus
    /// error](Self#errors).
    pub fn set_segment(&self, position: usize, segment: u8, on: bool) -> Result<()> {
        self.edit(|Scene { picture, .. }| {
            picture.geometry.field(position, 1)?;
            let last = picture.geometry.segments().ilog2();
            if u32::from(segment) > last {
                return refuse(format_args!(
                    "there is no segment {segment}: a to g are 0 to 6, the decimal point is 7, \
                     and this panel's last segment is {last}"
                ));
            }
            picture.content.set_segment(position, segment, on);
            Ok(())
        })
    }

    /// Clears digits, indicator LEDs, blink and blank. A notice stays until its time is up.
    ///
    /// # Errors
    ///
    /// A [bus error](Self#errors).
    pub fn clear(&self) -> Result<()> {
        self.edit(|scene| {
            scene.clear();
            Ok(())
        })
    }

    /// Resets the chips, by pin where one is wired, to a dark display with the default settings.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) inside a batch, or a [bus error](Self#errors).
    pub fn reset(&self) -> Result<()> {
        self.edit_after_read_back(|buffer| {
            buffer.check_no_batch("a reset")?;
            buffer.amend(Scene::reset);
            Ok(())
        })?;
        self.with_engine(|engine| engine.reset())
    }
}
