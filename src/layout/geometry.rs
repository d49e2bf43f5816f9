//! What a picture needs to know of a layout.

use std::ops::Range;

use super::Layout;
use super::wiring::COLONS;
use crate::picture::{Colon, Geometry};
use crate::text::{Font, POINT, Segments};

impl Layout {
    pub fn geometry(&self) -> Geometry {
        Geometry {
            fitted: (0..self.digits.len()).map(|it| self.fitted(it)).collect(),
            fonts: self.digits.iter().map(|it| it.font).collect(),
            size: self.size,
            typeface: self.typeface.clone(),
            indicators: self.indicators.iter().map(|it| it.0.clone()).collect(),
            colons: (0..self.chips.len())
                .flat_map(|it| self.colons(it))
                .collect(),
        }
    }

    fn fitted(&self, position: usize) -> Segments {
        match self.digits[position].font {
            Font::Dots if (position + 1) * self.size.pitch > self.size.width => {
                Font::Dots.segments() & !POINT
            }
            Font::Dots => Font::Dots.segments(),
            _ => self.digits[position].gather(|_| true),
        }
    }

    fn colons(&self, chip: usize) -> Vec<Colon> {
        let [Some(first), second] = COLONS.map(|name| self.leds_named(chip, name)) else {
            return Vec::new();
        };
        let (positions, places) = (&self.chips[chip].positions, &self.chips[chip].colon_places);
        let module = match positions.is_empty() {
            true => 0..self.digits.len(),
            false => positions.clone(),
        };
        // Both colons may be wired to one output.
        let leds = [first.clone(), second.unwrap_or(first)];
        let colon = |(nth, leds)| {
            let place = places.get(nth).map(|&it| module.start + usize::from(it));
            // Version 1.0 knew no places, and let any digit of a clock module light its colon.
            let is_clock = module.len() == 4 && places[..] == [2];
            let beside = place.filter(|_| !is_clock).map(|it| it - 1..it + 1);
            let reach = beside.unwrap_or(module.clone());
            Colon { leds, reach, place }
        };
        let fitted = leds.into_iter().take(places.len().max(1));
        fitted.enumerate().map(colon).collect()
    }

    /// The indices of a chip's indicator LEDs with this name, if it has any.
    fn leds_named(&self, chip: usize, name: &str) -> Option<Range<usize>> {
        let is_it = |(its, led): &(String, super::Led)| led.is_on(chip) && its == name;
        let first = self.indicators.iter().position(is_it)?;
        Some(first..self.indicators.iter().rposition(is_it)? + 1)
    }
}
