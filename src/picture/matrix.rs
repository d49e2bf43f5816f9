//! Where positions lie on a dot matrix. Pixels are kept column by column.

use std::ops::Range;

use crate::error::{ErrorKind, Result};
use crate::text::BitmapFont;
use crate::text::font::{PITCH, ROWS};

/// The pixels of a matrix as a person sees it. Both are 0 on a panel of digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: usize,
    pub height: usize,
    /// The columns of one position.
    pub pitch: usize,
    /// The first row of text, and the one after its last. They are equal if no text fits.
    text_rows: (usize, usize),
    /// With a bitmap font, the row just below its figures.
    pub(super) baseline: isize,
}

/// Some columns and rows of a matrix.
pub struct Area {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Size {
    /// A matrix with the default font.
    pub fn new(width: usize, height: usize) -> Self {
        let top = height.checked_sub(ROWS).map(|spare| spare / 2);
        Self {
            width,
            height,
            pitch: PITCH,
            text_rows: top.map_or((0, 0), |top| (top, top + ROWS)),
            baseline: 0,
        }
    }

    /// The same matrix with `font`, whose line is centred, or else its figures.
    pub fn with_font(self, font: &BitmapFont) -> Result<Self> {
        let (figures, height) = (font.figures.len(), self.height as isize);
        let centred = |rows: &Range<isize>| {
            let baseline = (height - rows.len() as isize) / 2 - rows.start;
            // A font's own ascent and descent may be too small even for its figures.
            let shows_figures =
                baseline + font.figures.start >= 0 && baseline + font.figures.end <= height;
            (rows.len() <= self.height && shows_figures).then_some(baseline)
        };
        let baseline = centred(&font.line)
            .or_else(|| centred(&font.figures))
            .ok_or_else(|| {
                ErrorKind::Spec.because(format_args!(
                    "the font's figures have {figures} rows, but the matrix has {height}: choose a \
                 smaller font"
                ))
            })?;
        let row = |y: isize| (baseline + y).clamp(0, height) as usize;
        let (top, end) = (
            font.line.start.min(font.figures.start),
            font.line.end.max(font.figures.end),
        );
        Ok(Self {
            pitch: font.pitch,
            text_rows: (row(top), row(end)),
            baseline,
            ..self
        })
    }

    /// The number of positions. The last one needs no gap after it.
    pub fn positions(self) -> usize {
        if self.text_rows().is_empty() {
            return 0;
        }
        (self.width + 1) / self.pitch
    }

    /// The columns of a field. Those that are left over belong to the last position.
    pub fn columns(self, field: &Range<usize>) -> Range<usize> {
        match field.end >= self.positions() {
            true => self.width.min(field.start * self.pitch)..self.width,
            false => field.start * self.pitch..field.end * self.pitch,
        }
    }

    /// The positions that these columns belong to.
    pub fn positions_of(self, columns: &Range<usize>) -> Range<usize> {
        let (last, pitch) = (self.positions().saturating_sub(1), self.pitch.max(1));
        (columns.start / pitch).min(last)..columns.end.div_ceil(pitch)
    }

    /// The indices of the pixels in these columns.
    pub fn pixels(self, columns: Range<usize>) -> Range<usize> {
        columns.start * self.height..columns.end * self.height
    }

    /// The rows that glyphs are drawn in.
    pub fn text_rows(self) -> Range<usize> {
        self.text_rows.0..self.text_rows.1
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
