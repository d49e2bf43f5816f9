//! Text that moves through the digits.

use std::time::Duration;

use crate::clock::Moment;
use crate::error::Result;
use crate::text;
use crate::timer::Timer;

/// The dark digits between the end of a looping text and its start.
const LOOP_GAP: usize = 3;

pub struct Scroll {
    text: Vec<u8>,
    motion: Motion,
}

#[derive(Clone, Copy, Default)]
struct Motion {
    /// Tells one scroll from the next. Later ones have higher numbers.
    number: u64,
    width: usize,
    looping: bool,
    offset: usize,
    step: Duration,
    /// It stands still until the start of the text has been shown.
    timer: Timer,
}

impl Scroll {
    pub fn new() -> Self {
        Self {
            // Reserved now, so that no display call allocates.
            text: Vec::with_capacity(text::LIMIT),
            motion: Motion::default(),
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.text.clone_from(&other.text);
        self.motion = other.motion;
    }

    /// Stands at the start of `text`. If the text is refused, the earlier scroll goes on.
    pub fn load(&mut self, text: &str, width: usize, step: Duration, looping: bool) -> Result<()> {
        text::cells(text, &mut self.text)?;
        self.motion = Motion {
            number: self.motion.number + 1,
            width,
            looping,
            step,
            ..Motion::default()
        };
        Ok(())
    }

    /// Uncovers the digits.
    pub fn end(&mut self) {
        self.text.clear();
        self.motion = Motion {
            number: self.motion.number,
            ..Motion::default()
        };
    }

    pub fn number(&self) -> u64 {
        self.motion.number
    }

    /// Starts the timer of the first step, unless it is running already.
    pub fn start(&mut self, now: Moment) {
        if self.is_moving() && self.due().is_none() {
            self.motion.timer = Timer::every(Some(self.motion.step), now);
        }
    }

    /// Stands still until it is started again.
    pub fn pause(&mut self) {
        self.motion.timer = Timer::default();
    }

    pub fn is_moving(&self) -> bool {
        self.motion.looping || self.motion.offset + self.motion.width < self.text.len()
    }

    pub fn due(&self) -> Option<Moment> {
        self.motion.timer.due().filter(|_| self.is_moving())
    }

    /// Moves one digit if a step is due, and returns whether it was.
    pub fn advance(&mut self, now: Moment) -> bool {
        let moves = self.is_moving() && self.motion.timer.fires(now);
        if moves {
            self.motion.offset = (self.motion.offset + 1) % self.lap();
        }
        moves
    }

    /// What it shows at `position`, if it covers that.
    pub fn at(&self, position: usize) -> Option<u8> {
        (position < self.motion.width).then(|| {
            let index = (self.motion.offset + position) % self.lap();
            self.text.get(index).copied().unwrap_or(0)
        })
    }

    fn lap(&self) -> usize {
        (self.text.len() + LOOP_GAP).max(self.motion.width)
    }
}
