//! What the user wants shown, by position: the content with its effects, and a notice over it.
//!
//! Nothing here knows a chip, a bus, a thread or a clock. Time is an argument.

mod canvas;
mod colons;
mod face;
mod matrix;
mod notice;
mod reading;
mod scroll;
mod sheet;
#[cfg(test)]
pub mod tests;
mod typeset;

use std::sync::Arc;
use std::time::Duration;

pub use canvas::{Cell, Image, Lamp};
pub use face::{Colon, Face};
pub use matrix::Size;
use notice::Notice;
pub use scroll::Motion;
pub use sheet::Sheet;

use crate::error::Result;
use crate::os::clock::{Moment, earliest};
use crate::text::{Line, OwnGlyphs, TextStyle};

/// How many texts of the greatest length can scroll at once.
const LONGEST_SCROLLS: usize = 4;

pub struct Picture {
    pub face: Arc<Face>,
    pub content: Sheet,
    pub own: OwnGlyphs,
    notice: Notice,
    /// The number of the latest scroll or notice. Each waits to be started until it has been shown.
    serial: u64,
}

impl Picture {
    pub fn new(face: Arc<Face>) -> Self {
        Self {
            content: Sheet::new(face.clone(), LONGEST_SCROLLS),
            own: OwnGlyphs::default(),
            notice: Notice::new(face.clone()),
            serial: 0,
            face,
        }
    }

    /// Becomes equal to another picture of the same face, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.content.copy_from(&other.content);
        self.own.copy_from(&other.own);
        self.notice.copy_from(&other.notice);
        self.serial = other.serial;
    }

    /// Merges the layers into an image of the same face.
    pub fn compose(&self, image: &mut Image) {
        match self.notice.sheet() {
            Some(notice) => notice.cover(&self.content, image),
            None => image.copy_from(self.content.image()),
        }
    }

    /// The sheet whose digits are showing.
    pub fn top(&self) -> &Sheet {
        self.notice.sheet().unwrap_or(&self.content)
    }

    pub fn text(
        &mut self,
        position: usize,
        width: usize,
        text: &[u8],
        style: TextStyle,
    ) -> Result<()> {
        let field = self.face.text_field(position, width)?;
        self.content.text(field, Line::new(text, style, &self.own))
    }

    /// Shows the start of a text in a field, and returns the number of its scroll.
    pub fn scroll(
        &mut self,
        (position, width): (usize, usize),
        text: &[u8],
        style: TextStyle,
        motion: Motion,
    ) -> Result<u64> {
        let field = self.face.text_field(position, width)?;
        let line = Line::new(text, style, &self.own);
        self.content.scroll(field, line, motion, self.serial + 1)?;
        self.serial += 1;
        Ok(self.serial)
    }

    pub fn show_notice(&mut self, text: &[u8], style: TextStyle, time: Duration) -> Result<()> {
        let field = self.face.text_field(0, self.face.width())?;
        let line = Line::new(text, style, &self.own);
        self.notice.show(field, line, time, self.serial + 1)?;
        self.serial += 1;
        Ok(())
    }

    pub fn end_notice(&mut self) {
        self.notice.end();
    }

    pub fn has_notice(&self) -> bool {
        self.notice.sheet().is_some()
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
