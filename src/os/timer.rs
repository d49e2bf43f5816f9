//! Something that is due again and again. Pure: time is an argument.

use std::time::Duration;

use crate::os::clock::Moment;

/// Stopped by default.
#[derive(Clone, Copy, Debug, Default)]
pub struct Timer {
    due: Option<Moment>,
    every: Duration,
}

impl Timer {
    pub fn starting(first: Moment, every: Duration) -> Self {
        Self {
            due: Some(first),
            every,
        }
    }

    /// First due one period from `now`, or never if there is no period.
    pub fn every(period: Option<Duration>, now: Moment) -> Self {
        period.map_or_else(Self::default, |every| Self::starting(now + every, every))
    }

    pub fn due(&self) -> Option<Moment> {
        self.due
    }

    /// Whether it is due, and if so moves on. It keeps its rhythm, but never catches up in a rush.
    pub fn fires(&mut self, now: Moment) -> bool {
        self.periods(now, 1) > 0
    }

    /// Like [`fires`](Self::fires), and counts the periods that have passed, up to `most`.
    pub fn periods(&mut self, now: Moment, most: usize) -> usize {
        let mut count = 0;
        while let Some(due) = self.due.filter(|&due| due <= now) {
            count += 1;
            let is_late = count == most && now - due > self.every / 2;
            self.due = Some(if is_late { now } else { due } + self.every);
            if count == most {
                break;
            }
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::os::clock::millis;

    #[test]
    fn small_delays_do_not_add_up_and_a_long_one_fires_once() {
        let mut timer = Timer::every(Some(millis(100)), millis(0));
        let fired = [99, 103, 199, 200, 950, 1049, 1050].map(|time| timer.fires(millis(time)));
        assert_eq!(fired, [false, true, false, true, true, false, true]);
    }
}
