//! The public [`Panel`]: a wanted picture, the chips that show it, and their keys.

mod calls;
mod effects;
mod engine;
mod info;
mod keys;
mod link;
mod motion;
mod reset;
#[cfg(test)]
mod tests;
mod threads;
mod unit;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

pub use calls::Scroll;
use engine::Engine;
pub use info::{ChipInfo, Features};
use keys::Queue;
pub use keys::{Action, KeyEvent};
use threads::fork;
use threads::lock::FairLock;
pub use threads::worker::THREAD_NAME;
use threads::worker::{Shared, Worker};

use crate::error::Result;
use crate::spec::Spec;

/// One or more chips, seen as a row of digits and a set of keys.
///
/// Position 0 is the leftmost digit as the user sees it. In a segment byte, a is bit 0 … g is bit 6
/// and the point is bit 7, on every chip.
///
/// Any thread may call any method at any time. A display method returns when its bytes are on the
/// wire. A refused argument changes nothing; after a bus error the wanted state is kept, and the next
/// call or refresh sends it. Dropping the panel leaves its content lit.
pub struct Panel {
    shared: Arc<FairLock<Shared>>,
    queue: Arc<Queue>,
    chips: Vec<ChipInfo>,
    features: Features,
    /// Copies of what is behind the lock, so that a reader of keys need not wait for the bus.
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
        let queue = Arc::new(Queue::new()?);
        let engine = Engine::new(unit::open_all(spec.chips)?, queue.clone());
        let panel = Self {
            chips: engine
                .units
                .iter()
                .map(|unit| ChipInfo::of(&unit.spec))
                .collect(),
            features: Features::of(&engine.picture.layout),
            shared: Arc::new(FairLock::new(Shared {
                engine,
                worker: None,
            })),
            queue,
            watches_keys: AtomicBool::new(false),
            generation: AtomicU32::new(fork::generation()),
        };
        panel.with(|_| Ok(()))?;
        Ok(panel)
    }

    /// The number of positions.
    pub fn digits(&self) -> usize {
        self.chips().iter().map(|chip| chip.digits).sum()
    }

    /// What every chip of the panel can do.
    pub fn features(&self) -> Features {
        self.resume_if_forked();
        self.features
    }

    /// The chips, from left to right. Events and raw commands count them from 0.
    pub fn chips(&self) -> &[ChipInfo] {
        self.resume_if_forked();
        &self.chips
    }

    /// Runs `work` on the engine, with a worker there to carry on what it starts.
    fn with<T>(&self, work: impl FnOnce(&mut Engine) -> Result<T>) -> Result<T> {
        let _no_fork = fork::postpone();
        let mut shared = self.shared.lock();
        self.ensure_worker(&mut shared)?;
        let result = work(&mut shared.engine);
        shared.alert_worker();
        result
    }

    fn ensure_worker(&self, Shared { engine, worker }: &mut Shared) -> Result<()> {
        if self.is_forked() {
            if let Some(parents) = worker.take() {
                parents.abandon();
            }
            engine.take_over()?;
            self.generation.store(fork::generation(), Ordering::Relaxed);
        }
        if worker.as_ref().is_none_or(Worker::has_ended) {
            *worker = Some(Worker::spawn(&self.shared, engine)?);
        }
        Ok(())
    }

    /// This is a forked child, and has not used the panel yet.
    fn is_forked(&self) -> bool {
        self.generation.load(Ordering::Relaxed) != fork::generation()
    }

    fn resume_if_forked(&self) {
        if self.is_forked() {
            // If it fails, the next call that can report that tries again.
            let _ = self.with(|_| Ok(()));
        }
    }
}

impl Drop for Panel {
    fn drop(&mut self) {
        let is_forked = self.is_forked();
        let worker = {
            let _no_fork = fork::postpone();
            let mut shared = self.shared.lock();
            // A child that only exits leaves the chips to its parent.
            if !is_forked {
                shared.engine.finish();
            }
            shared.worker.take()
        };
        match worker {
            Some(worker) if is_forked => worker.abandon(),
            Some(worker) => worker.stop(),
            None => {}
        }
    }
}

impl fmt::Debug for Panel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Panel")
            .field("chips", &self.chips)
            .finish_non_exhaustive()
    }
}
