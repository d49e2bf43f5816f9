//! Raw commands, and how their results reach the scene.
//!
//! A chip with registers takes a while over a command, and only it can tell the result. Waiting
//! each time would slow a run of commands, so the results stay in the chip until they are needed.

use std::time::Duration;

use super::Engine;
use super::device::ReadBack;
use crate::chip::{COMMAND_TIME, Masks, Next, Stale, State};
use crate::error::Result;
use crate::os::clock::{self, millis};
use crate::picture::Picture;

/// A result cannot be restored until it has been read, so a pause this long ends a run of commands.
const END_OF_RUN: Duration = millis(50);
/// Between attempts to read results from a chip that does not answer.
const RETRY: Duration = millis(500);

impl Engine {
    /// Sends a user's command to one chip, and takes what is known of its effect into the scene.
    pub fn command(&mut self, chip: usize, bytes: &[u8]) -> Result<()> {
        let masks = self.devices.list[chip].link.driver.check_command(bytes)?;
        self.prepare_for(chip, Next::Command(bytes))?;
        {
            let mut buffer = self.buffer.lock();
            // It counts as a display call, so the handle owns the display from here on.
            buffer.amend(|_| ());
            // An edit from now on could not be told from one that came before the command.
            buffer.needs_read_back |= self.devices.list[chip].spec.chip.i2c.is_some();
        }
        self.alter(chip, masks, |engine, before| {
            let after = engine
                .devices
                .use_bus(chip, |link| link.command(bytes, before))?;
            let (device, now) = (&mut engine.devices.list[chip], clock::now());
            device.read_back = device
                .link
                .driver
                .must_read_back(Next::Picture)
                .then(|| ReadBack {
                    ready: now + COMMAND_TIME,
                    due: now + END_OF_RUN,
                });
            if !engine.may_cover(chip, before) {
                return Ok(after);
            }
            engine
                .read_back(chip, &after)
                .inspect_err(|_| engine.discard_read_back())
        })
    }

    /// Reads back the results of earlier commands, if `next` depends on those of `chip`.
    pub fn prepare_for(&mut self, chip: usize, next: Next) -> Result<()> {
        match self.devices.list[chip].link.driver.must_read_back(next) {
            true => self.read_back_all(),
            false => Ok(()),
        }
    }

    /// Takes the results of commands into the scene. Those that cannot be read wait for later.
    pub fn read_back_all(&mut self) -> Result<()> {
        let mut result = Ok(());
        for chip in 0..self.devices.list.len() {
            if self.devices.list[chip].read_back.is_some() {
                let read = |engine: &mut Self, before: &State| engine.read_back(chip, before);
                result = result.and(self.alter(chip, Masks::default(), read));
            }
        }
        self.note_read_backs();
        result
    }

    /// Gives up the results that are still in the chips. The next sync writes over them.
    pub fn discard_read_back(&mut self) {
        for device in &mut self.devices.list {
            if device.read_back.take().is_some() {
                device.link.driver.discard_read_back();
                device.link.invalidate(Stale::Content);
            }
        }
        self.note_read_backs();
    }

    fn note_read_backs(&self) {
        let mut devices = self.devices.list.iter();
        self.buffer.lock().needs_read_back = devices.any(|device| device.read_back.is_some());
    }

    /// Runs `work`, which gives a chip's new state for its old one, and has the scene follow.
    fn alter(
        &mut self,
        chip: usize,
        masks: Masks,
        work: impl FnOnce(&mut Self, &State) -> Result<State>,
    ) -> Result<()> {
        let receipt = self.retarget();
        self.buffer
            .lock()
            .committed()
            .compose_content(&mut self.content);
        let before = self.layout.raw_state(chip, &self.content);
        let after = work(self, &before);
        if let Ok(after) = &after {
            self.buffer.lock().amend(|scene| {
                self.layout
                    .absorb(chip, &self.content, (after, masks), scene)
            });
        }
        self.note_read_backs();
        // This brings the effects back. Its error would make the caller send the command again.
        let mut next = self.retarget();
        next.is_unattended |= receipt.is_unattended;
        let _ = self.send(next);
        after.map(drop)
    }

    /// Whether an effect, a scroll or a notice may have to write over a result, which is then needed at once.
    fn may_cover(&self, chip: usize, raw: &State) -> bool {
        let target = self.devices.list[chip].target.as_ref();
        let hides = !raw.on || raw.test || raw.blank != 0;
        let is_timed =
            |picture: &Picture| picture.content.scrolls.is_moving() || picture.has_notice();
        hides
            || target.is_some_and(|target| target.blinking.is_some() || target.lit.ram != raw.ram)
            || is_timed(&self.buffer.lock().committed().picture)
    }

    fn read_back(&mut self, chip: usize, state: &State) -> Result<State> {
        let Some(ReadBack { ready, .. }) = self.devices.list[chip].read_back else {
            return Ok(*state);
        };
        let after = self.devices.use_bus(chip, |link| {
            link.bus.allow(ready.saturating_sub(clock::now()));
            link.read_back(state)
        });
        let due = clock::now() + RETRY;
        self.devices.list[chip].read_back = after.is_err().then_some(ReadBack { ready, due });
        after
    }
}
