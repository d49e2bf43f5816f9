//! One open chip of a panel.

use std::sync::Arc;
use std::time::Duration;

use super::link::Link;
use crate::chip::Stale;
use crate::layout::Target;
use crate::os::clock::{Moment, earliest};
use crate::os::timer::Timer;
use crate::panel::keys::Watcher;
use crate::sim::Simulator;
use crate::spec::ChipSpec;
use crate::transport::Protocol;
use crate::transport::gpio::SharedLine;

pub struct Device {
    pub spec: Arc<ChipSpec>,
    pub link: Link,
    pub watcher: Watcher,
    pub reset_line: Option<SharedLine>,
    pub simulator: Option<Simulator>,
    /// What the chip must hold. There is none until the first display call, so nothing is written.
    pub target: Option<Target>,
    /// How long its last write or query took, while keys are watched.
    pub last_use: Duration,
    /// These two run from the handle's first use on.
    pub refresh: Timer,
    pub reset_every: Timer,
    /// When a reset that is waiting for keys to come up happens anyway.
    pub reset_by: Option<Moment>,
    /// It is set while the results of raw commands are known only to the chip.
    pub read_back: Option<ReadBack>,
}

#[derive(Clone, Copy)]
pub struct ReadBack {
    /// When the chip has carried out the last command.
    pub ready: Moment,
    /// When they are read even if no call has needed them.
    pub due: Moment,
}

impl Device {
    /// A handle that is only open leaves the chips alone, so the timers wait for its first use.
    pub fn start_timers(&mut self, now: Moment) {
        if self.refresh.due().or(self.reset_every.due()).is_none() {
            self.refresh = Timer::every(self.spec.refresh, now);
            self.reset_every = Timer::every(self.spec.reset_every, now);
        }
    }

    /// Invalidates the cache if a refresh is due, so that the next sync writes everything again.
    pub fn refresh_if_due(&mut self, now: Moment) {
        if self.refresh.fires(now) {
            self.link.invalidate(Stale::Content);
            // An I²C chip that is never written shows that it is there only by answering a read.
            let acknowledges = self.link.bus.protocol() != Protocol::ThreeWire;
            if self.target.is_none() && acknowledges || self.watcher.has_function_key_down() {
                self.watcher.check(now);
            }
        }
    }

    /// Whether results are due, or a refresh or a timed reset is about to need them.
    pub fn is_read_back_due(&self, now: Moment) -> bool {
        self.read_back.is_some_and(|pending| {
            let times = [
                Some(pending.due),
                self.refresh.due(),
                self.reset_every.due(),
            ];
            self.reset_by.is_some() || earliest(times).is_some_and(|due| due <= now)
        })
    }

    /// When the display side next has something to do.
    pub fn next_due(&self) -> Option<Moment> {
        let sync = (self.link.needs_sync && self.target.is_some()).then_some(Moment::ZERO);
        earliest([
            sync,
            self.refresh.due(),
            self.reset_every.due(),
            self.reset_by,
            self.read_back.map(|pending| pending.due),
        ])
    }
}
