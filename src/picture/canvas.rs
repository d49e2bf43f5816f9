//! Glyphs by position, and the image that they make.

use std::sync::Arc;

use super::face::Face;
use crate::text::{Glyph, Segments};

/// One position, with its effects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// A segment is kept even if it has no LED here, since a shift may bring it to one.
    pub segments: Segments,
    pub blink: bool,
    pub blank: bool,
}

/// The state of an indicator LED.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lamp {
    Off,
    On,
    Blinking,
}

impl From<bool> for Lamp {
    fn from(on: bool) -> Self {
        if on { Self::On } else { Self::Off }
    }
}

/// What each position and indicator LED of a face shows.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Image {
    pub cells: Vec<Cell>,
    pub indicators: Vec<Lamp>,
}

impl Image {
    pub fn dark(face: &Face) -> Self {
        Self {
            cells: vec![Cell::default(); face.width()],
            indicators: vec![Lamp::Off; face.indicators.len()],
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.cells.copy_from_slice(&other.cells);
        self.indicators.copy_from_slice(&other.indicators);
    }
}

pub struct Canvas {
    pub face: Arc<Face>,
    pub image: Image,
    glyphs: Vec<Glyph>,
}

impl Canvas {
    pub fn new(face: Arc<Face>) -> Self {
        Self {
            image: Image::dark(&face),
            glyphs: vec![Glyph::default(); face.width()],
            face,
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.image.copy_from(&other.image);
        self.glyphs.copy_from_slice(&other.glyphs);
    }

    pub fn glyph(&self, position: usize) -> Glyph {
        self.glyphs[position]
    }

    pub fn put(&mut self, position: usize, glyph: Glyph) {
        self.glyphs[position] = glyph;
        self.image.cells[position].segments = glyph.shape();
    }

    /// Moves the glyphs to the right, or to the left if `by` is negative. The effects stay.
    pub fn shift(&mut self, by: i32, wrap: bool) {
        let width = self.glyphs.len();
        if width == 0 {
            return;
        }
        self.glyphs
            .rotate_right(by.rem_euclid(width as i32) as usize);
        for position in 0..width {
            let has_entered = !(0..width as i32).contains(&(position as i32 - by));
            match has_entered && !wrap {
                true => self.put(position, Glyph::default()),
                false => self.put(position, self.glyphs[position]),
            }
        }
    }

    pub fn clear(&mut self) {
        self.glyphs.fill(Glyph::default());
        self.image.cells.fill(Cell::default());
        self.image.indicators.fill(Lamp::Off);
    }
}
