//! A line of text as digits, with its points folded in.

use super::{POINT, font};
use crate::error::{Error, ErrorKind, Result};

/// The most bytes of a text.
pub const LIMIT: usize = 4096;

/// How text is placed in its field. By default it starts at the left, and must fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextStyle {
    right: bool,
    clip: bool,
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
}

/// `bytes` as text, or an error that says where they are not UTF-8.
#[doc(hidden)]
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

/// Fills all of `field` with `text`, or leaves it untouched on an error.
///
/// With `colon_led` a colon takes no digit and no point, and the result says if there was one.
#[doc(hidden)]
pub fn fill(field: &mut [u8], text: &str, style: TextStyle, colon_led: bool) -> Result<bool> {
    let (mut needed, width) = (0, field.len());
    each_cell(text, colon_led, |_| needed += 1)?;
    if needed > width && !style.clip {
        return Err(ErrorKind::Range.because(format_args!(
            "the text needs {needed} digits and has {width}: shorten, clip or scroll it"
        )));
    }
    let spare = width.saturating_sub(needed);
    field.fill(0);
    let mut digits = field.iter_mut().skip(if style.right { spare } else { 0 });
    each_cell(text, colon_led, |cell| {
        if let Some(digit) = digits.next() {
            *digit = cell;
        }
    })
}

/// Replaces `out` with a byte for each digit of `text`, or leaves it untouched on an error.
#[doc(hidden)]
pub fn cells(text: &str, out: &mut Vec<u8>) -> Result<()> {
    each_cell(text, false, |_| ())?;
    out.clear();
    each_cell(text, false, |cell| out.push(cell))?;
    Ok(())
}

/// Emits each digit from the left, and tells whether a colon was left to its LED.
fn each_cell(text: &str, colon_led: bool, mut emit: impl FnMut(u8)) -> Result<bool> {
    check_length(text.as_bytes())?;
    // The last digit is held back, since the next character may be its point.
    let mut held = None;
    let mut add = |shape| match &mut held {
        Some(cell) if shape == POINT && *cell & POINT == 0 => *cell |= POINT,
        _ => held.replace(shape).into_iter().for_each(&mut emit),
    };
    let mut has_colon = false;
    for (offset, character) in text.char_indices() {
        match character {
            ':' | '：' if colon_led => has_colon = true,
            ' '..='~' => add(font::ascii(character as u8)),
            '！'..='～' => add(font::ascii((character as u32 - '！' as u32) as u8 + b'!')),
            '\u{3000}' => add(font::ascii(b' ')),
            '\u{2212}' => add(font::ascii(b'-')),
            '°' | 'º' | '˚' => add(font::DEGREE),
            '\u{b5}' | '\u{3bc}' => add(font::MICRO),
            '℃' | '℉' => {
                add(font::DEGREE);
                add(font::ascii(if character == '℃' { b'C' } else { b'F' }));
            }
            _ => return Err(no_glyph(character, offset)),
        }
    }
    held.into_iter().for_each(emit);
    Ok(has_colon)
}

fn check_length(text: &[u8]) -> Result<()> {
    if text.len() > LIMIT {
        let message = format!("the text is longer than {LIMIT} bytes: show it in parts");
        return Err(ErrorKind::Argument.because(message));
    }
    Ok(())
}

fn no_glyph(character: char, offset: usize) -> Error {
    let advice = match character {
        '\n' | '\r' => "remove the line ending",
        _ => "use printable ASCII, °, µ, ℃ or ℉, or write the segments yourself",
    };
    let code = u32::from(character);
    ErrorKind::Text.because(format_args!(
        "no glyph for `{character}` (U+{code:04X}) at byte {offset} of the text: {advice}"
    ))
}
