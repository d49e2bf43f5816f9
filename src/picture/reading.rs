//! From lit LEDs back to the text that a person would read.

use super::canvas::{Image, Lamp};
use super::sheet::Sheet;
use crate::text::font::PITCH;
use crate::text::{Font, POINT};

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
            match face.fonts.get(position) {
                Some(Font::Dots) => self.read_dots(position, seen, &mut text),
                Some(_) => self.read_segments(position, seen, &mut text),
                None => {}
            }
        }
        text
    }

    fn read_segments(&self, position: usize, seen: &Image, text: &mut String) {
        let (face, lit) = (&self.canvas.face, seen.cells[position].segments);
        let is_as_wanted = (lit ^ self.segments(position) & face.fitted[position]) & !POINT == 0;
        let known = self
            .canvas
            .glyph(position)
            .character
            .filter(|_| is_as_wanted);
        text.push(match lit & !POINT {
            0 => ' ',
            lit => known
                .or_else(|| face.fonts[position].recognise(lit))
                .unwrap_or('?'),
        });
        text.extend((lit & POINT != 0).then_some('.'));
    }

    fn read_dots(&self, position: usize, seen: &Image, text: &mut String) {
        let (face, glyph) = (&self.canvas.face, self.canvas.glyph(position));
        let columns = position * PITCH..face.size.width.min((position + 1) * PITCH);
        let pixels = face.size.pixels(columns);
        let seen = &seen.pixels[pixels.clone()];
        let is_as_wanted = *seen == self.image().pixels[pixels];
        let mut columns = seen.chunks(face.size.height).take(PITCH - 1);
        let is_dark = columns.all(|column| !column[face.size.text_rows()].contains(&true));
        let figure = || Font::Dots.recognise(self.segments(position) & !POINT);
        let known = glyph.character.or_else(figure).filter(|_| is_as_wanted);
        text.push(if is_dark { ' ' } else { known.unwrap_or('?') });
        if is_as_wanted && glyph.has_point() && face.has_point(position) {
            text.push(if glyph.has_colon { ':' } else { '.' });
        }
    }
}
