//! The [`Panel`]'s methods. One for the display edits the scene, and then has it shown.

mod batch;
mod digits;
mod effects;
mod keys;
mod leds;
mod look;
mod pixels;
mod raw;
mod scroll;
mod text;

use std::fmt::Display;
use std::time::Duration;

pub use scroll::Scroll;

use super::Panel;
use super::engine::Engine;
use super::stage::{Revision, Stage};
use crate::error::{ErrorKind, Result};
use crate::layout::Scene;
use crate::os::clock::millis;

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
        self.wait_for(self.to_edit(|stage| stage.edit(change))?)
    }

    /// Runs `work` on a scene that has the results of raw commands. An edit must be kept even if
    /// the chip is silent, and then it wins over them.
    fn to_edit<T>(&self, work: impl FnMut(&mut Stage) -> Result<T>) -> Result<T> {
        self.with_results(work, |engine| {
            if engine.collect_results().is_err() {
                engine.abandon_results();
            }
            Ok(())
        })
    }

    /// Runs `work` on a scene that has the results of raw commands, or fails.
    fn to_look<T>(&self, work: impl FnMut(&mut Stage) -> Result<T>) -> Result<T> {
        self.with_results(work, Engine::collect_results)
    }

    fn with_results<T>(
        &self,
        mut work: impl FnMut(&mut Stage) -> Result<T>,
        collect: fn(&mut Engine) -> Result<()>,
    ) -> Result<T> {
        match self.with_stage(|stage| (!stage.lacks_results).then(|| work(stage)).transpose())? {
            Some(done) => Ok(done),
            None => self.with_engine(|engine| {
                collect(engine)?;
                work(&mut self.stage.lock())
            }),
        }
    }

    fn wait_for(&self, commit: Option<Revision>) -> Result<()> {
        commit.map_or(Ok(()), |revision| {
            self.with_engine(|engine| engine.deliver(revision))
        })
    }
}
