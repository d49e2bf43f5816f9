//! A text that covers the digits for a time.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::face::Face;
use super::scroll::Motion;
use super::sheet::Sheet;
use super::typeset::Setting;
use crate::error::Result;
use crate::os::clock::{Moment, earliest, millis};
use crate::text::Line;

/// How a notice that is too long moves.
const MOTION: Motion = Motion {
    step: millis(300),
    looping: false,
};

pub struct Notice {
    sheet: Sheet,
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
    pub fn new(face: Arc<Face>) -> Self {
        Self {
            sheet: Sheet::new(face, 1),
            state: None,
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.state = other.state;
        if let Some(sheet) = other.sheet() {
            self.sheet.copy_from(sheet);
        }
    }

    /// What it shows, while it lasts.
    pub fn sheet(&self) -> Option<&Sheet> {
        self.state.and(Some(&self.sheet))
    }

    pub fn show(
        &mut self,
        field: Range<usize>,
        line: Line,
        time: Duration,
        number: u64,
    ) -> Result<()> {
        match Setting::is_too_long(&self.sheet.canvas.face, &field, line)? {
            true => self.sheet.scroll(field, line, MOTION, number)?,
            false => self.sheet.text(field, line)?,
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
            self.sheet.scrolls.start(shown, now);
            if !self.sheet.scrolls.is_moving() {
                state.until.get_or_insert(now + state.time);
            }
        }
    }

    pub fn pause(&mut self) {
        self.sheet.scrolls.pause();
        if let Some(state) = &mut self.state {
            state.until = None;
        }
    }

    pub fn due(&self) -> Option<Moment> {
        earliest([self.state?.until, self.sheet.scrolls.due()])
    }

    /// Scrolls or ends if that is due, and returns whether it was.
    pub fn advance(&mut self, now: Moment) -> bool {
        let has_ended = |state: &mut State| state.until.is_some_and(|until| until <= now);
        self.state.take_if(has_ended).is_some() || self.state.is_some() && self.sheet.advance(now)
    }
}
