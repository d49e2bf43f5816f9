//! What the ZLG7290 and ZLG72128B share: numbered registers and a command buffer.

use std::ops::Range;
use std::time::Duration;

use super::burst::{bursts, differences, update_cache};
use super::{BlinkTime, COMMAND_TIME, Next};
use crate::error::{ErrorKind, Result};
use crate::transport::{Cost, Protocol, Transport};

pub const SYSTEM: usize = 0x00;
pub const FUNCTION_KEYS: usize = 0x03;
pub const COMMAND: usize = 0x07;
pub const COMMAND_DATA: usize = 0x08;
pub const DISPLAY: usize = 0x10;
/// The larger of the two chips' register counts.
pub const MOST: usize = 0x1c;

const THREE_WIRE_WRITE: u8 = 0x01;
const THREE_WIRE_READ: u8 = 0x02;

/// These chips scan every address up to the highest that is in use.
pub fn outputs(scan: u64, address: u8) -> u8 {
    if scan >> address != 0 { 0xff } else { 0 }
}

/// The mask in which bit n stands for register n.
pub fn span(registers: Range<usize>) -> u64 {
    let registers = registers.start.min(MOST)..registers.end.min(MOST);
    registers.fold(0, |mask, register| mask | 1 << register)
}

/// The registers as they were last written or read.
#[derive(Default)]
pub struct Registers {
    pub cache: [Option<u8>; MOST],
    /// Those that commands may have changed. Only the chip knows them, so they are not written.
    unread: u64,
    /// What the user last put in CmdBuf1, where our own commands put their data too.
    users_data: Option<u8>,
}

impl Registers {
    pub fn invalidate(&mut self) {
        self.cache = [None; MOST];
    }

    pub fn write(&mut self, bus: &mut dyn Transport, first: usize, data: &[u8]) -> Result<()> {
        write(bus, first, data)?;
        update_cache(&mut self.cache[first..], data);
        Ok(())
    }

    /// The registers to write, a burst at a time, so that those from `first` on hold `wanted`.
    pub fn plan(
        &self,
        first: usize,
        wanted: &[u8],
        cost: Cost,
    ) -> impl Iterator<Item = Range<usize>> + use<> {
        let changed = differences(&self.cache[first..], wanted) << first;
        // A burst must not run across a register that is unread.
        bursts(
            changed & !self.unread,
            if self.unread == 0 {
                cost
            } else {
                without_gaps(cost)
            },
        )
    }

    /// The data for the command that `write` runs, which an earlier write may have given.
    pub fn command_data(&mut self, bus: &mut dyn Transport, write: &UserWrite) -> Result<u8> {
        if let Some(given) = write.value(COMMAND_DATA) {
            return Ok(given);
        }
        match self.users_data {
            None => self.learn(bus, COMMAND_DATA..COMMAND_DATA + 1)?,
            Some(data) if self.cache[COMMAND_DATA] == Some(data) => {}
            Some(data) => self.write(bus, COMMAND_DATA, &[data])?,
        }
        Ok(self.get(COMMAND_DATA))
    }

    /// Sends a user's write, whose command, if it has one, may change the registers in `changes`.
    pub fn send(&mut self, bus: &mut dyn Transport, write: &UserWrite, changes: u64) -> Result<()> {
        let result = self.write(bus, write.first, write.data);
        if result.is_ok() {
            self.users_data = write.value(COMMAND_DATA).or(self.users_data);
            self.unread |= changes;
        } else if write.value(COMMAND).is_some() {
            // It may have arrived, and must not act after the repair.
            bus.allow(COMMAND_TIME);
        }
        result
    }

    /// A shift needs every digit known, since only then can a failed one be undone.
    pub fn must_read_back(&self, next: Next, is_shift: fn(u8) -> bool) -> bool {
        let needed = match next {
            Next::Picture => u64::MAX,
            Next::Query { first, count } => span(first.into()..count.saturating_add(first.into())),
            Next::Command(bytes) => match UserWrite::new(MOST, bytes) {
                Ok(write) if !write.value(COMMAND).is_some_and(is_shift) => write.span(),
                _ => u64::MAX,
            },
        };
        self.unread & needed != 0
    }

    /// Reads what commands may have changed, and returns that mask. It reads no more than that,
    /// since whatever is read, damage too, becomes the wanted state.
    pub fn read_back(&mut self, bus: &mut dyn Transport) -> Result<u64> {
        for run in bursts(self.unread, without_gaps(bus.cost())) {
            self.learn(bus, run)?;
        }
        Ok(std::mem::take(&mut self.unread))
    }

    pub fn discard_read_back(&mut self) {
        self.unread = 0;
    }

    pub fn reset_modes(&mut self) {
        self.users_data = Some(0);
    }

    /// The address and content of each digit whose register is in `mask`.
    pub fn digits(&self, mask: u64) -> impl Iterator<Item = (usize, u8)> {
        let chosen = (DISPLAY..MOST).filter(move |register| mask >> register & 1 != 0);
        chosen.map(|register| (register - DISPLAY, self.get(register)))
    }

