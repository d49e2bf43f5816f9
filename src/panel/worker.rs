//! The panel's one thread. It sleeps until something is due or INT moves, and runs the engine.

use std::os::fd::AsRawFd;
use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};

use super::engine::Engine;
use super::fork;
use super::lock::FairLock;
use super::wait::{Bell, SignalsHeld, out_of_resources, readable, wait};
use crate::clock::{self, Moment};
use crate::error::Result;

pub const THREAD_NAME: &str = "zlg";

/// What the program's threads and the worker take turns at.
pub struct Shared {
    pub engine: Engine,
    pub worker: Option<Worker>,
}

pub struct Worker {
    thread: JoinHandle<()>,
    bell: Bell,
    /// What it is waiting for, as of its last turn.
    wakes_at: Option<Moment>,
    hears_int: bool,
}

impl Worker {
    pub fn spawn(shared: &Arc<FairLock<Shared>>, engine: &Engine) -> Result<Self> {
        let bell = Bell::new()?;
        let fds = [bell.0.as_raw_fd()]
            .into_iter()
            .chain(engine.int_fds())
            .map(readable)
            .collect();
        let shared = Arc::downgrade(shared);
        // A thread inherits its mask, so no signal can reach this one even as it starts.
        let _held = SignalsHeld::new()?;
        let thread = thread::Builder::new()
            .name(THREAD_NAME.into())
            .spawn(move || run(&shared, fds));
        Ok(Self {
            thread: thread.map_err(out_of_resources)?,
            bell,
            wakes_at: None,
            hears_int: false,
        })
    }

    /// Only a bug ends it early.
    pub fn has_ended(&self) -> bool {
        self.thread.is_finished()
    }

    /// Wakes it if it would otherwise sleep through something. Most calls cost it no wake-up.
    pub fn keep_up_with(&mut self, engine: &Engine) {
        let due = engine.next_due();
        let is_sooner = due.is_some_and(|due| self.wakes_at.is_none_or(|planned| due < planned));
        if is_sooner || self.hears_int != engine.watches_keys {
            (self.wakes_at, self.hears_int) = (due, engine.watches_keys);
            self.bell.ring();
        }
    }

    /// Ends a worker that has been taken out of [`Shared`]. The lock must be free.
    pub fn stop(self) {
        self.bell.ring();
        // A panic in it was a bug of ours, and there is nobody left to tell.
        let _ = self.thread.join();
    }

    /// Lets go of a worker that stayed behind in the parent process.
    pub fn abandon(self) {
        // Its handle means nothing here: joining or detaching it could hit another thread.
        std::mem::forget(self.thread);
    }
}

/// Between turns it owns nothing of the panel, not even a descriptor: in a forked child this
/// thread does not exist, and what it owned could never be closed.
fn run(shared: &Weak<FairLock<Shared>>, mut fds: Vec<libc::pollfd>) {
    loop {
        let was_rung = fds[0].revents != 0;
        let turn = {
            let _no_fork = fork::postpone();
            shared
                .upgrade()
                .and_then(|shared| shared.with(|shared| take_turn(shared, was_rung)))
        };
        let Some((wakes_at, hears_int)) = turn else {
            return;
        };
        let heard = if hears_int { fds.len() } else { 1 };
        // No signal arrives here, and after any other failure the next turn is all there is to try.
        let _ = wait(&mut fds[..heard], wakes_at, None);
        for line in fds[1..]
            .iter_mut()
            .filter(|line| line.revents & !libc::POLLIN != 0)
        {
            // Its GPIO chip is gone, and it would end every wait at once. Its watcher now fails.
            line.fd = -1;
        }
    }
}

fn take_turn(
    Shared { engine, worker }: &mut Shared,
    was_rung: bool,
) -> Option<(Option<Moment>, bool)> {
    let worker = worker.as_mut()?;
    if was_rung {
        worker.bell.silence();
    }
    engine.tick(clock::now());
    (worker.wakes_at, worker.hears_int) = (engine.next_due(), engine.watches_keys);
    Some((worker.wakes_at, worker.hears_int))
}
