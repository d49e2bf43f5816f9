//! The phase of the blinking that the library does. Time is an argument.

use std::time::Duration;

use crate::chip::BlinkTime;
use crate::os::clock::{Moment, millis};
use crate::os::timer::Timer;

/// A break this short keeps the phase. So a program that switches blinking off and on again for
/// every screen still sees an even blink.
const LONGEST_BREAK: Duration = millis(200);

/// There is one for the panel, so that all of its digits blink together.
pub struct Blinker {
    /// The times to use until the program sets its own.
    pub usual: BlinkTime,
    pub dark: bool,
    time: BlinkTime,
    timer: Timer,
    /// When the last blink was switched off, or `None` while something blinks.
    idle_since: Option<Moment>,
}

impl Blinker {
    pub fn new() -> Self {
        let usual = BlinkTime {
            lit: millis(500),
            dark: millis(500),
        };
        Self {
            usual,
            dark: false,
            time: usual,
            timer: Timer::default(),
            idle_since: Some(Moment::ZERO),
        }
    }

    /// Blinks with `time`. A new blink, or one with other times, begins lit.
    pub fn run(&mut self, time: Option<BlinkTime>, now: Moment) {
        let time = time.unwrap_or(self.usual);
        if time != self.time || self.due().is_none() || self.has_ended(now) {
            (self.dark, self.time) = (false, time);
            self.timer = Timer::every(Some(time.lit), now);
        }
        self.idle_since = None;
    }

    /// Takes note that nothing blinks now.
    pub fn idle(&mut self, now: Moment) {
        self.idle_since.get_or_insert(now);
    }

    fn has_ended(&self, now: Moment) -> bool {
        self.idle_since
            .is_some_and(|since| now > since + LONGEST_BREAK)
    }

    pub fn due(&self) -> Option<Moment> {
        self.timer.due()
    }

    /// Changes phase if that is due, and returns whether it changes what is shown.
    pub fn advance(&mut self, now: Moment) -> bool {
        if !self.timer.fires(now) {
            return false;
        }
        self.dark = !self.dark;
        let phase = if self.dark {
            self.time.dark
        } else {
            self.time.lit
        };
        self.timer = Timer::every((!self.has_ended(now)).then_some(phase), now);
        self.idle_since.is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TIME: BlinkTime = BlinkTime {
        lit: millis(300),
        dark: millis(100),
    };

    fn phases<const N: usize>(blinker: &mut Blinker, times: [u64; N]) -> [bool; N] {
        times.map(|now| {
            blinker.advance(millis(now));
            blinker.dark
        })
    }

    #[test]
    fn a_blink_starts_lit_keeps_both_times_and_begins_anew_at_a_change() {
        let mut blinker = Blinker::new();
        blinker.run(Some(TIME), millis(0));
        let phases = phases(&mut blinker, [299, 300, 399, 400, 699, 700]);
        assert_eq!(phases, [false, true, true, false, false, true]);
        let lit = millis(20);
        blinker.run(Some(BlinkTime { lit, ..TIME }), millis(701));
        assert_eq!((blinker.dark, blinker.due()), (false, Some(millis(721))));
    }

    #[test]
    fn a_short_break_keeps_the_phase() {
        let mut blinker = Blinker::new();
        blinker.run(Some(TIME), millis(0));
        blinker.idle(millis(200));
        blinker.run(Some(TIME), millis(250));
        assert_eq!(phases(&mut blinker, [299, 300]), [false, true]);
    }

    #[test]
    fn after_a_long_break_the_timer_stops_and_a_new_blink_begins_lit() {
        let mut blinker = Blinker::new();
        blinker.run(Some(TIME), millis(0));
        blinker.idle(millis(0));
        phases(&mut blinker, [300]);
        assert_eq!(blinker.due(), None);
        blinker.run(Some(TIME), millis(750));
        assert_eq!((blinker.dark, blinker.due()), (false, Some(millis(1050))));
    }
}