    /// Reads for a user, from a chip that has `count` registers.
    pub fn query(
        &self,
        bus: &mut dyn Transport,
        count: usize,
        first: u8,
        reply: &mut [u8],
    ) -> Result<()> {
        check_span(count, first, reply.len())?;
        read(bus, first.into(), reply)?;
        let place = COMMAND_DATA.checked_sub(first.into());
        if let Some(data) = place.and_then(|place| reply.get_mut(place)) {
            *data = self.users_data.unwrap_or(*data);
        }
        Ok(())
    }

    /// Replaces the cache in `registers` with what the chip says.
    pub fn learn(&mut self, bus: &mut dyn Transport, registers: Range<usize>) -> Result<()> {
        let mut buffer = [0; MOST];
        let values = &mut buffer[registers.clone()];
        read(bus, registers.start, values)?;
        update_cache(&mut self.cache[registers], values);
        Ok(())
    }

    /// A register of a chip that is in sync, and whose every register is therefore known.
    pub fn get(&self, register: usize) -> u8 {
        self.cache[register].unwrap_or_default()
    }
}

/// With frames that cost nothing, no gap is worth running across.
fn without_gaps(cost: Cost) -> Cost {
    Cost {
        frame: Duration::ZERO,
        ..cost
    }
}

/// Writes consecutive registers, in one frame where the bus can.
pub fn write(bus: &mut dyn Transport, first: usize, data: &[u8]) -> Result<()> {
    let mut frame = [first as u8; 1 + MOST];
    frame[1..=data.len()].copy_from_slice(data);
    match bus.protocol() {
        Protocol::I2c => bus.write(&frame[..=data.len()]),
        Protocol::ThreeWire => {
            frame[0] = frame[0] << 2 | THREE_WIRE_WRITE;
            bus.write(&frame[..=data.len()])
        }
        Protocol::Smbus => {
            // A command runs when its code is written, so its data has to be there first.
            let writes = (first..).zip(data);
            let last = writes.clone().filter(|&(register, _)| register == COMMAND);
            let mut writes = writes
                .filter(|&(register, _)| register != COMMAND)
                .chain(last);
            writes.try_for_each(|(register, &byte)| bus.write(&[register as u8, byte]))
        }
    }
}

/// Reads consecutive registers, in one frame where the bus can.
pub fn read(bus: &mut dyn Transport, first: usize, values: &mut [u8]) -> Result<()> {
    let first = first as u8;
    match bus.protocol() {
        Protocol::I2c => bus.read(first, values),
        Protocol::ThreeWire => bus.read(first << 2 | THREE_WIRE_READ, values),
        Protocol::Smbus => (first..)
            .zip(values.chunks_mut(1))
            .try_for_each(|(register, value)| bus.read(register, value)),
    }
}

fn check_span(count: usize, first: u8, length: usize) -> Result<()> {
    if length == 0 || length > count.saturating_sub(first.into()) {
        return Err(ErrorKind::Argument.because(format_args!(
            "the length {length} is not valid from register {first:#04x}: give at least one byte, \
             within registers 0x00 to {:#04x}",
            count - 1
        )));
    }
    Ok(())
}

/// A user's write: a register number, then data.
pub struct UserWrite<'a> {
    pub first: usize,
    pub data: &'a [u8],
}

impl<'a> UserWrite<'a> {
    /// Takes `bytes` apart, for a chip that has `count` registers.
    pub fn new(count: usize, bytes: &'a [u8]) -> Result<Self> {
        let (&first, data) = bytes.split_first().unwrap_or((&0, &[]));
        check_span(count, first, data.len())?;
        let first = first.into();
        Ok(Self { first, data })
    }

    /// What it puts in `register`, if it reaches that one.
    pub fn value(&self, register: usize) -> Option<u8> {
        self.data.get(register.checked_sub(self.first)?).copied()
    }

    /// The mask of the registers that it reaches.
    pub fn span(&self) -> u64 {
        span(self.first..self.first + self.data.len())
    }
}

/// The register that holds a blink's lit and dark time, a nibble each.
pub struct FlashRegister {
    pub shortest: Duration,
    pub unit: Duration,
}

impl FlashRegister {
    const AFTER_RESET: u8 = 0x77;

    pub fn encode(&self, time: Option<BlinkTime>) -> u8 {
        let nearest = |time: Duration| {
            let excess = time.saturating_sub(self.shortest - self.unit / 2);
            (excess.as_micros() / self.unit.as_micros()).min(15) as u8
        };
        time.map_or(Self::AFTER_RESET, |time| {
            nearest(time.lit) << 4 | nearest(time.dark)
        })
    }

    pub fn decode(&self, register: u8) -> BlinkTime {
        BlinkTime {
            lit: self.shortest + self.unit * u32::from(register >> 4),
            dark: self.shortest + self.unit * u32::from(register & 15),
        }
    }
}
