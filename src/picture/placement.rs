//! Where a text's glyphs, decimal points and colons go in a field.

use std::ops::Range;

use super::geometry::Geometry;
use crate::error::{ErrorKind, Result};
use crate::text::{Glyph, Line, Piece};

pub enum Mark {
    Digit(usize, Glyph),
    /// A colon before this position.
    Colon(usize),
}

/// One way to set a line in a field.
#[derive(Clone, Copy)]
pub struct Placement<'a> {
    geometry: &'a Geometry,
    field: &'a Range<usize>,
    line: Line<'a>,
    start: usize,
    /// A decimal point that has no LED takes a digit of its own.
    widens: bool,
}

#[derive(Default)]
struct Extent {
    end: usize,
    first_colon: Option<usize>,
    points: usize,
}

impl<'a> Placement<'a> {
    fn at_left(geometry: &'a Geometry, field: &'a Range<usize>, line: Line<'a>) -> Self {
        Self {
            geometry,
            field,
            line,
            start: field.start,
            widens: false,
        }
    }

    pub fn is_too_long(
        geometry: &'a Geometry,
        field: &'a Range<usize>,
        line: Line<'a>,
    ) -> Result<bool> {
        Ok(Self::at_left(geometry, field, line).measure()?.end > field.end)
    }

    /// The best way to set `line` in `field`, or why there is none.
    pub fn choose(geometry: &'a Geometry, field: &'a Range<usize>, line: Line<'a>) -> Result<Self> {
        let left = Self::at_left(geometry, field, line);
        let extent = left.measure()?;
        let Some(spare) = field.end.checked_sub(extent.end) else {
            let (needed, width) = (extent.end - field.start, field.len());
            return line.style.clip.then_some(left).ok_or_else(|| {
                ErrorKind::Range.because(format_args!(
                    "the text needs {needed} digits, but its field has {width}: shorten, clip or \
                     scroll it"
                ))
            });
        };
        let indent = if line.style.right { spare } else { 0 };
        let aligned = left.starting_at(field.start + indent, false);
        let at_colon = extent
            .first_colon
            .and_then(|colon| aligned.at_colon(colon + indent));
        let widened = || aligned.trimmed().widened(extent.points, &|_| true);
        Ok(at_colon.or_else(widened).unwrap_or(aligned))
    }

    /// The same without the spaces at its ends, which may give way.
    fn trimmed(self) -> Self {
        let (indent, line) = self.line.trimmed();
        let start = self.start + indent;
        Self {
            line,
            start,
            ..self
        }
    }

    /// Moves the line so that its first colon, now before `position`, falls on the nearest LED.
    fn at_colon(self, position: usize) -> Option<Self> {
        let trimmed = self.trimmed();
        let extent = trimmed.measure().ok()?;
        let before_colon = extent.first_colon? - trimmed.start;
        let moved_to = |place: usize| {
            let moved = trimmed.starting_at(place.checked_sub(before_colon)?, false);
            let is_right = |extent: &Extent| extent.first_colon == Some(place);
            let plain = || moved.fits(&is_right).then_some(moved);
            let moved = moved.widened(extent.points, &is_right).or_else(plain)?;
            Some((place.abs_diff(position), moved))
        };
        let colons = self
            .geometry
            .colons
            .iter()
            .filter(|it| it.serves(self.field));
        let choices = colons.filter_map(|colon| moved_to(colon.place?));
        choices.min_by_key(|choice| choice.0).map(|choice| choice.1)
    }

    /// Gives each of its `points` that has no LED a digit, and moves left as far as that needs.
    fn widened(self, points: usize, is_right: &dyn Fn(&Extent) -> bool) -> Option<Self> {
        if points == 0 || self.field.clone().all(|it| self.geometry.has_point(it)) {
            return None;
        }
        let starts = (self.field.start..=self.start).rev().take(points + 1);
        let mut choices = starts.map(|start| self.starting_at(start, true));
        choices.find(|choice| choice.fits(is_right))
    }

    fn starting_at(self, start: usize, widens: bool) -> Self {
        Self {
            start,
            widens,
            ..self
        }
    }

    fn fits(&self, is_right: &dyn Fn(&Extent) -> bool) -> bool {
        let is_good = |extent: Extent| extent.end <= self.field.end && is_right(&extent);
        self.start >= self.field.start && self.measure().is_ok_and(is_good)
    }

    fn measure(&self) -> Result<Extent> {
        self.set(&mut |_| ())
    }

    /// Emits the marks that fall in the field. The digits that it leaves out are dark.
    pub fn apply(&self, emit: &mut dyn FnMut(Mark)) {
        // Choosing this placement has shown that the line has no mistake.
        let _ = self.set(&mut |mark| match mark {
            Mark::Digit(position, _) if position >= self.field.end => {}
            Mark::Colon(position) if position > self.field.end => {}
            mark => emit(mark),
        });
    }

    fn set(&self, emit: &mut dyn FnMut(Mark)) -> Result<Extent> {
        let (geometry, field) = (self.geometry, self.field);
        let keeps_colons = geometry.colons.iter().any(|colon| colon.serves(field));
        let needed = match self.line.style.clip {
            true => field.len(),
            false => usize::MAX,
        };
        let mut extent = Extent {
            end: self.start,
            ..Extent::default()
        };
        // The last digit, if it has a decimal point and no LED for it.
        let mut unseen = None;
        self.line.each_piece(keeps_colons, needed, &mut |piece| {
            let before = unseen.take();
            let Piece::Digit(glyph) = piece else {
                extent.first_colon.get_or_insert(extent.end);
                return emit(Mark::Colon(extent.end));
            };
            if let Some(before) = before.filter(|_| glyph.has_point() || !glyph.is_blank()) {
                extent.end = self.replace_point(before, extent.end, emit);
            }
            emit(Mark::Digit(extent.end, glyph));
            extent.end += 1;
            if glyph.has_point() {
                extent.points += 1;
                let is_unseen = extent.end < field.end && !geometry.has_point(extent.end - 1);
                unseen = is_unseen.then_some(glyph);
            }
        })?;
        Ok(extent)
    }

    /// Shows in another way the decimal point of the digit before `next`. Returns the new `next`.
    fn replace_point(&self, before: Glyph, next: usize, emit: &mut dyn FnMut(Mark)) -> usize {
        if self.geometry.colons.iter().any(|it| it.place == Some(next)) {
            emit(Mark::Colon(next));
        } else if self.widens {
            // A point on a blank has its own digit already.
            let position = next - usize::from(before.is_blank());
            emit(Mark::Digit(next - 1, before.with_point(false)));
            emit(Mark::Digit(position, self.line.own.or_font('_')));
            return position + 1;
        }
        next
    }
}
