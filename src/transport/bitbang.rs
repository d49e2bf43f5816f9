//! Three wires over GPIO lines, an edge at a time.
//!
//! An edge happens somewhere inside a system call. So a minimum is counted from the return of one
//! call to the start of the next, and a maximum from the start of one to the return of the next.
//! A call is taken to last 100 ns at least, which covers the data's set-up and the clock's period.

use std::time::Duration;

use super::gpio::{Line, SharedLine};
use super::{Cost, Protocol, Rest, Transport, WireTiming, overrun};
use crate::error::{Overrun, Result};
use crate::os::clock::{self, LONG_WAIT_NANOS, micros, nanos, nanos_now, wait_until_nanos};

/// About what setting a line costs in the kernel.
const CALL_TIME: Duration = micros(1);

pub struct BitBang {
    select: SharedLine,
    clock: SharedLine,
    data: SharedLine,
    timing: WireTiming,
    nanos: Nanos,
    rest: Rest,
    place: String,
}

/// The timing, worked out beforehand: between two edges there is no time for it.
struct Nanos {
    select_to_clock: u64,
    pulse: u64,
    reply_pulse: u64,
    between_bytes: u64,
    before_reply: u64,
    write_to_deselect: u64,
    reply_to_deselect: u64,
    limit: u64,
}

impl BitBang {
    pub fn new([select, clock, data]: [SharedLine; 3], timing: WireTiming, chip: &str) -> Self {
        let place = format!("{chip} on {}", select.lock().name());
        let nanos = Nanos {
            select_to_clock: nanos(timing.select_to_clock),
            pulse: nanos(timing.pulse),
            reply_pulse: nanos(timing.reply_pulse),
            between_bytes: nanos(timing.between_bytes.max(timing.pulse)),
            before_reply: nanos(timing.before_reply),
            write_to_deselect: nanos(timing.clock_to_deselect),
            reply_to_deselect: nanos(timing.clock_to_deselect.max(timing.after_reply)),
            limit: timing.limit.map_or(u64::MAX, |limit| nanos(limit.time)),
        };
        Self {
            select,
            clock,
            data,
            timing,
            nanos,
            rest: Rest::default(),
            place,
        }
    }

    fn frame(&mut self, bytes: &[u8], reply: &mut [u8]) -> Result<()> {
        let (mut select, mut clock, mut data) =
            (self.select.lock(), self.clock.lock(), self.data.lock());
        let timing = &self.timing;
        // Another chip on these lines, or a reply, may have left them otherwise.
        select.set(true)?;
        clock.set(timing.clock_idles_high)?;
        data.set(
            bytes
                .first()
                .is_some_and(|&byte| timing.in_wire_order(byte) >= 0x80),
        )?;

        // Polls go on all day, so they sleep where they can, unless that risks an overrun.
        let shortest_sleep = if reply.is_empty() || self.nanos.limit < LONG_WAIT_NANOS {
            LONG_WAIT_NANOS
        } else {
            clock::shortest_sleep_nanos()
        };
        let started = self.rest.finish();
        select.set(false)?;
        let mut frame = Frame {
            clock: &mut clock,
            data: &mut data,
            bus: self,
            edge_started: started,
            edge_done: nanos_now(),
            overran: false,
            shortest_sleep,
        };
        let result = frame.exchange(bytes, reply);
        let linger = if reply.is_empty() {
            self.nanos.write_to_deselect
        } else {
            self.nanos.reply_to_deselect
        };
        frame.wait_until(frame.edge_done + linger);
        let deselected = select.set(true);

        match result {
            Ok(()) => self.rest.begin(timing.deselected),
            Err(_) => self.rest.begin_after_overrun(timing.recovery()),
        }
        result.and(deselected)
    }
}

/// A frame under way.
struct Frame<'a> {
    clock: &'a mut Line,
    data: &'a mut Line,
    bus: &'a BitBang,
    edge_started: u64,
    edge_done: u64,
    overran: bool,
    shortest_sleep: u64,
}

