//! Adds clicks, double clicks and holds to one chip's key events. Pure: time is an argument.

use std::time::Duration;

use super::event::{Action, KeyEvent};
use super::keypad::Emit;
use crate::chip::Keys;
use crate::os::clock::{Moment, earliest, millis};
use crate::spec::{ChipSpec, Repeat, Spec};

/// When a latching chip repeats a key, which is its only sign that the key is still down.
const LATCHED: Repeat = Repeat {
    delay: millis(2000),
    every: millis(200),
};
/// Covers a poll, a write that is in the way, and a chip whose clock is a tenth slow.
const LATENESS: Duration = millis(250);
/// Between attempts to confirm that a key is held.
const RETRY: Duration = millis(100);

/// One chip's gestures. Every event goes through [`take`](Self::take). When something is
/// [`due`](Self::due), its owner calls [`expire`](Self::expire), and reads any
/// [`key_to_confirm`](Self::key_to_confirm).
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
    /// It is not read for a hold before this time.
    Down(Moment),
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
        if event.action == Action::Release {
            self.take_release(&event);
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

    /// Emits the clicks that time alone has decided by `now`, the oldest first.
    pub fn expire(&mut self, now: Moment, emit: Emit) {
        while let Some((_, key)) = self.next_click().filter(|&(due, _)| due <= now) {
            self.end(key, Action::Click, now, emit);
        }
    }

    /// A key that is held if it is still down. Its release may have been lost, so it must be read.
    pub fn key_to_confirm(&self, now: Moment) -> Option<u8> {
        self.next_hold().filter(|it| it.0 <= now).map(|it| it.1)
    }

    /// Takes note of whether a fresh read has shown `key` down.
    pub fn confirm(&mut self, key: u8, is_down: bool, now: Moment, emit: Emit) {
        match self.press_of(key).map(|press| &mut press.state) {
            Some(State::Down(_)) if is_down => self.end(key, Action::Hold, now, emit),
            Some(State::Down(retry)) => *retry = now + RETRY,
            _ => {}
        }
    }

    pub fn due(&self) -> Option<Moment> {
        earliest([self.next_click(), self.next_hold()].map(|it| Some(it?.0)))
    }

    fn take_release(&mut self, event: &KeyEvent) {
        let longest = (!self.hold.is_zero()).then(|| self.hold + LATENESS);
        let Some(slot) = self.open.get_mut(usize::from(event.key)) else {
            return;
        };
        // If the chip could not be read in between, nobody knows how long the key was down.
        slot.take_if(|press| longest.is_some_and(|it| event.time > press.time + it));
        slot.iter_mut().for_each(|press| press.state = State::Up);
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
            _ => State::Down(time),
        };
        if let Some(slot) = self.open.get_mut(usize::from(event.key)) {
            *slot = Some(Press { time, state });
        }
        is_double
    }

    /// The time and key of the click that comes first if no key does anything.
    fn next_click(&self) -> Option<(Moment, u8)> {
        let can_hold = !self.hold.is_zero();
        self.first(&|Press { time, state }| match state {
            State::Down(_) if can_hold => None,
            State::UpAt(overdue) if can_hold => Some(overdue.max(time + self.double)),
            _ => Some(time + self.double),
        })
    }

    fn next_hold(&self) -> Option<(Moment, u8)> {
        self.first(&|Press { time, state }| match state {
            State::Down(retry) if !self.hold.is_zero() => Some(retry.max(time + self.hold)),
            _ => None,
        })
    }

    fn first(&self, due: &dyn Fn(Press) -> Option<Moment>) -> Option<(Moment, u8)> {
        if self.is_off() {
            return None;
        }
        let presses = (0..).zip(&self.open);
        presses
            .filter_map(|(key, &press)| Some((due(press?)?, key)))
            .min()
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
