//! When the colon LEDs that text lights come on, and when they go out.

use std::ops::Range;

use super::geometry::{Colon, Geometry, overlap};
use super::grid::{GlyphGrid, LedState};

/// Each of sixteen chips can have two.
const MOST_COLONS: usize = 32;

/// For each of a geometry's colons, the position that a text wants it before.
#[derive(Default)]
pub struct Wanted([Option<u16>; MOST_COLONS]);

impl Wanted {
    /// Gives a `:` before `position` to the nearest colon that is free.
    pub fn add(&mut self, geometry: &Geometry, field: &Range<usize>, position: usize) {
        let colons = geometry.colons.iter().zip(&mut self.0);
        let usable = colons.filter(|(colon, _)| colon.serves(field));
        let nearest = usable.min_by_key(|(colon, wanted)| {
            let in_module = position.clamp(colon.module.start, colon.module.end);
            let distance = colon.place.unwrap_or(in_module).abs_diff(position);
            // An LED with no known place may well stand for all the colons of its module.
            (colon.place.is_some() && wanted.is_some(), distance)
        });
        if let Some((colon, wanted)) = nearest {
            wanted.get_or_insert(colon.place.unwrap_or(position) as u16);
        }
    }
}

#[derive(Clone)]
struct State {
    /// The position that it stands before. If its place is unknown, that is where text last had it.
    place: usize,
    /// The field whose text last had it.
    field: Range<usize>,
    is_lit_by_text: bool,
}

impl State {
    fn new(colon: &Colon) -> Self {
        Self {
            place: colon
                .place
                .unwrap_or(colon.module.start + colon.module.len() / 2),
            field: 0..0,
            is_lit_by_text: false,
        }
    }

    /// Whether `field` holds the digits on both sides of it.
    fn is_within(&self, field: &Range<usize>, geometry: &Geometry) -> bool {
        field.start < self.place.max(1) && self.place.min(geometry.width() - 1) < field.end
    }
}

pub struct Colons(Vec<State>);

impl Colons {
    pub fn new(geometry: &Geometry) -> Self {
        Self(geometry.colons.iter().map(State::new).collect())
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.0.clone_from_slice(&other.0);
    }

    pub fn clear(&mut self, geometry: &Geometry) {
        for (state, colon) in self.0.iter_mut().zip(&geometry.colons) {
            *state = State::new(colon);
        }
    }

    pub fn place(&self, index: usize) -> usize {
        self.0[index].place
    }

    pub fn is_lit_by_text(&self, index: usize) -> bool {
        self.0[index].is_lit_by_text
    }

    /// Takes note that the program has set an indicator LED itself.
    pub fn follow_led(&mut self, geometry: &Geometry, led: usize) {
        for (state, colon) in self.0.iter_mut().zip(&geometry.colons) {
            state.is_lit_by_text &= !colon.leds.contains(&led);
        }
    }

    /// Follows a call that has set the digits of `field` to anything but text.
    pub fn follow_digits(&mut self, grid: &mut GlyphGrid, field: &Range<usize>) {
        self.put_out(grid, &|state, _, geometry| {
            state.is_lit_by_text && state.is_within(field, geometry)
        });
    }

    /// Follows a text in `field`.
    pub fn follow_text(&mut self, grid: &mut GlyphGrid, field: &Range<usize>, wanted: &Wanted) {
        self.follow_digits(grid, field);
        if wanted.0.iter().all(Option::is_none) {
            return self.put_out(grid, &|state, colon, geometry| match state.is_lit_by_text {
                true => field.contains(&state.place.wrapping_sub(1)) || *field == state.field,
                false if field.len() == geometry.width() => true,
                false => overlap(field, &state.field) && overlap(field, &colon.module),
            });
        }
        for ((state, colon), place) in self.0.iter_mut().zip(&grid.geometry.colons).zip(wanted.0) {
            let Some(place) = place else { continue };
            let leds = &mut grid.image.indicators[colon.leds.clone()];
            // One that the program has lit, or made to blink, stays the program's.
            state.is_lit_by_text |= leds.iter().all(|&led| led == LedState::Off);
            (state.place, state.field) = (place.into(), field.clone());
            if state.is_lit_by_text {
                leds.fill(LedState::On);
            }
        }
    }

    fn put_out(
        &mut self,
        grid: &mut GlyphGrid,
        goes_out: &dyn Fn(&State, &Colon, &Geometry) -> bool,
    ) {
        for (state, colon) in self.0.iter_mut().zip(&grid.geometry.colons) {
            if goes_out(state, colon, &grid.geometry) {
                grid.image.indicators[colon.leds.clone()].fill(LedState::Off);
                (state.field, state.is_lit_by_text) = (0..0, false);
            }
        }
    }
}
