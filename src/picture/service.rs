//! The changes to a layer that only `zlgctl` makes: a clock's blink, and a borrower's picture.

use std::ops::Range;

use super::colons::Wanted;
use super::grid::{Image, LedState};
use super::layer::Layer;
use crate::text::{self, Glyph};

impl Layer {
    /// Puts out the colons of a text in `field`, or else its points, or else its dashes. No
    /// character moves, and other fields keep theirs.
    pub fn hide_separators(&mut self, field: Range<usize>) {
        let geometry = self.grid.geometry.clone();
        if geometry.typeface.bitmap().is_some() {
            let columns = geometry.size.columns(&field);
            let _ = self.grid.erase_letters(columns.clone(), ".,:")
                || self.grid.erase_letters(columns, "-");
        } else if !self.colons.hide(&field) {
            let has_points = field.clone().any(|it| self.grid.glyph(it).has_point());
            for position in field {
                let glyph = self.grid.glyph(position);
                // Digits that have no decimal points show one as an underscore.
                match (glyph.character, has_points) {
                    (Some('-'), false) | (Some('_'), _) => {
                        self.grid.put(position, Glyph::default())
                    }
                    _ => self.grid.set_point(position, false),
                }
            }
        }
    }

    /// Takes over digits that another program has lit, and adds its indicator LEDs. Its colons become
    /// a text's, so that they go out with the digits. What is lit in `blinking` blinks.
    pub fn adopt(&mut self, seen: &Image, blinking: &Image) {
        let geometry = self.grid.geometry.clone();
        let (all, size) = (0..geometry.width(), geometry.size);
        let mut glyphs = seen.cells.iter().map(|it| Glyph::of_segments(it.segments));
        self.write(0, &mut glyphs);
        self.grid.clear_columns(&(0..size.width));
        let count = size.width * size.height;
        self.grid.image.pixels[..count].copy_from_slice(&seen.pixels[..count]);
        for position in all.clone() {
            let pixels = blinking
                .pixels
                .get(size.pixels(size.columns(&(position..position + 1))));
            let has_pixels = pixels.is_some_and(|it| it.contains(&true));
            self.set_blink(
                position,
                blinking.cells[position].segments & !text::POINT != 0 || has_pixels,
            );
        }
        let (is_lit, mut wanted) = (
            |led: usize| seen.indicators[led] != LedState::Off,
            Wanted::default(),
        );
        for (index, colon) in geometry.colons.iter().enumerate() {
            if colon.leds.clone().any(is_lit) && !all.is_empty() {
                wanted.add(&geometry, &all, self.colons.place(&geometry, index));
            }
        }
        self.colons.follow_text(&mut self.grid, &all, &wanted);
        let is_colon = |led| geometry.colons.iter().any(|it| it.leds.contains(&led));
        for led in (0..seen.indicators.len()).filter(|&it| is_lit(it) && !is_colon(it)) {
            let blinks = blinking.indicators[led] != LedState::Off;
            self.set_indicator(
                led,
                if blinks {
                    LedState::Blinking
                } else {
                    LedState::On
                },
            );
        }
    }
}
