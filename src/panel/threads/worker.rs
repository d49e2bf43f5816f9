//! The panel's one thread. It sleeps until something is due or INT moves, and runs the engine.

use std::os::fd::AsRawFd;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::fork;
use super::lock::FairLock;
use super::wait::{Notifier, SignalsHeld, out_of_resources, readable, wait};
use crate::clock::{self, Moment};
use crate::error::Result;
use crate::panel::engine::Engine;

pub const THREAD_NAME: &str = "zlg";

/// After a panic, which is a bug, the thread tries again this much later.
const PAUSE_AFTER_PANIC: Duration = Duration::from_secs(1);

/// What the program's threads and the worker take turns at.
pub struct Shared {
    pub engine: Engine,
    /// What the worker is waiting for, or `None` to make it end.
    plan: Option<Plan>,
}

impl Shared {
    pub fn new(engine: Engine) -> Self {
        Self {
            engine,
            plan: Some(Plan::default()),
        }
    }

    /// Whether the worker would sleep through something unless it is woken. Most calls leave its
    /// plan as it is, and so save the system call.
    pub fn replan(&mut self) -> bool {
        let (new, Some(old)) = (Plan::of(&self.engine), &mut self.plan) else {
            return false;
        };
        let is_sooner = clock::earliest([new.wake_at, old.wake_at]) != old.wake_at;
        let must_wake = is_sooner || new.hears_int != old.hears_int;
        if must_wake {
            *old = new;
        }
        must_wake
    }

    /// Makes the worker end at its next turn.
    pub fn dismiss_worker(&mut self) {
        self.plan = None;
    }

    fn take_turn(&mut self) -> Option<Plan> {
        let plan = self.plan.as_mut()?;
        let turn = catch_unwind(AssertUnwindSafe(|| self.engine.tick(clock::now())));
        *plan = Plan::of(&self.engine);
        if turn.is_err() {
            (plan.wake_at, plan.hears_int) = (Some(clock::now() + PAUSE_AFTER_PANIC), false);
        }
        Some(*plan)
    }
}

/// What the worker waits for, besides its notifier.
#[derive(Clone, Copy, Default)]
struct Plan {
    wake_at: Option<Moment>,
    hears_int: bool,
}

impl Plan {
    fn of(engine: &Engine) -> Self {
        Self {
            wake_at: engine.next_due(),
            hears_int: engine.devices.watches_keys,
        }
    }
}

pub struct Worker {
    thread: JoinHandle<()>,
    notifier: Notifier,
}

impl Worker {
    pub fn spawn(shared: &Arc<FairLock<Shared>>, engine: &Engine) -> Result<Self> {
        let notifier = Notifier::new()?;
        let devices = engine.devices.list.iter();
        let ints = devices.filter_map(|device| device.watcher.int_fd());
        let fds = [notifier.0.as_raw_fd()].into_iter().chain(ints);
        let fds = fds.map(readable).collect();
        let shared = Arc::downgrade(shared);
        // A thread inherits its mask, so no signal can reach this one even as it starts.
        let _held = SignalsHeld::new()?;
        let thread = thread::Builder::new()
            .name(THREAD_NAME.into())
            .spawn(move || run(&shared, fds));
        Ok(Self {
            thread: thread.map_err(out_of_resources)?,
            notifier,
        })
    }

    pub fn wake(&self) {
        self.notifier.notify();
    }

    /// Waits for the end of a worker that has been dismissed. The chips' lock must be free.
    pub fn join(self) {
        self.wake();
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
    clock::sleep_precisely();
    loop {
        if fds[0].revents != 0 {
            Notifier::clear(fds[0].fd);
        }
        let turn = {
            let _no_fork = fork::postpone();
            shared
                .upgrade()
                .and_then(|shared| shared.lock().take_turn())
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
