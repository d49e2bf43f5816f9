//! The public [`Panel`]: a scene that calls edit, the chips that show it, and their keys.
//!
//! There are two locks. The picture's lock covers the [`Stage`], and is held for microseconds. The
//! chips' lock covers the [`Engine`], and is held across transfers. A thread that needs both takes
//! the chips' lock first.

mod blinker;
mod calls;
mod device;
mod devices;
mod engine;
mod info;
mod keys;
mod link;
mod open;
mod reset;
mod stage;
#[cfg(test)]
mod tests;
mod threads;

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::{Arc, Mutex};

pub use calls::Scroll;
use devices::Devices;
use engine::Engine;
pub use info::{ChipInfo, Features};
use keys::Queue;
pub use keys::{Action, KeyEvent};
use stage::Stage;
use threads::fork;
use threads::lock::FairLock;
pub use threads::worker::THREAD_NAME;
use threads::worker::{Shared, Worker};

use crate::error::{ErrorKind, Result};
use crate::layout::Layout;
use crate::lock::lock;
use crate::spec::Spec;

/// One or more chips, seen as a row of digits and a set of keys.
///
/// Position 0 is the leftmost digit as the user sees it. In a segment byte, segments a to g are
/// bits 0 to 6 and the decimal point is bit 7, on every chip.
///
/// Any thread may call any method at any time. Outside a [batch](Self::begin), a display method
/// returns when its picture, or a later one, is on the wire. Dropping the panel sends what is
/// committed, and leaves it lit.
///
/// # Errors
///
/// A refused argument is [`ErrorKind::Argument`], and changes nothing. A *bus error* is
/// [`ErrorKind::NoReply`] or [`ErrorKind::Io`], or [`ErrorKind::Unsupported`] if the controller
/// refuses the transfer. After one, the wanted picture is kept, and the next call or refresh sends
/// it.
pub struct Panel {
    stage: Arc<Mutex<Stage>>,
    shared: Arc<FairLock<Shared>>,
    worker: Mutex<Option<Worker>>,
    layout: Arc<Layout>,
    queue: Arc<Queue>,
    chips: Vec<ChipInfo>,
    /// Every chip is simulated in this process, so there is no bus to wait for.
    is_simulated: bool,
    /// A copy of what is behind the chips' lock, so that a reader of keys need not wait for it.
    watches_keys: AtomicBool,
    generation: AtomicU32,
}

impl Panel {
    /// Opens the panel that `spec` describes, such as `zlg7290,i2c=1,int=GPIO17`.
    ///
    /// One word that is no chip names a panel in `$ZLG_CONFIG`, else `/etc/zlg.conf`. An empty spec
    /// means `$ZLG_PANEL`, else the panel named `default`.
    ///
    /// Opening changes nothing that is shown, and checks that an I²C chip answers. From its first
    /// display call on, the panel owns the whole display: what it has not set is dark.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim,digits=4 + fzh216,sim")?;
    /// assert_eq!(panel.digits(), 12);
    /// assert_eq!(panel.chips()[1].name, "fzh216");
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Spec`](ErrorKind::Spec) for a mistake in the spec or the config file.
    /// [`NoDevice`](ErrorKind::NoDevice), [`Permission`](ErrorKind::Permission) or
    /// [`Busy`](ErrorKind::Busy) for a bus or line that cannot be claimed. A bus error if an I²C
    /// chip does not answer.
    pub fn open(spec: &str) -> Result<Self> {
        Self::from_spec(Spec::resolve(spec)?)
    }

    /// Like [`open`](Self::open), for a spec that has been read already.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open).
    pub fn from_spec(spec: Spec) -> Result<Self> {
        fork::install_handlers();
        let layout = Layout::new(spec.chips.iter().map(|it| (it.chip, &it.wiring)));
        let chips = spec.chips.iter().map(ChipInfo::of).collect();
        let queue = Arc::new(Queue::new()?);
        let devices = Devices::new(open::open_all(spec.chips)?, queue.clone());
        let is_simulated = devices.list.iter().all(|it| it.simulator.is_some());
        let stage = Arc::new(Mutex::new(Stage::new(&layout)));
        let layout = Arc::new(layout);
        let engine = Engine::new(devices, layout.clone(), stage.clone());
        let shared = Arc::new(FairLock::new(Shared::new(engine)));
        let _no_fork = fork::postpone();
        let worker = Worker::spawn(&shared, &shared.lock().engine)?;
        Ok(Self {
            stage,
            shared,
            worker: Mutex::new(Some(worker)),
            layout,
            queue,
            chips,
            is_simulated,
            watches_keys: AtomicBool::new(false),
            generation: AtomicU32::new(fork::generation()),
        })
    }

    /// The number of positions.
    pub fn digits(&self) -> usize {
        self.resume_if_forked();
        self.layout.digits.len()
    }

    /// What every chip of the panel can do.
    ///
    /// ```
    /// assert!(zlg::Panel::open("fzh216,sim")?.features().brightness);
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn features(&self) -> Features {
        self.resume_if_forked();
        Features::of(&self.layout)
    }

