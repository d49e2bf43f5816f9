//! Key events, between the worker and the program.

use std::collections::VecDeque;

use super::event::{Action, KeyEvent};
use crate::error::{Error, Result};
use crate::os::lock::Lock;
use crate::os::wait::Notifier;

const CAPACITY: usize = 1024;

/// Has a lock of its own, so that a reader never waits for the bus.
pub struct Queue {
    backlog: Lock<Backlog>,
    /// Is readable while the backlog is not empty.
    pub notifier: Notifier,
}

impl Queue {
    pub fn new() -> Result<Self> {
        // It never grows, so that a forked child cannot inherit it in mid-move.
        let backlog = Backlog {
            events: VecDeque::with_capacity(CAPACITY + 1),
            ..Backlog::default()
        };
        Ok(Self {
            backlog: Lock::with_repair(backlog, Backlog::repair),
            notifier: Notifier::new()?,
        })
    }

    pub fn push(&self, event: KeyEvent) {
        let mut backlog = self.backlog.lock();
        backlog.push(event);
        self.notifier.notify();
    }

    /// Tells the reader that `chip` has stopped answering, unless that is still unread.
    pub fn report(&self, chip: usize, error: Error) {
        let mut backlog = self.backlog.lock();
        if backlog.failures.iter().all(|&(failed, _)| failed != chip) {
            backlog.failures.push_back((chip, error));
        }
        self.notifier.notify();
    }

    pub fn pop(&self) -> Result<Option<KeyEvent>> {
        let mut backlog = self.backlog.lock();
        let next = backlog.pop();
        if backlog.is_empty() {
            Notifier::clear(self.notifier.fd());
        }
        next
    }

    /// The notifier is shared with a parent process, which may have cleared it.
    pub fn notify_if_waiting(&self) {
        if !self.backlog.lock().is_empty() {
            self.notifier.notify();
        }
    }
}

#[derive(Default)]
struct Backlog {
    events: VecDeque<KeyEvent>,
    failures: VecDeque<(usize, Error)>,
    /// Events that were dropped after the newest one in the queue.
    lost: u32,
}

impl Backlog {
    fn repair(&mut self, was_in_use: bool) {
        if was_in_use {
            std::mem::forget(std::mem::take(&mut self.failures));
        }
    }

    fn push(&mut self, mut event: KeyEvent) {
        event.lost = std::mem::take(&mut self.lost);
        self.events.push_back(event);
        if self.events.len() > CAPACITY {
            let repeat = self
                .events
                .iter()
                .position(|event| event.action == Action::Repeat);
            self.drop_event(repeat.unwrap_or(0));
        }
    }

    fn drop_event(&mut self, index: usize) {
        let gone = self
            .events
            .remove(index)
            .map_or(0, |event| event.lost.saturating_add(1));
        let count = self
            .events
            .get_mut(index)
            .map_or(&mut self.lost, |next| &mut next.lost);
        *count = count.saturating_add(gone);
    }

    fn pop(&mut self) -> Result<Option<KeyEvent>> {
        match self.events.pop_front() {
            None => self
                .failures
                .pop_front()
                .map_or(Ok(None), |(_, error)| Err(error)),
            event => Ok(event),
        }
    }

    fn is_empty(&self) -> bool {
        self.events.is_empty() && self.failures.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    fn drained(actions: impl IntoIterator<Item = Action>) -> Vec<KeyEvent> {
        let mut backlog = Backlog::default();
        for (number, action) in (0..).zip(actions) {
            let repeat = number;
            backlog.push(KeyEvent {
                repeat,
                ..KeyEvent::new(1, action)
            });
        }
        std::iter::from_fn(|| backlog.pop().unwrap()).collect()
    }

    #[test]
    fn a_full_queue_drops_the_oldest_and_the_next_event_counts_them() {
        let events = drained([Action::Press; CAPACITY + 5]);
        assert_eq!(events.len(), CAPACITY);
        assert_eq!((events[0].repeat, events[0].lost), (5, 5));
        assert!(events[1..].iter().all(|event| event.lost == 0));
    }

    #[test]
    fn repeats_go_first() {
        let held = [Action::Press]
            .into_iter()
            .chain([Action::Repeat; CAPACITY + 1]);
        let events = drained(held.chain([Action::Release]));
        assert_eq!((events[0].action, events[0].lost), (Action::Press, 0));
        assert_eq!((events[1].repeat, events[1].lost), (4, 3));
        assert_eq!(events[CAPACITY - 1].action, Action::Release);
    }

    #[test]
    fn a_repeat_that_finds_no_room_is_counted_by_the_event_after_it() {
        let events = drained(
            [Action::Press; CAPACITY]
                .into_iter()
                .chain([Action::Repeat, Action::Release]),
        );
        assert_eq!((events[0].lost, events[CAPACITY - 1].lost), (1, 1));
    }

    #[test]
    fn a_chip_has_one_unread_failure_at_most() {
        let queue = Queue::new().unwrap();
        for chip in [0, 0, 1] {
            queue.report(
                chip,
                ErrorKind::NoReply.because(format_args!("chip {chip}")),
            );
        }
        assert_eq!(queue.pop().unwrap_err().to_string(), "chip 0");
        assert_eq!(queue.pop().unwrap_err().to_string(), "chip 1");
        assert_eq!(queue.pop().unwrap(), None);
    }
}
