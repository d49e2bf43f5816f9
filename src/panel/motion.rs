//! The two things that change the display as time passes. Pure: time is an argument.

use std::time::Duration;

use crate::chip::BlinkTime;
use crate::clock::Moment;
use crate::error::Result;
use crate::text;
use crate::timer::Timer;

/// The dark digits between the end of a looping text and its start.
const LOOP_GAP: usize = 3;

pub struct Scroller {
    width: usize,
    cells: Vec<u8>,
    looping: bool,
    offset: usize,
    timer: Timer,
    /// Tells one scroll from the next, for a thread that waits for the end of its own.
    pub number: u64,
}

impl Scroller {
    pub fn new(width: usize) -> Self {
        Self {
            width,
            // Now, so that no display call allocates.
            cells: Vec::with_capacity(text::LIMIT),
            looping: false,
            offset: 0,
            timer: Timer::default(),
            number: 0,
        }
    }

    /// Stands at the start of `text`. If that is refused, the earlier scroll goes on.
    pub fn load(&mut self, text: &str, looping: bool) -> Result<()> {
        text::cells(text, &mut self.cells)?;
        (self.looping, self.offset, self.number) = (looping, 0, self.number + 1);
        self.stop();
        Ok(())
    }

    pub fn start(&mut self, step: Duration, now: Moment) {
        self.timer = Timer::every(self.can_move().then_some(step), now);
    }

    pub fn stop(&mut self) {
        self.timer = Timer::default();
    }

    pub fn due(&self) -> Option<Moment> {
        self.timer.due()
    }

    /// Moves one digit if a step is due, and tells whether it was.
    pub fn advance(&mut self, now: Moment) -> bool {
        let moves = self.timer.fires(now);
        if moves {
            self.offset = (self.offset + 1) % self.lap();
            if !self.can_move() {
                self.stop();
            }
        }
        moves
    }

    pub fn window(&self) -> impl Iterator<Item = u8> {
        let indices = (self.offset..)
            .take(self.width)
            .map(|index| index % self.lap());
        indices.map(|index| self.cells.get(index).copied().unwrap_or(0))
    }

    fn can_move(&self) -> bool {
        self.looping || self.offset + self.width < self.cells.len()
    }

    fn lap(&self) -> usize {
        (self.cells.len() + LOOP_GAP).max(self.width)
    }
}

/// The phase of blinking in software. There is one for the panel, so that its digits blink together.
#[derive(Default)]
pub struct Blinker {
    pub dark: bool,
    /// Set while it runs.
    time: Option<BlinkTime>,
    timer: Timer,
}

impl Blinker {
    /// Blinks with `time`, or stops if there is none. Any change begins lit.
    pub fn run(&mut self, time: Option<BlinkTime>, now: Moment) {
        if time != self.time {
            let timer = Timer::every(time.map(|time| time.lit), now);
            *self = Self {
                dark: false,
                time,
                timer,
            };
        }
    }

    pub fn due(&self) -> Option<Moment> {
        self.timer.due()
    }

    /// Changes phase if that is due, and tells whether it was.
    pub fn advance(&mut self, now: Moment) -> bool {
        let changes = self.timer.fires(now);
        if changes {
            self.dark = !self.dark;
            let phase = self
                .time
                .map(|time| if self.dark { time.dark } else { time.lit });
            self.timer = Timer::every(phase, now);
        }
        changes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TextStyle;
    use crate::clock::millis;

    /// The windows that a panel of four digits shows, up to ten of them.
    fn windows(text: &str, looping: bool) -> Vec<Vec<u8>> {
        let mut scroller = Scroller::new(4);
        scroller.load(text, looping).unwrap();
        scroller.start(millis(100), millis(0));
        let mut windows = vec![scroller.window().collect()];
        for step in 1..10 {
            assert!(!scroller.advance(millis(100 * step - 1)));
            if scroller.advance(millis(100 * step)) {
                windows.push(scroller.window().collect());
            }
        }
        windows
    }

    fn digits(text: &str) -> [u8; 4] {
        let mut field = [0; 4];
        text::fill(&mut field, text, TextStyle::new(), false).unwrap();
        field
    }

    #[test]
    fn a_scroll_moves_a_digit_a_step_and_stops_with_the_end_showing() {
        assert_eq!(
            windows("123.456", false),
            ["123.4", "23.45", "3.456"].map(digits)
        );
    }

    #[test]
    fn text_that_fits_stands_still() {
        assert_eq!(windows("12", false), [digits("12")]);
    }

    #[test]
    fn a_loop_comes_round_after_a_gap() {
        let expected = [
            "1234", "2345", "345", "45", "5", "   1", "  12", " 123", "1234", "2345",
        ];
        assert_eq!(windows("12345", true), expected.map(digits));
    }

    #[test]
    fn a_blink_starts_lit_keeps_both_times_and_begins_anew_at_a_change() {
        let (mut blinker, time) = (
            Blinker::default(),
            BlinkTime {
                lit: millis(300),
                dark: millis(100),
            },
        );
        blinker.run(Some(time), millis(0));
        let phases = [299, 300, 399, 400, 699, 700].map(|now| {
            blinker.advance(millis(now));
            blinker.dark
        });
        assert_eq!(phases, [false, true, true, false, false, true]);
        blinker.run(
            Some(BlinkTime {
                lit: millis(20),
                ..time
            }),
            millis(701),
        );
        assert_eq!((blinker.dark, blinker.due()), (false, Some(millis(721))));
        blinker.run(None, millis(702));
        assert_eq!((blinker.dark, blinker.due()), (false, None));
    }
}
