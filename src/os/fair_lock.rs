//! A lock that serves its callers in order.
//!
//! With a plain mutex, a thread that writes in a loop takes the lock again before the worker has
//! woken, and a key that must be read while it is held is lost.

use std::ops::{Deref, DerefMut};

use crate::os::lock::{self, Lock, Repair};

pub struct FairLock<T> {
    tickets: Lock<Tickets>,
    value: Lock<T>,
}

#[derive(Default)]
struct Tickets {
    next: u64,
    serving: u64,
}

impl<T> FairLock<T> {
    pub fn new(value: T, repair: Repair<T>) -> Self {
        Self {
            // A forked child has none of the threads that were in the queue.
            tickets: Lock::with_repair(Tickets::default(), |tickets, _| {
                *tickets = Tickets::default()
            }),
            value: Lock::with_repair(value, repair),
        }
    }

    pub fn lock(&self) -> Guard<'_, T> {
        let mut tickets = self.tickets.lock();
        let ours = tickets.next;
        tickets.next += 1;
        while tickets.serving != ours {
            tickets.wait();
        }
        drop(tickets);
        Guard {
            value: self.value.lock(),
            _turn: Turn(self),
        }
    }
}

pub struct Guard<'a, T> {
    /// First, so that it is free by the time that the turn passes on.
    value: lock::Guard<'a, T>,
    _turn: Turn<'a, T>,
}

impl<T> Deref for Guard<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Guard<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

struct Turn<'a, T>(&'a FairLock<T>);

impl<T> Drop for Turn<'_, T> {
    fn drop(&mut self) {
        let mut tickets = self.0.tickets.lock();
        // If a signal handler forked during this turn, the child has an empty queue.
        tickets.serving = tickets.next.min(tickets.serving + 1);
        tickets.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    #[test]
    fn a_waiting_thread_goes_before_the_holder_comes_back() {
        let order = FairLock::new(Vec::new(), |_, _| ());
        thread::scope(|scope| {
            let held = order.lock();
            scope.spawn(|| order.lock().push("waiter"));
            while order.tickets.lock().next < 2 {
                thread::yield_now();
            }
            drop(held);
            order.lock().push("holder");
        });
        assert_eq!(*order.lock(), ["waiter", "holder"]);
    }
}
