//! The reset lines, which several chips may share.

use std::time::Duration;

use super::engine::{Chips, Engine, KEY_BREAK, chosen};
use super::unit::Unit;
use crate::chip::{Reset, Stale, bit};
use crate::clock;
use crate::error::Result;
use crate::transport::gpio::SharedLine;

pub struct ResetLine {
    pub line: SharedLine,
    pub timing: Reset,
}

/// Lets every chip out of reset, and waits for those that were in it.
pub fn release_all(units: &[Unit]) -> Result<()> {
    let lines = || units.iter().filter_map(|unit| unit.reset_line.as_ref());
    let mut was_held = false;
    for reset in lines() {
        let mut line = reset.line.lock();
        line.invalidate();
        // Before Linux 5.5 a line can have been lost to a parent process; `set` claims it anew.
        was_held |= !line.get().unwrap_or(false);
        line.set(true)?;
    }
    // The slowest of all, since chips may share the line.
    if let Some(start_up) = lines()
        .map(|reset| reset.timing.start_up)
        .max()
        .filter(|_| was_held)
    {
        clock::wait_until(clock::now() + start_up);
    }
    Ok(())
}

impl Engine {
    /// Resets every chip, by pin where there is one, and starts from a new picture.
    pub fn reset(&mut self) -> Result<()> {
        self.scroller.stop();
        self.picture.reset();
        let pulsed = self.pulse_reset(Chips::MAX);
        for unit in &mut self.units {
            unit.link.invalidate(Stale::Everything);
        }
        pulsed.and(self.show())
    }

    /// Pulses the reset lines of `asked`, and waits until every chip on them has started.
    pub fn pulse_reset(&mut self, asked: Chips) -> Result<()> {
        let wired = || {
            (0..)
                .zip(&self.units)
                .filter_map(|(chip, unit)| Some((bit(chip), unit.reset_line.as_ref()?)))
        };
        let (mut chips, mut pulse, mut start_up) = (0, Duration::ZERO, Duration::ZERO);
        for (chip, reset) in wired() {
            if wired().any(|(other, its)| asked & other != 0 && its.line.is(&reset.line)) {
                chips |= chip;
                (pulse, start_up) = (
                    pulse.max(reset.timing.pulse),
                    start_up.max(reset.timing.start_up),
                );
            }
        }
        if chips == 0 {
            return Ok(());
        }
        // A reset wipes a latched key, so take it first.
        self.check_keys(chips);
        self.serve_keys(0, clock::now());
        let lowered = self.hold_reset(chips, false, pulse);
        let raised = self.hold_reset(chips, true, start_up);
        self.check_keys(chips);
        lowered.and(raised)
    }

    fn hold_reset(&mut self, chips: Chips, level: bool, time: Duration) -> Result<()> {
        let mut result = Ok(());
        for unit in chosen(&mut self.units, chips) {
            unit.link.invalidate(Stale::Content);
            if let Some(reset) = &unit.reset_line {
                result = result.and(reset.line.lock().set(level));
            }
        }
        let mut now = clock::now();
        let end = now + time;
        while now < end {
            self.serve_keys(chips, now);
            now = clock::wait_until(end.min(now + KEY_BREAK));
        }
        result
    }
}
