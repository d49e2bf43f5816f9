//! Three wires over GPIO lines, an edge at a time.
//!
//! An edge happens somewhere inside a system call. So a minimum is counted from the return of one
//! call to the start of the next, and a maximum from the start of one to the return of the next.

use std::time::Duration;

use super::gpio::{Line, SharedLine};
use super::{Cost, Protocol, Rest, Transport, WireTiming, overrun};
use crate::clock::{self, Moment, micros};
use crate::error::Result;

const DATA_SETUP: Duration = Duration::from_nanos(100);
/// About what setting a line costs in the kernel.
const CALL_TIME: Duration = micros(1);

pub struct BitBang {
    select: SharedLine,
    clock: SharedLine,
    data: SharedLine,
    timing: WireTiming,
    rest: Rest,
    place: String,
}

impl BitBang {
    pub fn new([select, clock, data]: [SharedLine; 3], timing: WireTiming, chip: &str) -> Self {
        let place = format!("{chip} on {}", select.lock().name());
        Self {
            select,
            clock,
            data,
            timing,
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

        let started = self.rest.finish();
        select.set(false)?;
        let mut frame = Frame {
            clock: &mut clock,
            data: &mut data,
            timing,
            place: &self.place,
            edge_started: started,
            edge_done: clock::now(),
            may_rise: started,
        };
        let result = frame.exchange(bytes, reply);
        let linger = if reply.is_empty() {
            Duration::ZERO
        } else {
            timing.after_reply
        };
        clock::wait_until(frame.edge_done + timing.clock_to_deselect.max(linger));
        let deselected = select.set(true);

        match result {
            Ok(()) => self.rest.begin(timing.deselected),
            Err(_) => self.rest.begin_after_overrun(timing.recovery()),
        }
        result.and(deselected.map(drop))
    }
}

/// A frame under way.
struct Frame<'a> {
    clock: &'a mut Line,
    data: &'a mut Line,
    timing: &'a WireTiming,
    place: &'a str,
    edge_started: Moment,
    edge_done: Moment,
    /// When the data has been set up, and the clock's period is full.
    may_rise: Moment,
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
        let timing = self.timing;
        let mut gap = timing.select_to_clock;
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
                self.bit(bit, gap, timing.pulse)?;
                gap = timing.pulse;
            }
            gap = timing.between_bytes.max(timing.pulse);
        }
        gap = timing.before_reply;
        for received in reply {
            let mut byte = 0;
            for _ in 0..8 {
                byte = byte << 1 | u8::from(self.bit(Bit::Receive, gap, timing.reply_pulse)?);
                gap = timing.pulse;
            }
            *received = timing.in_wire_order(byte);
            gap = timing.between_bytes.max(timing.pulse);
        }
        Ok(())
    }

    /// Leaves the idle level after `gap`, and returns to it after `pulse`. Returns a received bit.
    #[inline]
    fn bit(&mut self, bit: Bit, gap: Duration, pulse: Duration) -> Result<bool> {
        let idles_high = self.timing.clock_idles_high;
        let mut longest = Duration::ZERO;
        if idles_high {
            longest = self.edge(false, self.edge_done + gap)?;
        }
        if let Bit::Send(level) | Bit::SendAndLetGo(level) = bit {
            if self.data.set(level)? {
                self.may_rise = self.may_rise.max(clock::now() + DATA_SETUP);
            }
        }
        let low_until = self.edge_done + if idles_high { pulse } else { gap };
        longest = longest.max(self.edge(true, low_until.max(self.may_rise))?);
        self.may_rise = self.edge_done + self.timing.period;

        // At the end of the high time, every chip's reply is valid and ours has been taken.
        let mut received = false;
        if !matches!(bit, Bit::Send(_)) {
            clock::wait_until(self.edge_done + pulse);
            match bit {
                Bit::Receive => received = self.data.get()?,
                _ => self.data.let_go()?,
            }
        }
        if !idles_high {
            longest = longest.max(self.edge(false, self.edge_done + pulse)?);
        }
        // Stop here, since the chip might take more bits for the start of another command.
        match self.timing.limit {
            Some(limit) if longest > limit => Err(overrun(self.place, limit)),
            _ => Ok(received),
        }
    }

    /// Moves the clock at `time`, and returns the most that can have passed since the last edge.
    #[inline]
    fn edge(&mut self, level: bool, time: Moment) -> Result<Duration> {
        let started = clock::wait_until(time);
        self.clock.set(level)?;
        self.edge_done = clock::now();
        Ok(self.edge_done - std::mem::replace(&mut self.edge_started, started))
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

    fn forget(&mut self) {
        for line in [&self.select, &self.clock, &self.data] {
            line.lock().forget();
        }
        // At once, because another chip's frames may come first. If it fails, so will ours.
        let _ = self.select.lock().set(true);
        self.rest.begin(self.timing.recovery());
    }
}
