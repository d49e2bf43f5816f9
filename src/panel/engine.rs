//! The picture, the chips, and `sync`: the one way from the first to the second.

use std::os::fd::RawFd;
use std::sync::Arc;
use std::time::Duration;

use super::keys::Queue;
use super::motion::{Blinker, Scroller};
use super::unit::Unit;
use crate::chip::{Stale, bit};
use crate::clock::{self, Moment, millis};
use crate::error::{ErrorKind, Result};
use crate::layout::Layout;
use crate::picture::Picture;
use crate::timer::Timer;

/// During long work on some chips, the keys of the others are served this often.
pub const KEY_BREAK: Duration = millis(5);

/// A set of chips: bit n is chip n.
pub type Chips = u64;

pub struct Engine {
    pub picture: Picture,
    pub scroller: Scroller,
    pub blinker: Blinker,
    pub units: Vec<Unit>,
    queue: Arc<Queue>,
    /// From the first display call on. Before it, nothing is written.
    owns_display: bool,
    pub watches_keys: bool,
}

impl Engine {
    pub fn new(units: Vec<Unit>, queue: Arc<Queue>) -> Self {
        let picture = Picture::new(Layout::new(
            units.iter().map(|unit| (unit.spec.chip, &unit.spec.wiring)),
        ));
        Self {
            scroller: Scroller::new(picture.width()),
            picture,
            blinker: Blinker::default(),
            units,
            queue,
            owns_display: false,
            watches_keys: false,
        }
    }

    /// Puts the picture on every chip.
    pub fn show(&mut self) -> Result<()> {
        self.start_timers();
        self.owns_display = true;
        for unit in &mut self.units {
            unit.link.needs_sync = true;
        }
        self.sync()
    }

    /// Syncs the chips that need it. One that fails does not hold up the others.
    pub fn sync(&mut self) -> Result<()> {
        let mut keys_served = clock::now();
        let blink_time =
            Some(self.picture.blink_time).filter(|_| self.picture.blinks_in_software());
        self.blinker.run(blink_time, keys_served);
        let mut result = Ok(());
        for chip in 0..self.units.len() {
            if self.watches_keys && clock::now() - keys_served > KEY_BREAK {
                self.serve_keys(0, clock::now());
                keys_served = clock::now();
            }
            let unit = &mut self.units[chip];
            if unit.link.needs_sync && self.owns_display {
                result = result.and(unit.link.sync(&self.picture.shown(chip, self.blinker.dark)));
            }
            if self.watches_keys {
                unit.watcher.notice_trouble(&mut unit.link, keys_served);
            }
        }
        result
    }

    /// Does what is due. Nobody is there to take an error: the wanted state is kept for later, and
    /// a reader of keys hears of a silent chip from its watcher.
    pub fn tick(&mut self, now: Moment) {
        for unit in &mut self.units {
            if unit.refresh.fires(now) {
                unit.link.invalidate(Stale::Content);
                let needs_ping = !self.owns_display && unit.acknowledges();
                if needs_ping || unit.watcher.has_function_key_down() {
                    unit.watcher.check(now);
                }
            }
        }
        self.serve_keys(0, now);
        let resets = (0..)
            .zip(&mut self.units)
            .map(|(chip, unit)| u64::from(unit.reset_is_due(now)) << chip);
        let resets = resets.sum();
        let _ = self.pulse_reset(resets);

        let scrolled = self.scroller.advance(now);
        if scrolled {
            self.picture.write(0, self.scroller.window());
        }
        let blinked = self.blinker.advance(now);
        let _ = if scrolled || blinked {
            self.show()
        } else {
            self.sync()
        };
    }

    /// When [`tick`](Self::tick) next has something to do, INT aside.
    pub fn next_due(&self) -> Option<Moment> {
        let of_unit = |unit: &Unit| {
            let sync = (unit.link.needs_sync && self.owns_display).then_some(Moment::ZERO);
            let keys = unit.watcher.next_due().filter(|_| self.watches_keys);
            [
                sync,
                keys,
                unit.refresh.due(),
                unit.reset_every.due(),
                unit.reset_by,
            ]
        };
        let of_units = self.units.iter().flat_map(of_unit);
        of_units
            .chain([self.scroller.due(), self.blinker.due()])
            .flatten()
            .min()
    }

    /// A handle that is only open leaves the chips alone, so the timers wait for its first use.
    fn start_timers(&mut self) {
        if !self.owns_display && !self.watches_keys {
            let now = clock::now();
            for unit in &mut self.units {
                unit.refresh = Timer::every(unit.spec.refresh, now);
                unit.reset_every = Timer::every(unit.spec.reset_every, now);
            }
        }
    }

    pub fn watch_keys(&mut self) {
        if !self.watches_keys {
            self.start_timers();
            self.watches_keys = true;
            for unit in &mut self.units {
                unit.link.had_trouble = false;
                unit.watcher
                    .start(&mut unit.link, clock::now(), &self.queue);
            }
        }
    }

    pub fn int_fds(&self) -> impl Iterator<Item = RawFd> {
        self.units.iter().filter_map(|unit| unit.watcher.int_fd())
    }

    pub fn serve_keys(&mut self, except: Chips, now: Moment) {
        for (chip, unit) in (0..).zip(&mut self.units) {
            if self.watches_keys && except & bit(chip) == 0 {
                unit.watcher.serve(&mut unit.link, now, &self.queue);
            }
        }
    }

    pub fn unit(&mut self, chip: usize) -> Result<&mut Unit> {
        let last = self.units.len() - 1;
        self.units.get_mut(chip).ok_or_else(|| {
            ErrorKind::Argument.because(format_args!(
                "there is no chip {chip}: the panel's are 0 to {last}"
            ))
        })
    }

    pub fn command(&mut self, chip: usize, bytes: &[u8]) -> Result<()> {
        self.unit(chip)?.link.driver.check_command(bytes)?;
        // On the picture itself, with no effect of ours in it to be read back as content.
        let after = self.units[chip]
            .link
            .command(bytes, &self.picture.chips[chip]);
        let result = after.map(|state| {
            if self.picture.replace(chip, state) {
                self.scroller.stop();
            }
        });
        // This brings the effects back. Its error would make the caller send the command again.
        let _ = self.show();
        result
    }

    pub fn check_keys(&mut self, chips: Chips) {
        for unit in chosen(&mut self.units, chips) {
            unit.watcher.check(Moment::ZERO);
        }
    }

    /// Carries on in a forked child. The parent may have gone on writing, and died in mid-frame.
    pub fn take_over(&mut self) -> Result<()> {
        for unit in &mut self.units {
            unit.link.bus.invalidate();
            unit.link.invalidate(Stale::Content);
        }
        self.check_keys(Chips::MAX);
        self.queue.ring_if_waiting();
        super::reset::release_all(&self.units)
    }

    /// Leaves the display lit.
    pub fn finish(&mut self) {
        if std::mem::take(&mut self.blinker.dark) {
            let _ = self.show();
        }
    }
}

pub fn chosen(units: &mut [Unit], chips: Chips) -> impl Iterator<Item = &mut Unit> {
    (0..)
        .zip(units)
        .filter(move |&(chip, _)| chips & bit(chip) != 0)
        .map(|(_, unit)| unit)
}
