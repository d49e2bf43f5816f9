//! The [`Panel`]'s methods. One for the display edits the picture, and then has it shown.

mod digits;
mod effects;
mod keys;
mod raw;
mod scroll;

use std::fmt::Display;
use std::time::Duration;

pub use scroll::Scroll;

use super::Panel;
use crate::clock::millis;
use crate::error::{ErrorKind, Result};
use crate::picture::Picture;

/// What C's `unsigned` milliseconds can say.
const LONGEST_TIME: Duration = millis(u32::MAX as u64);

fn refuse<T>(message: impl Display) -> Result<T> {
    Err(ErrorKind::Argument.because(message))
}

impl Panel {
    /// Makes a change that leaves a scroll running.
    fn edit(&self, change: impl FnOnce(&mut Picture) -> Result<()>) -> Result<()> {
        self.with(|engine| {
            change(&mut engine.picture)?;
            engine.show()
        })
    }

    /// Makes a change to digits, which ends a scroll.
    fn edit_digits(&self, change: impl FnOnce(&mut Picture) -> Result<()>) -> Result<()> {
        self.with(|engine| {
            change(&mut engine.picture)?;
            engine.scroller.stop();
            engine.show()
        })
    }
}
