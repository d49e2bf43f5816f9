//! How one chip's dot matrix is wired and mounted.

use crate::picture::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matrix {
    /// Its columns and rows, as wired.
    pub width: u16,
    pub height: u8,
    /// After this many columns, it continues on the next `height` rows.
    pub fold: u16,
    /// How many quarter turns clockwise the picture gets, before any mirroring.
    pub turns: u8,
    pub mirror: bool,
}

impl Matrix {
    /// The chip's rows that it takes.
    pub fn rows(self) -> usize {
        usize::from(self.width.div_ceil(self.fold)) * usize::from(self.height)
    }

    /// How many columns the `nth` of those rows uses.
    pub fn columns_of_row(self, nth: usize) -> usize {
        let before = nth / usize::from(self.height) * usize::from(self.fold);
        (usize::from(self.width) - before).min(self.fold.into())
    }

    /// Its size as a person sees it.
    pub fn size(self) -> Size {
        let (width, height) = (self.width.into(), self.height.into());
        match self.turns % 2 {
            0 => Size::new(width, height),
            _ => Size::new(height, width),
        }
    }

    /// Which of its rows, and which of the wired columns, lights the pixel that a person sees at `x`, `y`.
    pub(super) fn locate(self, x: usize, y: usize, flip: bool) -> (usize, usize) {
        let (right, bottom) = (usize::from(self.width) - 1, usize::from(self.height) - 1);
        let (x, y) = match (self.turns + 2 * u8::from(flip)) % 4 {
            0 => (x, y),
            1 => (right - y, x),
            2 => (right - x, bottom - y),
            _ => (y, bottom - x),
        };
        let (x, fold) = (
            if self.mirror { right - x } else { x },
            usize::from(self.fold),
        );
        (x / fold * usize::from(self.height) + y, x % fold)
    }
}