/// What the data line does for one bit.
#[derive(Clone, Copy)]
enum Bit {
    Send(bool),
    /// The chip may drive the line from the next falling edge on, so let go before that.
    SendAndLetGo(bool),
    Receive,
}

impl Frame<'_> {
    fn exchange(&mut self, bytes: &[u8], reply: &mut [u8]) -> Result<()> {
        let BitBang { timing, nanos, .. } = self.bus;
        let mut gap = nanos.select_to_clock;
        for &byte in bytes {
            let byte = timing.in_wire_order(byte);
            for shift in (0..8).rev() {
                let level = byte >> shift & 1 != 0;
                let is_last = shift == 0 && !reply.is_empty();
                let bit = if is_last {
                    Bit::SendAndLetGo(level)
                } else {
                    Bit::Send(level)
                };
                self.bit(bit, gap, nanos.pulse)?;
                gap = nanos.pulse;
            }
            gap = nanos.between_bytes;
        }
        gap = nanos.before_reply;
        for received in reply {
            let mut byte = 0;
            for _ in 0..8 {
                byte = byte << 1 | u8::from(self.bit(Bit::Receive, gap, nanos.reply_pulse)?);
                gap = nanos.pulse;
            }
            *received = timing.in_wire_order(byte);
            gap = nanos.between_bytes;
        }
        Ok(())
    }

    /// Leaves the idle level after `gap`, and returns to it after `pulse`. Returns a received bit.
    fn bit(&mut self, bit: Bit, gap: u64, pulse: u64) -> Result<bool> {
        let BitBang { timing, place, .. } = self.bus;
        let idles_high = timing.clock_idles_high;
        if idles_high {
            self.edge(false, self.edge_done + gap)?;
        }
        if let Bit::Send(level) | Bit::SendAndLetGo(level) = bit {
            self.data.set(level)?;
        }
        self.edge(true, self.edge_done + if idles_high { pulse } else { gap })?;

        // At the end of the high time, every chip's reply is valid and ours has been taken.
        let mut received = false;
        if !matches!(bit, Bit::Send(_)) {
            self.wait_until(self.edge_done + pulse);
            match bit {
                Bit::Receive => received = self.data.get()?,
                _ => self.data.let_go()?,
            }
        }
        if !idles_high {
            self.edge(false, self.edge_done + pulse)?;
        }
        // Stop here, since the chip might take more bits for the start of another command.
        if self.overran {
            return Err(overrun(Overrun::Dropped, place, timing.recovery()));
        }
        Ok(received)
    }

    #[inline(always)]
    fn wait_until(&mut self, time: u64) -> u64 {
        let now = wait_until_nanos(time, self.shortest_sleep);
        // On a busy system each sleep can lose a time slice, and together they could outlast a tap.
        if now - time > LONG_WAIT_NANOS {
            self.shortest_sleep = LONG_WAIT_NANOS;
        }
        now
    }

    #[inline(always)]
    fn edge(&mut self, level: bool, time: u64) -> Result<()> {
        let started = self.wait_until(time);
        self.clock.set(level)?;
        self.edge_done = nanos_now();
        self.overran |= self.edge_done - self.edge_started > self.bus.nanos.limit;
        self.edge_started = started;
        Ok(())
    }
}

impl Transport for BitBang {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.frame(bytes, &mut [])
    }

    fn read(&mut self, request: u8, reply: &mut [u8]) -> Result<()> {
        self.frame(&[request], reply)
    }

    fn protocol(&self) -> Protocol {
        Protocol::ThreeWire
    }

    fn cost(&self) -> Cost {
        self.timing.cost(CALL_TIME, CALL_TIME * 2)
    }

    fn invalidate(&mut self) {
        for line in [&self.select, &self.clock, &self.data] {
            line.lock().invalidate();
        }
        // At once, because another chip's frames may come first. If it fails, so will ours.
        let _ = self.select.lock().set(true);
        self.rest.begin(self.timing.recovery());
    }
}
