//! A text that covers the digits for a time.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::geometry::Geometry;
use super::layer::Layer;
use super::scroll::Motion;
use crate::error::Result;
use crate::os::clock::{Moment, earliest, millis};
use crate::text::Line;

/// How a notice that is too long moves.
const MOTION: Motion = Motion {
    step: millis(300),
    looping: false,
};

pub struct Notice {
    layer: Layer,
    state: Option<State>,
}

#[derive(Clone, Copy)]
struct State {
    number: u64,
    time: Duration,
    /// Its time counts from when its end has been shown.
    until: Option<Moment>,
}

impl Notice {
    pub fn new(geometry: Arc<Geometry>) -> Self {
        Self {
            layer: Layer::new(geometry, 1),
            state: None,
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.state = other.state;
        if let Some(layer) = other.layer() {
            self.layer.copy_from(layer);
        }
    }

    /// What it shows, while it lasts.
    pub fn layer(&self) -> Option<&Layer> {
        self.state.and(Some(&self.layer))
    }

    pub fn show(
        &mut self,
        field: Range<usize>,
        line: Line,
        time: Duration,
        number: u64,
    ) -> Result<()> {
        match self.layer.has_room(&field, line)? {
            true => self.layer.text(field, line)?,
            false => self.layer.scroll(field, line, MOTION, number)?,
        }
        let until = None;
        self.state = Some(State {
            number,
            time,
            until,
        });
        Ok(())
    }

    pub fn end(&mut self) {
        self.state = None;
    }

    pub fn start(&mut self, shown: u64, now: Moment) {
        if let Some(state) = self.state.as_mut().filter(|it| it.number <= shown) {
            self.layer.scrolls.start(shown, now);
            if !self.layer.scrolls.is_moving() {
                state.until.get_or_insert(now + state.time);
            }
        }
    }

    pub fn pause(&mut self) {
        self.layer.scrolls.pause();
        if let Some(state) = &mut self.state {
            state.until = None;
        }
    }

    pub fn due(&self) -> Option<Moment> {
        earliest([self.state?.until, self.layer.scrolls.due()])
    }

    /// Scrolls or ends if that is due, and returns whether it was.
    pub fn advance(&mut self, now: Moment) -> bool {
        let has_ended = |state: &mut State| state.until.is_some_and(|until| until <= now);
        self.state.take_if(has_ended).is_some() || self.state.is_some() && self.layer.advance(now)
    }
}
