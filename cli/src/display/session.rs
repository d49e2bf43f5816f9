//! A panel that this process has opened: drawing it if it is simulated, and staying for its effects.

use std::time::Duration;

use nix::poll::PollFd;
use zlg::Spec;

use super::clock::Clock;
use super::preview::Drawing;
use super::runner::{Display, is_refusal};
use crate::args::panel::is_simulated;
use crate::args::request::Request;
use crate::error::{Result, kind_of};
use crate::io::signals::Stop;
use crate::io::terminal::Warnings;

/// How often a scroll or a notice is looked at, to draw it or to see it end.
const GLANCE: Duration = Duration::from_millis(50);

pub struct Screen {
    pub display: Display,
    pub stop: Stop,
    /// There if a chip is simulated in this process, where nothing else would show it.
    drawing: Option<Drawing>,
    warnings: Warnings,
}

impl Screen {
    pub fn open(spec: Spec) -> Result<Self> {
        Ok(Self {
            drawing: is_simulated(&spec).then(Drawing::default),
            display: Display::open(spec)?,
            stop: Stop::on_signals()?,
            warnings: Warnings::default(),
        })
    }

    pub fn run_and_stay(mut self, request: &Request) -> Result {
        let shown = self.display.run(request);
        if !self.display.clocks.is_empty() {
            self.outlive(shown, "")?;
        } else {
            if !shown.as_ref().is_err_and(|error| is_refusal(&**error)) {
                self.draw()?;
            }
            if shown.is_err() && self.display.panel.has_notice() {
                self.finish(Self::is_moving)?;
            }
            shown?;
        }
        self.stay()
    }

    /// Draws the result of a request, or warns of its failure.
    pub fn outlive(&mut self, shown: Result, place: &str) -> Result {
        let failure = shown.as_ref().err().map(|error| kind_of(&**error));
        // A number that does not fit shows dashes.
        if matches!(failure, None | Some(Some(zlg::ErrorKind::Range))) {
            self.draw()?;
        }
        if self.warnings.note(shown, place) {
            self.leave_drawing();
        }
        Ok(())
    }

    pub fn draw(&mut self) -> Result {
        match &mut self.drawing {
            Some(drawing) => drawing.update(self.display.panel.render()?, &self.stop),
            None => Ok(()),
        }
    }

    pub fn leave_drawing(&mut self) {
        if let Some(drawing) = &mut self.drawing {
            drawing.leave();
        }
    }

    fn is_moving(&self) -> bool {
        self.display.panel.is_scrolling() || self.display.panel.has_notice()
    }

    /// As [`Stop::wait`], but it may return early, to keep a clock and the drawing going.
    pub fn wait(&mut self, fds: &[PollFd], timeout: Option<Duration>) -> Result<bool> {
        let animates = self.drawing.is_some() && crate::io::terminal::is_live() && self.is_moving();
        let tick = self.display.clocks.iter().map(Clock::until_tick).min();
        let timeouts = [timeout, tick, animates.then_some(GLANCE)];
        let goes_on = self.stop.wait(fds, timeouts.into_iter().flatten().min())?;
        if let Some(shown) = self.display.tick() {
            self.outlive(shown, "")?;
        } else if animates {
            self.draw()?;
        }
        Ok(goes_on)
    }

    /// Waits while `lasts` holds, and tells whether that ended before any signal.
    pub fn finish(&mut self, lasts: fn(&Self) -> bool) -> Result<bool> {
        let is_notice = self.display.panel.has_notice();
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

    /// Stays for as long as an effect needs this process, or until a signal.
    pub fn stay(mut self) -> Result {
        while !self.display.clocks.is_empty() {
            if !self.wait(&[], None)? {
                return Ok(());
            }
        }
        if self.finish(Self::is_moving)? {
            // A scroll's steps report to nobody. This sends nothing, unless the last one failed.
            self.display.panel.set_blink(0, 0, false)?;
            while self.display.panel.blinks_in_software() && self.wait(&[], None)? {}
        }
        Ok(())
    }
}
