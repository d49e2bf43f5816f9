//! From lit LEDs back to the text that a person would read.

use super::canvas::{Image, Lamp};
use super::sheet::Sheet;
use crate::text::{POINT, font};

impl Sheet {
    /// Reads `seen`, which is what is lit while this sheet is showing. Where a position is lit as
    /// its glyph should be, the sheet knows which of several like characters it is.
    pub fn read(&self, seen: &Image) -> String {
        let face = &self.canvas.face;
        let has_colon_before = |position| {
            face.colons.iter().enumerate().any(|(index, colon)| {
                let mut lamps = seen.indicators[colon.leds.clone()].iter();
                self.colons.place(index) == position && lamps.any(|&lamp| lamp != Lamp::Off)
            })
        };
        let mut text = String::new();
        for position in 0..=face.width() {
            text.extend(has_colon_before(position).then_some(':'));
            if let Some(cell) = seen.cells.get(position) {
                text.push(self.character(position, seen));
                text.extend((cell.segments & POINT != 0).then_some('.'));
            }
        }
        text
    }

    fn character(&self, position: usize, seen: &Image) -> char {
        let lit = seen.cells[position].segments & !POINT;
        let wanted = self.segments(position) & self.canvas.face.fitted[position] & !POINT;
        let known = self
            .canvas
            .glyph(position)
            .character
            .filter(|_| lit == wanted);
        match lit {
            0 => ' ',
            _ => known.or_else(|| font::recognise(lit)).unwrap_or('?'),
        }
    }
}
