//! What the user wants shown, by position: the content with its effects, and a notice over it.
//!
//! Nothing here knows a chip, a bus, a thread or a clock. Time is an argument.

mod colons;
mod geometry;
mod grid;
mod layer;
mod lettering;
mod matrix;
mod notice;
mod placement;
mod reading;
mod scroll;
mod service;
#[cfg(test)]
pub mod tests;

use std::sync::Arc;
use std::time::Duration;

pub use geometry::{Colon, Geometry};
pub use grid::{Cell, Image, LedState};
pub use layer::Layer;
pub use matrix::Size;
use notice::Notice;
pub use scroll::Motion;

use crate::error::Result;
use crate::os::clock::{Moment, earliest};
use crate::text::{Line, OwnGlyphs, TextStyle};

/// How many texts of the greatest length can scroll at once.
const LONGEST_SCROLLS: usize = 4;

pub struct Picture {
    pub geometry: Arc<Geometry>,
    pub content: Layer,
    pub own: OwnGlyphs,
    notice: Notice,
    /// The number of the latest scroll or notice. Each waits to be started until it has been shown.
    serial: u64,
}

impl Picture {
    pub fn new(geometry: Arc<Geometry>) -> Self {
        Self {
            content: Layer::new(geometry.clone(), LONGEST_SCROLLS),
            own: OwnGlyphs::default(),
            notice: Notice::new(geometry.clone()),
            serial: 0,
            geometry,
        }
    }

    /// Becomes equal to another picture of the same geometry, without allocating. The program's own
    /// glyphs stay as they are.
    pub fn copy_from(&mut self, other: &Self) {
        self.content.copy_from(&other.content);
        self.notice.copy_from(&other.notice);
        self.serial = other.serial;
    }

    /// Merges the layers into an image of the same geometry.
    pub fn compose(&self, image: &mut Image) {
        self.top().compose(&self.content, image);
    }

    /// The layer whose digits are showing.
    pub fn top(&self) -> &Layer {
        self.notice.layer().unwrap_or(&self.content)
    }

    pub fn text(
        &mut self,
        position: usize,
        width: usize,
        text: &[u8],
        style: TextStyle,
    ) -> Result<()> {
        let field = self.geometry.text_field(position, width)?;
        self.content.text(
            field,
            Line::new(text, style, &self.own, &self.geometry.typeface),
        )
    }

    /// Shows the start of a text in a field, and returns the number of its scroll.
    pub fn scroll(
        &mut self,
        (position, width): (usize, usize),
        text: &[u8],
        style: TextStyle,
        motion: Motion,
    ) -> Result<u64> {
        let field = self.geometry.text_field(position, width)?;
        let line = Line::new(text, style, &self.own, &self.geometry.typeface);
        let same = || {
            self.content
                .scrolls
                .find(&self.geometry, &field, line, motion)
        };
        if let Some(number) = style.continues.then(same).flatten() {
            return Ok(number);
        }
        self.content.scroll(field, line, motion, self.serial + 1)?;
        self.serial += 1;
        Ok(self.serial)
    }

    pub fn show_notice(&mut self, text: &[u8], style: TextStyle, time: Duration) -> Result<()> {
        let field = self.geometry.text_field(0, self.geometry.width())?;
        let line = Line::new(text, style, &self.own, &self.geometry.typeface);
        self.notice.show(field, line, time, self.serial + 1)?;
        self.serial += 1;
        Ok(())
    }

    pub fn end_notice(&mut self) {
        self.notice.end();
    }

    pub fn has_notice(&self) -> bool {
        self.notice.layer().is_some()
    }

    pub fn serial(&self) -> u64 {
        self.serial
    }

    /// Starts the timers of the scrolls and the notice up to number `shown`, unless they run already.
    pub fn start(&mut self, shown: u64, now: Moment) {
        self.content.scrolls.start(shown, now);
        self.notice.start(shown, now);
    }

    /// Stops every timer until it is started again.
    pub fn pause(&mut self) {
        self.content.scrolls.pause();
        self.notice.pause();
    }

    /// Does what is due, and returns whether anything was.
    pub fn advance(&mut self, now: Moment) -> bool {
        self.content.advance(now) | self.notice.advance(now)
    }

    pub fn due(&self) -> Option<Moment> {
        earliest([self.content.scrolls.due(), self.notice.due()])
    }
}
