//! The panel's one thread. It sleeps until something is due or INT moves, and runs the engine.

use std::os::fd::AsRawFd;
use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};

use super::fork;
use super::lock::FairLock;
use super::wait::{Notifier, SignalsHeld, out_of_resources, readable, wait};
use crate::clock::{self, Moment};
use crate::error::Result;
use crate::panel::Engine;

pub const THREAD_NAME: &str = "zlg";

/// What the program's threads and the worker take turns at.
pub struct Shared {
    pub engine: Engine,
    pub worker: Option<Worker>,
}

impl Shared {
    /// Wakes the worker if it would otherwise sleep through something, which most calls do not.
    pub fn alert_worker(&mut self) {
        let Some(worker) = &mut self.worker else {
            return;
        };
        let (plan, old) = (Plan::of(&self.engine), worker.plan);
        let is_sooner = plan
            .wake_at
            .is_some_and(|due| old.wake_at.is_none_or(|old| due < old));
        if is_sooner || plan.hears_int != old.hears_int {
            worker.plan = plan;
            worker.bell.ring();
        }
    }

    /// The worker's own turn. `None` tells it to end.
    fn take_turn(&mut self, was_rung: bool) -> Option<Plan> {
        let worker = self.worker.as_mut()?;
        if was_rung {
            worker.bell.silence();
        }
        self.engine.tick(clock::now());
        worker.plan = Plan::of(&self.engine);
        Some(worker.plan)
    }
}

/// What the worker waits for, besides its bell.
#[derive(Clone, Copy, Default)]
struct Plan {
    wake_at: Option<Moment>,
    hears_int: bool,
}

impl Plan {
    fn of(engine: &Engine) -> Self {
        Self {
            wake_at: engine.next_due(),
            hears_int: engine.watches_keys,
        }
    }
}

pub struct Worker {
    thread: JoinHandle<()>,
    bell: Notifier,
    plan: Plan,
}

impl Worker {
    pub fn spawn(shared: &Arc<FairLock<Shared>>, engine: &Engine) -> Result<Self> {
        let bell = Notifier::new()?;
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
            plan: Plan::default(),
        })
    }

    /// Only a bug ends it early.
    pub fn has_ended(&self) -> bool {
        self.thread.is_finished()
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
                .and_then(|shared| shared.lock().take_turn(was_rung))
        };
        let Some(plan) = turn else {
            return;
        };
        let heard = if plan.hears_int { fds.len() } else { 1 };
        // No signal arrives here, and after any other failure the next turn is all there is to try.
        let _ = wait(&mut fds[..heard], plan.wake_at, None);
        for line in fds[1..]
            .iter_mut()
            .filter(|line| line.revents & !libc::POLLIN != 0)
        {
            // Its GPIO chip is gone, and it would end every wait at once. Its watcher now fails.
            line.fd = -1;
        }
    }
}
