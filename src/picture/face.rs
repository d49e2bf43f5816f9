//! What a panel has to show things on, as a person sees it.

use std::ops::Range;

use crate::error::{ErrorKind, Result, nearest};

/// The positions and indicator LEDs of a panel. It says nothing of chips or wiring.
#[derive(Debug, Default)]
pub struct Face {
    /// The number of positions.
    pub width: usize,
    /// A name may occur more than once.
    pub indicators: Vec<Indicator>,
}

#[derive(Debug)]
pub struct Indicator {
    /// In lower case.
    pub name: String,
    /// The positions of the display module that it is part of.
    pub module: Range<usize>,
}

pub fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

impl Face {
    /// The positions of a field, if it lies on the panel.
    pub fn field(&self, position: usize, count: usize) -> Result<Range<usize>> {
        if position >= self.width || count > self.width - position {
            let asked = match count {
                0 | 1 => format!("position {position} is"),
                _ => format!("{count} digits from position {position} go"),
            };
            let last = self.width - 1;
            return Err(ErrorKind::Argument.because(format_args!(
                "{asked} off the panel, whose positions are 0 to {last}"
            )));
        }
        Ok(position..position + count)
    }

    /// The indices of the indicator LEDs with this name, in any case. There is at least one.
    pub fn named(&self, name: &str) -> Result<impl Iterator<Item = usize> + Clone> {
        let all = 0..self.indicators.len();
        let found = all.filter(move |&led| self.indicators[led].name.eq_ignore_ascii_case(name));
        if found.clone().next().is_some() {
            return Ok(found);
        }
        let names = self.indicators.iter().map(|led| led.name.as_str());
        let advice = match nearest(name, names) {
            Some(known) => format!("did you mean `{known}`?"),
            None => "name it in the spec, as in led.wifi=4.a".into(),
        };
        Err(ErrorKind::Argument.because(format_args!(
            "the panel has no LED called `{name:.64}`: {advice}"
        )))
    }

    /// The index of the `led.colon` of each module that has a digit in `field`.
    pub fn colons(&self, field: &Range<usize>) -> impl Iterator<Item = usize> {
        let is_near = |led: &Indicator| led.name == "colon" && overlap(&led.module, field);
        (0..self.indicators.len()).filter(move |&led| is_near(&self.indicators[led]))
    }
}
