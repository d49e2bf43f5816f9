//! The [`Panel`]'s methods. One for the display edits the scene, and then has it shown.

mod batch;
mod digits;
mod effects;
mod keys;
mod look;
mod raw;
mod scroll;

use std::fmt::Display;
use std::time::Duration;

pub use scroll::Scroll;

use super::Panel;
use super::stage::Revision;
use crate::clock::millis;
use crate::error::{ErrorKind, Result};
use crate::layout::Scene;

/// What C's `unsigned` milliseconds can say.
const LONGEST_TIME: Duration = millis(u32::MAX as u64);

fn refuse<T>(message: impl Display) -> Result<T> {
    Err(ErrorKind::Argument.because(message))
}

impl Panel {
    /// Changes the scene. Outside a batch, waits until the change is on the wire.
    fn edit(&self, mut change: impl FnMut(&mut Scene) -> Result<()>) -> Result<()> {
        self.edit_dyn(&mut change)
    }

    /// Not generic, so that the library has one copy of it.
    fn edit_dyn(&self, change: &mut dyn FnMut(&mut Scene) -> Result<()>) -> Result<()> {
        self.wait_for(self.with_stage(|stage| stage.edit(change))?)
    }

    fn wait_for(&self, commit: Option<Revision>) -> Result<()> {
        commit.map_or(Ok(()), |revision| {
            self.with_engine(|engine| engine.deliver(revision))
        })
    }
}
