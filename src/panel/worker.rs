//! The panel's one thread. It sleeps until something is due or INT moves, and runs the engine.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::error::Result;
use crate::os::clock::{self, Moment};
use crate::os::fair_lock::FairLock;
use crate::os::wait::{Notifier, SignalsHeld, out_of_resources, readable, wait};
use crate::panel::engine::Engine;

pub const THREAD_NAME: &str = "zlg";

/// After a panic, which is a bug, the thread tries again this much later.
const PAUSE_AFTER_PANIC: Duration = Duration::from_secs(1);

/// While `ppoll` fails, the thread looks for work this often.
const PAUSE_WITHOUT_POLL: Duration = Duration::from_millis(20);

/// What the program's threads and the worker take turns at.
pub struct Shared {
    /// Closing the panel takes it out, and that ends the worker. It cannot be left to the last
    /// reference, since in a forked child the parent's worker never gives up its own.
    pub engine: Option<Engine>,
    /// Another thread was using the engine when this process was forked.
    pub was_in_use: bool,
    /// What the worker is waiting for.
    plan: Plan,
}

impl Shared {
    pub fn new(engine: Engine) -> FairLock<Self> {
        let shared = Self {
            engine: Some(engine),
            was_in_use: false,
            plan: Plan::default(),
        };
        FairLock::new(shared, |shared, was_held| shared.was_in_use |= was_held)
    }

    pub fn engine(&mut self) -> &mut Engine {
        self.engine.as_mut().expect("an open panel has an engine")
    }

    /// Whether the worker would sleep through something unless it is woken. Most calls leave its
    /// plan as it is, and so save the system call.
    pub fn replan(&mut self) -> bool {
        let (new, old) = (Plan::of(self.engine()), self.plan);
        let is_sooner = clock::earliest([new.wake_at, old.wake_at]) != old.wake_at;
        let must_wake = is_sooner || new.hears_int != old.hears_int;
        if must_wake {
            self.plan = new;
        }
        must_wake
    }

    fn take_turn(&mut self) -> Option<Plan> {
        let engine = self.engine.as_mut()?;
        self.plan = match catch_unwind(AssertUnwindSafe(|| engine.tick(clock::now()))) {
            Ok(()) => Plan::of(engine),
            Err(_) => Plan {
                wake_at: Some(clock::now() + PAUSE_AFTER_PANIC),
                hears_int: false,
            },
        };
        Some(self.plan)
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
    pub notifier: Notifier,
}

impl Worker {
    pub fn spawn(shared: &Arc<FairLock<Shared>>, engine: &Engine) -> Result<Self> {
        let notifier = Notifier::new()?;
        let devices = engine.devices.list.iter();
        let ints = devices.filter_map(|device| device.watcher.int_fd());
        let fds = [notifier.fd()].into_iter().chain(ints);
        let fds = fds.map(readable).collect();
        let shared = shared.clone();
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

    /// Waits for the end of a worker whose engine has been taken out. The chips' lock must be free.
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

/// It owns no descriptor: in a forked child this thread does not exist, and could never close it.
fn run(shared: &FairLock<Shared>, mut fds: Vec<libc::pollfd>) {
    clock::sleep_precisely();
    let take_turn = || shared.lock().take_turn();
    while let Some(plan) = take_turn() {
        let heard = if plan.hears_int { fds.len() } else { 1 };
        let waited = wait(&mut fds[..heard], plan.wake_at, None);
        if waited.is_err() {
            let next_look = clock::now() + PAUSE_WITHOUT_POLL;
            clock::wait_until(plan.wake_at.map_or(next_look, |due| due.min(next_look)));
        } else if fds[0].revents != 0 {
            Notifier::clear(fds[0].fd);
        }
        for line in fds[1..]
            .iter_mut()
            .filter(|line| line.revents & !libc::POLLIN != 0)
        {
            // Its GPIO chip is gone, and it would end every wait at once. Its watcher now fails.
            line.fd = -1;
        }
    }
}
