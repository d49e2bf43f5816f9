//! What a panel has to show things on, as a person sees it.

use std::ops::Range;

use super::matrix::Size;
use crate::error::{ErrorKind, Result, nearest};
use crate::text::{Font, POINT, Segments, Typeface};

/// The positions and indicator LEDs of a panel. It says nothing of chips or wiring.
#[derive(Debug, Default)]
pub struct Geometry {
    /// For each position, the segments that have an LED.
    pub fitted: Vec<Segments>,
    /// The name of each indicator LED, in lower case. Several may have the same name.
    pub indicators: Vec<String>,
    pub colons: Vec<Colon>,
    /// The kind of each position.
    pub fonts: Vec<Font>,
    pub size: Size,
    pub typeface: Typeface,
}

#[derive(Clone, Debug)]
pub struct Colon {
    /// Its indices among the indicator LEDs.
    pub leds: Range<usize>,
    /// A text can use it if its field has one of these positions.
    pub reach: Range<usize>,
    /// The position that it stands before, if that is known.
    pub place: Option<usize>,
}

pub fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

impl Colon {
    /// Whether text in `field` can use it.
    pub fn serves(&self, field: &Range<usize>) -> bool {
        overlap(&self.reach, field)
    }
}

impl Geometry {
    /// The number of positions.
    pub fn width(&self) -> usize {
        self.fitted.len()
    }

    pub fn has_point(&self, position: usize) -> bool {
        self.fitted[position] & POINT != 0
    }

    /// Whether `colon` is wired to the same output as another.
    pub fn shares_led(&self, colon: &Colon) -> bool {
        self.colons
            .iter()
            .filter(|it| it.leds == colon.leds)
            .count()
            > 1
    }

    /// The segments that the panel's kinds of digit have between them.
    pub fn segments(&self) -> Segments {
        self.fonts
            .iter()
            .fold(0xff, |all, font| all | font.segments())
    }

    /// The positions of a field, if it lies on the panel.
    pub fn field(&self, position: usize, count: usize) -> Result<Range<usize>> {
        let Some(last) = self.width().checked_sub(1) else {
            let none = || match self.size.width {
                0 => ErrorKind::Argument.because("the panel has no digits"),
                _ => ErrorKind::Argument.because(
                    "the matrix has no room for a character of its font: the default font needs 5 \
                     by 7 pixels, and font=small needs 3 by 5",
                ),
            };
            return (position == 0 && count == 0)
                .then_some(0..0)
                .ok_or_else(none);
        };
        if position > last || count > self.width() - position {
            let asked = match count {
                0 | 1 => format!("position {position} is"),
                _ => format!("{count} digits from position {position} go"),
            };
            return Err(ErrorKind::Argument.because(format_args!(
                "{asked} off the panel, whose positions are 0 to {last}"
            )));
        }
        Ok(position..position + count)
    }

    /// A field for text or a number, which cannot be empty.
    pub fn text_field(&self, position: usize, width: usize) -> Result<Range<usize>> {
        if width == 0 && self.width() > 0 {
            return Err(ErrorKind::Argument.because("a field must be at least one digit wide"));
        }
        self.field(position, width.max(1))
    }

    /// The indices of the indicator LEDs with this name, in any case. There is at least one.
    pub fn named(&self, name: &str) -> Result<impl Iterator<Item = usize> + Clone> {
        let all = 0..self.indicators.len();
        let found = all.filter(move |&led| self.indicators[led].eq_ignore_ascii_case(name));
        if found.clone().next().is_some() {
            return Ok(found);
        }
        let advice = match nearest(name, self.indicators.iter().map(String::as_str)) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("name it in the spec, as in led.{name:.64}=4.a"),
        };
        Err(ErrorKind::Argument.because(format_args!(
            "the panel has no LED called `{name:.64}`: {advice}"
        )))
    }
}
