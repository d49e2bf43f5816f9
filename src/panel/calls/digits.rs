//! The calls that set digits. Each of them ends a scroll.

use std::ops::Range;

use super::refuse;
use crate::chip::Ram;
use crate::error::{ErrorKind, Result};
use crate::layout::Scene;
use crate::panel::Panel;
use crate::picture::{Face, Segments};
use crate::text::{self, Decode, NumberStyle, TextStyle};

/// Sixteen of the largest chip.
const MOST_DIGITS: usize = 16 * size_of::<Ram>();

/// A field for text or a number, which cannot be empty.
fn text_field(face: &Face, position: usize, width: usize) -> Result<Range<usize>> {
    match width {
        0 => refuse("a field is at least one digit wide"),
        _ => face.field(position, width),
    }
}

impl Panel {
    /// Shows one digit as the chips' own decoders would, with its decimal point if `point`.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.download(zlg::Decode::Hex, 0, true, 0xa)?; // "A."
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if the position is off the panel or the mode has no
    /// such code, or a [bus error](Self#errors).
    pub fn download(&self, mode: Decode, position: usize, point: bool, data: u8) -> Result<()> {
        self.write(position, &[mode.segments(data)? | u8::from(point) << 7])
    }

    /// Sets the segments of the digits from `position` on.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.write(0, &[0x76, 0x30])?; // "HI"
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if a position is off the panel, or a [bus
    /// error](Self#errors).
    pub fn write(&self, position: usize, segments: &[u8]) -> Result<()> {
        self.edit(|Scene { picture, .. }| {
            picture.face.field(position, segments.len())?;
            picture.write(position, segments.iter().copied());
            Ok(())
        })
    }

    /// Shows `text` from the left, and blanks the rest. `.`, `,` and `:` light a decimal point.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.text("21.5°C")?;
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Range`](ErrorKind::Range) if it is too long, [`Text`](ErrorKind::Text) for a character
    /// with no glyph, or a [bus error](Self#errors).
    pub fn text(&self, text: &str) -> Result<()> {
        self.text_at(0, self.digits(), text, TextStyle::new())
    }

    /// Like [`text`](Self::text), in the `width` digits from `position` on.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.text_at(4, 4, "On", zlg::TextStyle::new().right(true))?;
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`text`](Self::text), and [`Argument`](crate::ErrorKind::Argument) for a field that
    /// is empty or off the panel.
    pub fn text_at(
        &self,
        position: usize,
        width: usize,
        text: &str,
        style: TextStyle,
    ) -> Result<()> {
        self.edit(|Scene { picture, .. }| {
            let field = text_field(&picture.face, position, width)?;
            let has_colon = picture.face.colons(&field).next().is_some();
            let digits = &mut [0; MOST_DIGITS][..width];
            let colon = text::fill(digits, text, style, has_colon)?;
            picture.write(position, digits.iter().copied());
            picture.set_colon(field, colon);
            Ok(())
        })
    }

    /// Shows a number at the right of the `width` digits from `position` on.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.number(0, 4, -9.96, zlg::NumberStyle::new().decimals(Some(1)))?; // "-10.0"
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Range`](ErrorKind::Range) for what cannot fit, NaN and infinity. The field then shows
    /// dashes, because a stale reading must not stay up. [`Argument`](crate::ErrorKind::Argument)
    /// for a field that is empty or off the panel, or a [bus error](Self#errors).
    pub fn number(
        &self,
        position: usize,
        width: usize,
        value: f64,
        style: NumberStyle,
    ) -> Result<()> {
        let mut fitted = Ok(());
        self.edit(|Scene { picture, .. }| {
            text_field(&picture.face, position, width)?;
            let digits = &mut [0; MOST_DIGITS][..width];
            match text::number(digits, value, style) {
                Err(error) if error.kind() != ErrorKind::Range => return Err(error),
                result => fitted = result,
            }
            picture.write(position, digits.iter().copied());
            Ok(())
        })?;
        fitted
    }

    /// Moves the digits to the right, or to the left if `by` is negative. Dark ones come in.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.text("123")?;
    /// panel.shift(2)?; // "  123"
    /// # Ok::<(), zlg::Error>(())
    /// ```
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
                "cannot shift by {by}: the limit is {} either way",
                text::LIMIT
            ));
        }
        self.edit(|scene| {
            scene.picture.shift(by, wrap);
            Ok(())
        })
    }

    /// Switches one segment of a digit: a to g are 0 to 6, and the decimal point is 7.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.set_segment(0, 7, true)?;
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if there is no such position or segment, or a [bus
    /// error](Self#errors).
    pub fn set_segment(&self, position: usize, segment: u8, on: bool) -> Result<()> {
        if segment > 7 {
            return refuse(format_args!(
                "there is no segment {segment}: a to g are 0 to 6, the point is 7"
            ));
        }
        self.edit(|Scene { picture, .. }| {
            picture.face.field(position, 1)?;
            let others = picture.segments(position) & !(1 << segment);
            picture.write(position, [others | Segments::from(on) << segment]);
            Ok(())
        })
    }

    /// Clears digits, indicator LEDs, blink and blank.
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
        self.to_edit(|stage| {
            stage.check_no_batch("a reset")?;
            stage.amend(|scene| scene.reset(&self.layout));
            Ok(())
        })?;
        self.with_engine(|engine| engine.reset())
    }
}
