//! Adds clicks, double clicks and holds to one chip's key events. Pure: time is an argument.

use std::time::Duration;

use super::event::{Action, KeyEvent};
use super::keypad::Emit;
use crate::chip::Keys;
use crate::os::clock::{Moment, millis};
use crate::spec::{ChipSpec, Repeat, Spec};

/// When a latching chip repeats a key, which is its only sign that the key is still down.
const LATCHED: Repeat = Repeat {
    delay: millis(2000),
    every: millis(200),
};
/// Covers a poll, a write that is in the way, and a chip whose clock is a tenth slow.
const LATENESS: Duration = millis(250);

/// One chip's gestures. Every event goes through [`take`](Self::take), and
/// [`expire`](Self::expire) is called when it is [`due`](Self::due).
pub struct Gestures {
    keys: Keys,
    passes_repeats: bool,
    hold: Duration,
    double: Duration,
    chip: usize,
    /// The function keys that are down.
    pub(super) modifiers: u8,
    /// By key number. It is not on the heap, since a forked child may inherit it in mid-change.
    open: [Option<Press>; 65],
}

/// A press that has no gesture yet.
#[derive(Clone, Copy)]
struct Press {
    time: Moment,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    Down,
    Up,
    /// The key reports no release. It counts as up if it has not repeated by this time.
    UpAt(Moment),
}

impl Gestures {
    /// Gestures are off until they are [`set`](Self::set).
    pub fn new(spec: &ChipSpec) -> Self {
        Self {
            keys: spec.chip.keys,
            passes_repeats: spec.repeat.is_some(),
            hold: Duration::ZERO,
            double: Duration::ZERO,
            chip: 0,
            modifiers: 0,
            open: [None; 65],
        }
    }

    /// The spec to open if gestures are made outside the panel: its latching chips report the
    /// repeats that a hold needs. Gestures made from the original spec drop them again.
    pub fn source(mut spec: Spec) -> Spec {
        for chip in &mut spec.chips {
            if matches!(chip.chip.keys, Keys::Latched { .. }) {
                chip.repeat = Some(LATCHED);
            }
        }
        spec
    }

    /// A time of zero turns that gesture off. Presses that have no gesture yet go by the new times.
    pub fn set(&mut self, hold: Duration, double: Duration) {
        (self.hold, self.double) = (hold, double);
        if self.is_off() {
            self.forget_presses();
        }
    }

    pub(super) fn forget_presses(&mut self) {
        self.open.fill(None);
    }

    /// Emits `event`, with the gestures that come before and after it.
    pub fn take(&mut self, event: KeyEvent, emit: Emit) {
        self.chip = event.chip;
        // First, since a repeat that was read late still shows that its key stayed down.
        let is_held = event.action == Action::Repeat && self.take_repeat(&event);
        self.expire(event.time, emit);
        let is_double = event.action == Action::Press && self.take_press(&event, emit);
        if let (Action::Release, Some(press)) = (event.action, self.press_of(event.key)) {
            press.state = State::Up;
        }
        self.modifiers = event.modifiers;
        if event.action != Action::Repeat || self.passes_repeats {
            emit(event);
        }
        if is_held {
            self.end(event.key, Action::Hold, event.time, emit);
        } else if is_double {
            self.end(event.key, Action::DoubleClick, event.time, emit);
        }
        self.expire(event.time, emit);
    }

    /// Emits the gestures that time alone has decided by `now`, the oldest first.
    pub fn expire(&mut self, now: Moment, emit: Emit) {
        while let Some((_, key, action)) = self.next().filter(|&(due, ..)| due <= now) {
            self.end(key, action, now, emit);
        }
    }

    /// When [`expire`](Self::expire) next has something to emit.
    pub fn due(&self) -> Option<Moment> {
        self.next().map(|(due, ..)| due)
    }

    fn is_off(&self) -> bool {
        self.hold.is_zero() && self.double.is_zero()
    }

    fn press_of(&mut self, key: u8) -> Option<&mut Press> {
        self.open.get_mut(usize::from(key))?.as_mut()
    }

    /// Returns whether the repeat makes a hold.
    fn take_repeat(&mut self, event: &KeyEvent) -> bool {
        let hold = self.hold;
        let Some(Press {
            time,
            state: State::UpAt(overdue),
        }) = self.press_of(event.key)
        else {
            return false;
        };
        *overdue = event.time + LATCHED.every + LATENESS;
        // The chip's count tells better than the clock if the press was read late.
        let counted = LATCHED.delay + LATCHED.every * event.repeat.saturating_sub(1);
        !hold.is_zero() && counted.max(event.time.saturating_sub(*time)) >= hold
    }

    /// Ends the presses that this one decides, and returns whether it makes a double click.
    fn take_press(&mut self, event: &KeyEvent, emit: Emit) -> bool {
        if self.is_off() {
            return false;
        }
        let (time, double) = (event.time, self.double);
        let first = self.press_of(event.key);
        let is_double = first.is_some_and(|first| time.saturating_sub(first.time) < double);
        for key in 0..self.open.len() as u8 {
            let is_click = match self.open[usize::from(key)] {
                None => false,
                Some(_) if key == event.key => !is_double,
                Some(press) => matches!(press.state, State::UpAt(_)) && !self.hold.is_zero(),
            };
            if is_click {
                self.end(key, Action::Click, time, emit);
            }
        }
        let state = match self.keys {
            Keys::Latched { first_function_key } if event.key < first_function_key => {
                State::UpAt(time + LATCHED.delay + LATENESS)
            }
            _ => State::Down,
        };
        if let Some(slot) = self.open.get_mut(usize::from(event.key)) {
            *slot = Some(Press { time, state });
        }
        is_double
    }

    /// The gesture that comes first if no key does anything: its time, key and action.
    fn next(&self) -> Option<(Moment, u8, Action)> {
        if self.is_off() {
            return None;
        }
        let can_hold = !self.hold.is_zero();
        let endings = (0..).zip(&self.open).filter_map(|(key, press)| {
            let Press { time, state } = (*press)?;
            let single = time.saturating_add(self.double);
            Some(match state {
                State::Down if can_hold => (time.saturating_add(self.hold), key, Action::Hold),
                State::UpAt(overdue) if can_hold => (single.max(overdue), key, Action::Click),
                _ => (single, key, Action::Click),
            })
        });
        endings.min_by_key(|&(due, ..)| due)
    }

    fn end(&mut self, key: u8, action: Action, time: Moment, emit: Emit) {
        self.open[usize::from(key)] = None;
        emit(KeyEvent {
            time,
            chip: self.chip,
            modifiers: self.modifiers,
            ..KeyEvent::new(key, action)
        });
    }
}

#[cfg(test)]
mod tests;
