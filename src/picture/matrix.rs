//! Where positions lie on a dot matrix. Pixels are kept column by column.

use std::ops::Range;

use crate::error::{ErrorKind, Result};
use crate::text::font::{PITCH, ROWS};

/// The pixels of a matrix as a person sees it. Both are 0 on a panel of digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

/// Some columns and rows of a matrix.
pub struct Area {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Size {
    /// The number of positions. The last one needs no gap after it.
    pub fn positions(self) -> usize {
        if self.height < ROWS {
            return 0;
        }
        (self.width + 1) / PITCH
    }

    /// The columns of a field. Those that are left over belong to the last position.
    pub fn columns(self, field: &Range<usize>) -> Range<usize> {
        match field.end >= self.positions() {
            true => self.width.min(field.start * PITCH)..self.width,
            false => field.start * PITCH..field.end * PITCH,
        }
    }

    /// The positions that these columns belong to.
    pub fn positions_of(self, columns: &Range<usize>) -> Range<usize> {
        let last = self.positions().saturating_sub(1);
        (columns.start / PITCH).min(last)..columns.end.div_ceil(PITCH)
    }

    /// The indices of the pixels in these columns.
    pub fn pixels(self, columns: Range<usize>) -> Range<usize> {
        columns.start * self.height..columns.end * self.height
    }

    /// The rows that glyphs are drawn in.
    pub fn text_rows(self) -> Range<usize> {
        let top = self.height.saturating_sub(ROWS) / 2;
        top..self.height.min(top + ROWS)
    }

    /// The area from pixel `x`, `y` on, if it lies on the matrix.
    pub fn area(self, (x, y): (usize, usize), (width, height): (usize, usize)) -> Result<Area> {
        let span = |first: usize, count: usize, all: usize| {
            (first < all && count <= all - first).then(|| first..first + count)
        };
        match span(x, width, self.width).zip(span(y, height, self.height)) {
            Some((columns, rows)) => Ok(Area { columns, rows }),
            None if self.width == 0 => Err(ErrorKind::Argument
                .because("the panel is not a matrix: describe one in the spec, as in matrix=8x8")),
            None => Err(ErrorKind::Argument.because(format_args!(
                "{width} by {height} pixels at {x}, {y} do not fit in the matrix, which is {} by \
                 {}",
                self.width, self.height
            ))),
        }
    }
}
