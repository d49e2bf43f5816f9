//! The reset lines, which several chips may share.

use std::time::Duration;

use super::device::Device;
use super::devices::{Chips, Devices, KEY_BREAK};
use crate::chip::{Reset, Stale, TimingOptions, bit};
use crate::error::Result;
use crate::os::clock::{self, Moment, millis};
use crate::transport::gpio::SharedLine;

/// A stuck key may be the very fault that a timed reset is for, so it waits no longer than this.
const LONGEST_WAIT: Duration = millis(5000);

/// The times of a chip that has a reset line. A slow crystal makes it start more slowly.
pub fn times(device: &Device) -> Option<Reset> {
    let reset = device.reset_line.as_ref().and(device.spec.chip.reset)?;
    let slowness = TimingOptions::default().crystal_mhz / device.spec.timing.crystal_mhz;
    Some(Reset {
        start_up: reset.start_up.mul_f64(slowness.max(1.0)),
        ..reset
    })
}

/// Each chip that has a reset line: its bit in [`Chips`], the line, and the chip's times.
fn wired(devices: &[Device]) -> impl Iterator<Item = (Chips, &SharedLine, Reset)> {
    let numbered = (0..).zip(devices);
    numbered
        .filter_map(|(chip, device)| Some((bit(chip), device.reset_line.as_ref()?, times(device)?)))
}

/// `chips`, and every chip that shares a reset line with one of them.
fn with_sharers(devices: &[Device], chips: Chips) -> Chips {
    let shares = |line| wired(devices).any(|(chip, its, _)| chips & chip != 0 && its.is(line));
    let sharers = wired(devices).filter(|&(_, line, _)| shares(line));
    sharers.fold(chips, |all, (chip, ..)| all | chip)
}

/// The chips whose timed reset is to happen now.
///
/// A key that is held across a reset would be pressed twice, so a line waits for all of its chips.
pub fn take_due(devices: &mut Devices, now: Moment) -> Chips {
    for device in &mut devices.list {
        if device.reset_every.fires(now) {
            device.reset_by.get_or_insert(now + LONGEST_WAIT);
        }
    }
    let chips = ready(&devices.list, now);
    if chips == 0 {
        return 0;
    }
    // A key may have gone down since the last poll.
    devices.check_keys(chips);
    devices.serve_keys(chips, now);
    let chips = ready(&devices.list, now);
    devices
        .chosen(chips)
        .for_each(|device| device.reset_by = None);
    chips
}

/// The chips on each line whose reset has no key, or no more time, to wait for.
fn ready(devices: &[Device], now: Moment) -> Chips {
    let mut chips = 0;
    for (chip, device) in (0..).zip(devices) {
        let Some(latest) = device.reset_by else {
            continue;
        };
        let line = with_sharers(devices, bit(chip));
        let mut on_line = (0..)
            .zip(devices)
            .filter(|&(chip, _)| line & bit(chip) != 0);
        if latest <= now || on_line.all(|(_, device)| device.watcher.is_idle()) {
            chips |= line;
        }
    }
    chips
}

/// Lets every chip out of reset, and waits for those that were in it.
pub fn release_all(devices: &[Device]) -> Result<()> {
    let (mut was_held, mut start_up) = (false, Duration::ZERO);
    for (_, line, timing) in wired(devices) {
        let mut line = line.lock();
        line.invalidate();
        // Before Linux 5.5 a line can have been lost to a parent process; `set` claims it anew.
        was_held |= !line.get().unwrap_or(false);
        line.set(true)?;
        // The slowest of all counts, since chips may share the line.
        start_up = start_up.max(timing.start_up);
    }
    if was_held {
        clock::wait_until(clock::now() + start_up);
    }
    Ok(())
}

/// Pulses the reset lines of `asked`, and waits until every chip on them has started.
pub fn pulse(devices: &mut Devices, asked: Chips) -> Result<()> {
    let (mut chips, mut pulse, mut start_up) = (0, Duration::ZERO, Duration::ZERO);
    let asked = with_sharers(&devices.list, asked);
    for (chip, _, timing) in wired(&devices.list) {
        if asked & chip != 0 {
            chips |= chip;
            pulse = pulse.max(timing.pulse);
            start_up = start_up.max(timing.start_up);
        }
    }
    if chips == 0 {
        return Ok(());
    }
    // A reset wipes a latched key, so take it first.
    devices.check_keys(chips);
    devices.serve_keys(Chips::MAX, clock::now());
    let lowered = hold(devices, chips, false, pulse);
    let raised = hold(devices, chips, true, start_up);
    devices.check_keys(chips);
    lowered.and(raised)
}

/// Keeps the reset lines of `chips` at `level` for `time`, and serves the other chips' keys.
fn hold(devices: &mut Devices, chips: Chips, level: bool, time: Duration) -> Result<()> {
    let mut result = Ok(());
    for device in devices.chosen(chips) {
        device.link.invalidate(Stale::Content);
        if let Some(line) = &device.reset_line {
            result = result.and(line.lock().set(level));
        }
    }
    let mut now = clock::now();
    let end = now + time;
    while now < end {
        devices.serve_keys(!chips, now);
        now = clock::wait_until(end.min(now + KEY_BREAK));
    }
    result
}
