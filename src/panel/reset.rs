//! The reset lines, which several chips may share.

use std::time::Duration;

use super::device::Device;
use super::devices::{Chips, Devices, KEY_BREAK};
use crate::chip::{Reset, Stale, bit};
use crate::clock;
use crate::error::Result;
use crate::transport::gpio::SharedLine;

/// Each chip that has a reset line: its bit in [`Chips`], the line, and the chip's times.
fn wired(devices: &[Device]) -> impl Iterator<Item = (Chips, &SharedLine, Reset)> {
    let numbered = (0..).zip(devices);
    numbered.filter_map(|(chip, device)| {
        Some((
            bit(chip),
            device.reset_line.as_ref()?,
            device.spec.chip.reset?,
        ))
    })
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
    for (chip, line, timing) in wired(&devices.list) {
        if wired(&devices.list).any(|(other, its, _)| asked & other != 0 && its.is(line)) {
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
