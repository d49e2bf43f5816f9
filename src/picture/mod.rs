//! What the user wants shown, by position, in layers: content, a scroll over it, and effects.
//!
//! Nothing here knows a chip, a bus, a thread or a clock. Time is an argument.

mod face;
mod scroll;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use face::overlap;
pub use face::{Face, Indicator};
use scroll::Scroll;

use crate::error::Result;

/// The lit segments of one position. Segment a is bit 0, g is bit 6 and the decimal point is bit 7.
pub type Segments = u32;

/// One position, with its effects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// A segment is kept even if it has no LED here, since a shift may bring it to one.
    pub segments: Segments,
    pub blink: bool,
    pub blank: bool,
}

/// The layers of a picture, merged.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Image {
    pub cells: Vec<Cell>,
    /// Whether each of the face's indicator LEDs is lit.
    pub indicators: Vec<bool>,
}

pub struct Picture {
    pub face: Arc<Face>,
    content: Image,
    pub scroll: Scroll,
    /// The field whose text lit the colon.
    colon_field: Range<usize>,
}

impl Image {
    pub fn dark(face: &Face) -> Self {
        Self {
            cells: vec![Cell::default(); face.width],
            indicators: vec![false; face.indicators.len()],
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.cells.copy_from_slice(&other.cells);
        self.indicators.copy_from_slice(&other.indicators);
    }
}

impl Picture {
    pub fn new(face: Arc<Face>) -> Self {
        Self {
            content: Image::dark(&face),
            scroll: Scroll::new(),
            colon_field: 0..0,
            face,
        }
    }

    /// Becomes equal to another picture of the same face, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.content.copy_from(&other.content);
        self.scroll.copy_from(&other.scroll);
        self.colon_field = other.colon_field.clone();
    }

    /// Merges the layers into an image of the same face.
    pub fn compose(&self, image: &mut Image) {
        image.copy_from(&self.content);
        overlay(&self.scroll, &mut image.cells);
    }

    /// The wanted segments of a position, whether it is blanked or not.
    pub fn segments(&self, position: usize) -> Segments {
        let scrolled = self.scroll.at(position).map(Segments::from);
        scrolled.unwrap_or(self.content.cells[position].segments)
    }

    /// Sets digits from `first` on. This ends a scroll, whose text stays in the other digits.
    pub fn write(&mut self, first: usize, digits: impl IntoIterator<Item = impl Into<Segments>>) {
        self.end_scroll();
        for (cell, segments) in self.content.cells[first..].iter_mut().zip(digits) {
            cell.segments = segments.into();
        }
    }

    /// Moves the digits to the right, or to the left if `by` is negative.
    pub fn shift(&mut self, by: i32, wrap: bool) {
        self.end_scroll();
        let cells = &mut self.content.cells;
        let (width, distance) = (cells.len(), by.unsigned_abs() as usize);
        let split = by.rem_euclid(width as i32) as usize;
        // Three reversals rotate the segments in place, and leave the effects where they are.
        for part in [0..width, 0..split, split..width] {
            let cells = &mut cells[part];
            let (left, right) = cells.split_at_mut(cells.len() / 2);
            for (left, right) in left.iter_mut().zip(right.iter_mut().rev()) {
                std::mem::swap(&mut left.segments, &mut right.segments);
            }
        }
        let entering = match (wrap, by < 0) {
            (true, _) => 0..0,
            (_, true) => width.saturating_sub(distance)..width,
            (_, false) => 0..distance.min(width),
        };
        self.write(entering.start, entering.map(|_| 0_u8));
    }

    /// Covers the digits with a scroll of `text`, which waits to be started.
    pub fn load_scroll(&mut self, text: &str, step: Duration, looping: bool) -> Result<()> {
        self.scroll.load(text, self.face.width, step, looping)
    }

    /// Stops a scroll where it is.
    pub fn end_scroll(&mut self) {
        overlay(&self.scroll, &mut self.content.cells);
        self.scroll.end();
    }

    pub fn set_blink(&mut self, position: usize, on: bool) {
        self.content.cells[position].blink = on;
    }

    pub fn set_blank(&mut self, position: usize, on: bool) {
        self.content.cells[position].blank = on;
    }

    pub fn set_indicator(&mut self, index: usize, on: bool) {
        self.content.indicators[index] = on;
    }

    pub fn set_led(&mut self, name: &str, on: bool) -> Result<()> {
        for index in self.face.named(name)? {
            self.content.indicators[index] = on;
        }
        Ok(())
    }

    /// Follows the text just put in `field`. One field's text does not darken another's colon.
    pub fn set_colon(&mut self, field: Range<usize>, on: bool) {
        if on || field.len() == self.face.width || overlap(&field, &self.colon_field) {
            for index in self.face.colons(&field) {
                self.content.indicators[index] = on;
            }
            self.colon_field = if on { field } else { 0..0 };
        }
    }

    /// Clears every layer.
    pub fn clear(&mut self) {
        self.scroll.end();
        self.content.cells.fill(Cell::default());
        self.content.indicators.fill(false);
        self.colon_field = 0..0;
    }
}

fn overlay(scroll: &Scroll, cells: &mut [Cell]) {
    let window = (0..).map_while(|position| scroll.at(position));
    for (cell, segments) in cells.iter_mut().zip(window) {
        cell.segments = segments.into();
    }
}
