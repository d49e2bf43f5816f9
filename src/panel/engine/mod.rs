//! Carries the committed scene to the chips, and runs the timers. The chips' lock covers it.

mod blinker;
mod commands;
mod device;
pub mod devices;
pub mod link;
pub mod open;
mod reset;

use std::sync::Arc;
use std::time::Duration;

use blinker::Blinker;
use devices::{Chips, Devices};

use super::scene_buffer::{Receipt, Revision, SceneBuffer};
use crate::chip::Stale;
use crate::error::Result;
use crate::layout::{Layout, Snapshot};
use crate::os::clock::{self, Moment, earliest, millis};
use crate::os::lock::Lock;

/// The pause after sending a commit that nobody waited for. It counts from the end of the send, so
/// that the program gets the CPU however slow a bit-banged bus is.
const SEND_PAUSE: Duration = millis(20);

pub struct Engine {
    pub devices: Devices,
    pub blinker: Blinker,
    layout: Arc<Layout>,
    buffer: Arc<Lock<SceneBuffer>>,
    /// What the devices' targets are made from, and the one before it.
    snapshot: Snapshot,
    previous: Snapshot,
    /// What a raw command acts on: the scene under any notice.
    content: Snapshot,
    /// The newest revision that has reached every chip.
    delivered: Revision,
    pause_until: Moment,
}

impl Engine {
    pub fn new(devices: Devices, layout: Arc<Layout>, buffer: Arc<Lock<SceneBuffer>>) -> Self {
        let [snapshot, previous, content] =
            [(); 3].map(|()| buffer.lock().committed().snapshot(&layout));
        Self {
            devices,
            blinker: Blinker::new(),
            layout,
            buffer,
            snapshot,
            previous,
            content,
            delivered: 0,
            pause_until: Moment::ZERO,
        }
    }

    /// Returns when `revision`, or a later one, is on the wire.
    pub fn deliver(&mut self, revision: Revision) -> Result<()> {
        // A write that failed in the background has left some chip without it.
        if self.delivered >= revision && self.devices.list.iter().all(|it| it.link.is_synced()) {
            return Ok(());
        }
        self.show()
    }

    /// Sends the newest committed scene.
    pub fn show(&mut self) -> Result<()> {
        let receipt = self.retarget();
        self.send(receipt)
    }

    /// Takes a snapshot, and works out from it what each chip must hold.
    fn retarget(&mut self) -> Receipt {
        self.previous.copy_from(&self.snapshot);
        let receipt = self
            .buffer
            .lock()
            .take_snapshot(&self.layout, &mut self.snapshot);
        if receipt.revision == 0 {
            return receipt;
        }
        let (now, mut blink_time) = (clock::now(), None);
        for (chip, device) in self.devices.list.iter_mut().enumerate() {
            if device.target.is_none() {
                device.start_timers(now);
            }
            if device.target.is_none()
                || !self.snapshot.agrees_on(&self.previous, &self.layout, chip)
            {
                device.target = Some(self.layout.target(chip, &self.snapshot));
            }
            device.link.needs_sync = true;
            let blinking = device.target.as_ref().filter(|it| it.blinking.is_some());
            blink_time = blink_time.or(blinking.map(|target| target.lit.blink_time));
        }
        match blink_time {
            Some(time) => self.blinker.run(time, now),
            None => self.blinker.idle(now),
        }
        receipt
    }

    fn send(&mut self, receipt: Receipt) -> Result<()> {
        let result = self.sync();
        let now = clock::now();
        if result.is_ok() {
            self.delivered = receipt.revision;
        }
        if receipt.is_unattended {
            self.pause_until = now + SEND_PAUSE;
        }
        self.buffer.lock().note_sent(receipt, &result, now);
        result
    }

    /// Writes to the chips whose caches differ from their targets.
    pub fn sync(&mut self) -> Result<()> {
        self.devices.sync(self.blinker.dark)
    }

    /// Does what is due. Nobody is there to take an error: the target is kept for later, and a
    /// reader of keys hears of a silent chip from its watcher.
    pub fn tick(&mut self, now: Moment) {
        if self.devices.list.iter().any(|it| it.is_read_back_due(now)) {
            let _ = self.read_back_all();
        }
        for device in &mut self.devices.list {
            device.refresh_if_due(now);
        }
        self.devices.serve_keys(Chips::MAX, now);
        let resets = reset::take_due(&mut self.devices, now);
        let _ = reset::pulse(&mut self.devices, resets);

        if self.blinker.advance(now) {
            for device in &mut self.devices.list {
                device.link.needs_sync |= device.target.is_some_and(|it| it.blinking.is_some());
            }
        }
        let has_news = {
            let mut buffer = self.buffer.lock();
            buffer.advance(now) || buffer.has_unsent() && now >= self.pause_until
        };
        let _ = if has_news { self.show() } else { self.sync() };
    }

    /// When [`tick`](Self::tick) next has something to do, INT aside.
    pub fn next_due(&self) -> Option<Moment> {
        let (scroll, send) = {
            let buffer = self.buffer.lock();
            (
                buffer.next_due(),
                buffer.has_unsent().then_some(self.pause_until),
            )
        };
        earliest([scroll, send, self.blinker.due(), self.devices.next_due()])
    }

    /// Resets every chip, by pin where there is one, and sends the committed scene.
    pub fn reset(&mut self) -> Result<()> {
        let pulsed = reset::pulse(&mut self.devices, Chips::MAX);
        for device in &mut self.devices.list {
            device.link.driver.reset_modes();
            device.link.invalidate(Stale::Everything);
        }
        pulsed.and(self.show())
    }

    /// Carries on in a forked child. The parent may have gone on writing, and died in mid-frame.
    /// If the engine `was_in_use` at the fork, it may also be in the middle of anything itself.
    pub fn take_over(&mut self, was_in_use: bool) -> Result<()> {
        let (now, mut start_up) = (clock::now(), Duration::ZERO);
        for device in &mut self.devices.list {
            device.link.bus.invalidate();
            device.link.invalidate(Stale::Content);
            if was_in_use {
                (device.refresh, device.reset_every, device.target) = Default::default();
                if self.devices.watches_keys {
                    device.start_timers(now);
                }
                let reset = reset::times(device);
                start_up = start_up.max(reset.map_or(start_up, |reset| reset.start_up));
                self.blinker = Blinker::new();
            }
        }
        self.buffer.lock().send_later();
        self.devices.check_keys(Chips::MAX);
        self.devices.queue.notify_if_waiting();
        reset::release_all(&self.devices.list)?;
        clock::wait_until(now + start_up);
        Ok(())
    }

    /// Sends what is committed, and leaves the display lit.
    pub fn finish(&mut self) {
        // Whoever opens the chip next cannot know of a command that has yet to act.
        let _ = self.read_back_all();
        self.blinker = Blinker::new();
        self.buffer.lock().hand_back(&self.layout);
        let receipt = self.retarget();
        for device in &mut self.devices.list {
            // Another attempt would only give the chip more frames that it may misread.
            device.link.needs_sync &= !device.link.is_unfit;
        }
        let _ = self.send(receipt);
    }
}
