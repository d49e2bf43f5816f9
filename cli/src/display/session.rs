//! A panel that this process has opened: drawing it if it is simulated, and waiting for its effects.

use std::time::Duration;

use nix::poll::PollFd;
use zlg::Spec;

use super::clock::Clock;
use super::preview::Preview;
use super::runner::Runner;
use crate::args::panel::is_simulated;
use crate::args::request::Request;
use crate::error::{Result, is_refusal, kind_of};
use crate::io::signals::Stop;
use crate::io::terminal::Warnings;

/// How often a scroll or a notice is looked at, to draw it or to see it end.
pub const GLANCE: Duration = Duration::from_millis(50);

pub struct Session {
    pub runner: Runner,
    pub stop: Stop,
    /// There if a chip is simulated in this process, where nothing else would show it.
    preview: Option<Preview>,
    warnings: Warnings,
}

impl Session {
    pub fn open(spec: Spec) -> Result<Self> {
        Self::new(Runner::open(spec)?)
    }

    pub fn new(runner: Runner) -> Result<Self> {
        Ok(Self {
            preview: is_simulated(&runner.spec).then(Preview::default),
            runner,
            stop: Stop::on_signals()?,
            warnings: Warnings::default(),
        })
    }

    pub fn run_to_the_end(mut self, request: &Request) -> Result {
        let shown = self.runner.run(request);
        if !self.runner.clocks.is_empty() {
            self.draw_or_warn(shown, "")?;
        } else {
            if !shown.as_ref().is_err_and(|error| is_refusal(&**error)) {
                self.draw()?;
            }
            if shown.is_err() && self.runner.panel.has_notice() {
                self.finish(Self::is_moving)?;
            }
            shown?;
        }
        self.wait_for_effects()
    }

    /// Draws the result of a request, or warns of its failure.
    pub fn draw_or_warn(&mut self, shown: Result, place: &str) -> Result {
        let failure = shown.as_ref().err().map(|error| kind_of(&**error));
        // A number that does not fit shows dashes.
        if matches!(failure, None | Some(Some(zlg::ErrorKind::Range))) {
            self.draw()?;
        }
        if self.warnings.note(shown, place) {
            self.leave_preview();
        }
        Ok(())
    }

    pub fn draw(&mut self) -> Result {
        match &mut self.preview {
            Some(preview) => preview.update(self.runner.panel.render()?, &self.stop),
            None => Ok(()),
        }
    }

    pub fn leave_preview(&mut self) {
        if let Some(preview) = &mut self.preview {
            preview.leave();
        }
    }

    fn is_moving(&self) -> bool {
        self.runner.panel.is_scrolling() || self.runner.panel.has_notice()
    }

    /// As [`Stop::wait`], but it may return early, to keep a clock and the drawing going.
    pub fn wait(&mut self, fds: &[PollFd], timeout: Option<Duration>) -> Result<bool> {
        let animates = self.preview.is_some() && crate::io::terminal::is_live() && self.is_moving();
        let tick = self.runner.clocks.iter().map(Clock::until_tick).min();
        let timeouts = [timeout, tick, animates.then_some(GLANCE)];
        let goes_on = self.stop.wait(fds, timeouts.into_iter().flatten().min())?;
        if let Some(shown) = self.runner.tick() {
            self.draw_or_warn(shown, "")?;
        } else if animates {
            self.draw()?;
        }
        Ok(goes_on)
    }

    /// Waits while `lasts` holds, and tells whether that ended before any signal.
    pub fn finish(&mut self, lasts: fn(&Self) -> bool) -> Result<bool> {
        let is_notice = self.runner.panel.has_notice();
        while lasts(self) {
            if !self.wait(&[], Some(GLANCE))? {
                return Ok(false);
            }
        }
        // In a pipe, the dark panel after a notice would only be noise.
        if !is_notice {
            self.draw()?;
        }
        Ok(true)
    }

    /// Waits for as long as an effect needs this process, or until a signal.
    pub fn wait_for_effects(mut self) -> Result {
        while !self.runner.clocks.is_empty() {
            if !self.wait(&[], None)? {
                return Ok(());
            }
        }
        if self.finish(Self::is_moving)? {
            // A scroll's steps report to nobody. This reports a failure of the last one.
            self.runner.panel.flush()?;
            while self.runner.panel.blinks_in_software() && self.wait(&[], None)? {}
        }
        Ok(())
    }
}
