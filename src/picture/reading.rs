//! From lit LEDs back to the text that a person would read.

use super::grid::{Image, LedState};
use super::layer::Layer;
use crate::text::font::PITCH;
use crate::text::{Font, POINT};

impl Layer {
    /// Reads `seen`, which is what is lit while this layer is showing. Where a position is lit as
    /// its glyph should be, the layer knows which of several like characters it is.
    pub fn read(&self, seen: &Image) -> String {
        let geometry = &self.grid.geometry;
        if geometry.typeface.bitmap().is_some() {
            return self.grid.read_letters(seen);
        }
        let has_colon_before = |position| {
            geometry.colons.iter().enumerate().any(|(index, colon)| {
                let mut states = seen.indicators[colon.leds.clone()].iter();
                self.colons.place(geometry, index) == position
                    && states.any(|&state| state != LedState::Off)
            })
        };
        let mut text = String::new();
        for position in 0..=geometry.width() {
            text.extend(has_colon_before(position).then_some(':'));
            match geometry.fonts.get(position) {
                Some(Font::Dots) => self.read_dots(position, seen, &mut text),
                Some(_) => self.read_segments(position, seen, &mut text),
                None => {}
            }
        }
        text
    }

    fn read_segments(&self, position: usize, seen: &Image, text: &mut String) {
        let (geometry, lit) = (&self.grid.geometry, seen.cells[position].segments);
        let is_as_wanted =
            (lit ^ self.segments(position) & geometry.fitted[position]) & !POINT == 0;
        let known = self.grid.glyph(position).character.filter(|_| is_as_wanted);
        text.push(match lit & !POINT {
            0 => ' ',
            lit => known
                .or_else(|| geometry.fonts[position].recognise(lit))
                .unwrap_or('?'),
        });
        text.extend((lit & POINT != 0).then_some('.'));
    }

    fn read_dots(&self, position: usize, seen: &Image, text: &mut String) {
        let (geometry, glyph) = (&self.grid.geometry, self.grid.glyph(position));
        let columns = position * PITCH..geometry.size.width.min((position + 1) * PITCH);
        let pixels = geometry.size.pixels(columns);
        let seen = &seen.pixels[pixels.clone()];
        let is_as_wanted = *seen == self.image().pixels[pixels];
        let mut columns = seen.chunks(geometry.size.height).take(PITCH - 1);
        let is_dark = columns.all(|column| !column[geometry.size.text_rows()].contains(&true));
        let figure = || Font::Dots.recognise(self.segments(position) & !POINT);
        let known = glyph.character.or_else(figure).filter(|_| is_as_wanted);
        // A scroll may be between positions, and then the nearest characters are read.
        let is_moving = is_as_wanted && self.scrolls.number_at(position).is_some();
        let is_space = if is_moving { glyph.is_blank() } else { is_dark };
        text.push(if is_space { ' ' } else { known.unwrap_or('?') });
        text.extend(
            glyph
                .separator()
                .filter(|_| is_as_wanted && geometry.has_point(position)),
        );
    }
}