    /// The chips, from left to right. Events and raw commands count them from 0.
    pub fn chips(&self) -> &[ChipInfo] {
        self.resume_if_forked();
        &self.chips
    }

    /// One of the chips, or an error that says which there are.
    pub(crate) fn chip(&self, chip: usize) -> Result<&ChipInfo> {
        self.chips().get(chip).ok_or_else(|| {
            let last = self.chips.len() - 1;
            ErrorKind::Argument.because(format_args!(
                "there is no chip {chip}: the panel's are 0 to {last}"
            ))
        })
    }

    /// Runs `work` under the picture's lock. It never waits for the bus.
    fn with_stage<T>(&self, work: impl FnOnce(&mut Stage) -> Result<T>) -> Result<T> {
        let _no_fork = fork::postpone();
        self.resume()?;
        work(&mut lock(&self.stage))
    }

    /// Runs `work` under the chips' lock, and has the worker carry on what it starts.
    fn with_engine<T>(&self, work: impl FnOnce(&mut Engine) -> Result<T>) -> Result<T> {
        let _no_fork = fork::postpone();
        self.resume()?;
        let (result, must_wake) = {
            let mut shared = self.shared.lock();
            (work(&mut shared.engine), shared.replan())
        };
        if must_wake {
            self.wake_worker();
        }
        result
    }

    fn wake_worker(&self) {
        if let Some(worker) = &*lock(&self.worker) {
            worker.wake();
        }
    }

    /// In a forked child's first call, takes the chips over and starts a worker of its own.
    fn resume(&self) -> Result<()> {
        if !self.is_forked() {
            return Ok(());
        }
        let mut shared = self.shared.lock();
        let mut worker = lock(&self.worker);
        if self.is_forked() {
            if let Some(parents) = worker.take() {
                parents.abandon();
            }
            shared.engine.take_over()?;
            *worker = Some(Worker::spawn(&self.shared, &shared.engine)?);
            self.generation.store(fork::generation(), Ordering::Release);
        }
        Ok(())
    }

    /// This is a forked child, and has not used the panel yet.
    fn is_forked(&self) -> bool {
        self.generation.load(Ordering::Acquire) != fork::generation()
    }

    fn resume_if_forked(&self) {
        if self.is_forked() {
            // If it fails, the next call that can report that tries again.
            let _ = self.with_stage(|_| Ok(()));
        }
    }
}

impl Drop for Panel {
    fn drop(&mut self) {
        let Some(worker) = lock(&self.worker).take() else {
            return;
        };
        // A child that only exits leaves the chips to its parent.
        if self.is_forked() {
            return worker.abandon();
        }
        {
            let _no_fork = fork::postpone();
            let mut shared = self.shared.lock();
            shared.dismiss_worker();
            shared.engine.finish();
        }
        worker.join();
    }
}

impl fmt::Debug for Panel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Panel")
            .field("chips", &self.chips)
            .finish_non_exhaustive()
    }
}
