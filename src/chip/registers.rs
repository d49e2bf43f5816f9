//! What the ZLG7290 and ZLG72128B share: numbered registers, a command buffer and latched keys.

use std::ops::Range;
use std::time::Duration;

use super::burst::update_cache;
use super::{BlinkTime, ReadReason, Reading};
use crate::error::{ErrorKind, Result};
use crate::transport::{Protocol, Transport};

const SYSTEM: usize = 0x00;
const KEY: usize = 0x01;
const REPEAT_COUNT: usize = 0x02;
pub const FUNCTION_KEYS: usize = 0x03;
pub const COMMAND: usize = 0x07;
pub const COMMAND_DATA: usize = 0x08;
pub const DISPLAY: usize = 0x10;
/// The larger of the two chips' register counts.
pub const MOST: usize = 0x1c;

const KEY_WAITING: u8 = 0x01;
const THREE_WIRE_WRITE: u8 = 0x01;
const THREE_WIRE_READ: u8 = 0x02;

/// These chips scan every address up to the highest that is in use.
pub fn outputs(scan: u64, address: u8) -> u8 {
    if scan >> address != 0 { 0xff } else { 0 }
}

/// The registers as they were last written or read.
#[derive(Default)]
pub struct Registers {
    pub cache: [Option<u8>; MOST],
}

impl Registers {
    /// Writes consecutive registers, in one frame where the bus can.
    pub fn write(&mut self, bus: &mut dyn Transport, first: usize, data: &[u8]) -> Result<()> {
        let mut frame = [first as u8; 1 + MOST];
        frame[1..=data.len()].copy_from_slice(data);
        match bus.protocol() {
            Protocol::I2c => bus.write(&frame[..=data.len()])?,
            Protocol::ThreeWire => {
                frame[0] = frame[0] << 2 | THREE_WIRE_WRITE;
                bus.write(&frame[..=data.len()])?;
            }
            Protocol::Smbus => {
                // A command runs when its code is written, so its data has to be there first.
                let writes = (first..).zip(data);
                let last = writes.clone().filter(|&(register, _)| register == COMMAND);
                for (register, byte) in writes
                    .filter(|&(register, _)| register != COMMAND)
                    .chain(last)
                {
                    bus.write(&[register as u8, *byte])?;
                }
            }
        }
        update_cache(&mut self.cache[first..], data);
        Ok(())
    }

    /// Replaces the cache in `registers` with what the chip says.
    pub fn learn(&mut self, bus: &mut dyn Transport, registers: Range<usize>) -> Result<()> {
        if registers.is_empty() {
            return Ok(());
        }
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

/// Reads consecutive registers, in one frame where the bus can.
fn read(bus: &mut dyn Transport, first: usize, values: &mut [u8]) -> Result<()> {
    let first = first as u8;
    match bus.protocol() {
        Protocol::I2c => bus.read(first, values),
        Protocol::ThreeWire => bus.read(first << 2 | THREE_WIRE_READ, values),
        Protocol::Smbus => (first..)
            .zip(values.chunks_mut(1))
            .try_for_each(|(register, value)| bus.read(register, value)),
    }
}

/// Reads for a user, from a chip that has `count` registers.
pub fn query(bus: &mut dyn Transport, count: usize, first: u8, reply: &mut [u8]) -> Result<()> {
    check_span(count, first, reply.len())?;
    read(bus, first.into(), reply)
}

fn check_span(count: usize, first: u8, length: usize) -> Result<()> {
    if length == 0 || length > count.saturating_sub(first.into()) {
        return Err(ErrorKind::Argument.because(format_args!(
            "{length} bytes from register {first:#04x}: give at least one, within registers \
             0x00 to {:#04x}",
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

    /// The data of the command that it runs, which an earlier write may have left in the chip.
    pub fn command_data(&self, bus: &mut dyn Transport) -> Result<u8> {
        let mut data = [0];
        match self.value(COMMAND_DATA) {
            Some(given) => data[0] = given,
            None => read(bus, COMMAND_DATA, &mut data)?,
        }
        Ok(data[0])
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

/// Takes the latched key, if any. Ordinary keys run from 1 to just below `first_function_key`.
///
/// Reading Key clears it. One burst from SystemReg on is therefore safe only while INT is low:
/// otherwise a key that arrives between those two bytes would be cleared and never trusted.
pub fn read_keys(
    bus: &mut dyn Transport,
    reason: ReadReason,
    first_function_key: u8,
) -> Result<Reading> {
    let mut values = [0, 0, 0, 0xff];
    if reason == ReadReason::Interrupt && bus.protocol() != Protocol::Smbus {
        read(bus, SYSTEM, &mut values)?;
    } else {
        read(bus, SYSTEM, &mut values[..KEY])?;
        if values[SYSTEM] & KEY_WAITING != 0 {
            read(bus, KEY, &mut values[KEY..])?;
        } else if reason == ReadReason::Doubt {
            read(bus, FUNCTION_KEYS, &mut values[FUNCTION_KEYS..])?;
        } else {
            return Ok(Reading::NOTHING_LATCHED);
        }
    }
    // With no chip on three wires the data line floats, and reads as all ones or all zeros.
    let is_floating = bus.protocol() == Protocol::ThreeWire && values == [0; 4];
    if is_floating || values[KEY] >= first_function_key {
        return Ok(Reading::NOTHING_LATCHED);
    }
    let pressed = values[SYSTEM] & KEY_WAITING != 0 && values[KEY] != 0;
    Ok(Reading::Latched {
        key: pressed.then_some((values[KEY], values[REPEAT_COUNT])),
        function_keys: confirmed(bus, values[FUNCTION_KEYS]).map(|up| !up),
    })
}

/// FunctionKey can read as 00 by mistake, which would be all eight keys, so that is read again.
///
/// A failure is only "no news", since an error would lose the key that the first read has taken.
fn confirmed(bus: &mut dyn Transport, function_keys: u8) -> Option<u8> {
    let mut value = [function_keys];
    if function_keys == 0 {
        read(bus, FUNCTION_KEYS, &mut value).ok()?;
    }
    Some(value[0])
}

/// Takes a key that no flag announces. It is new only if reading it clears it: on a chip whose Key
/// register keeps its value, it is the one that was taken last.
pub fn take_unflagged_key(
    bus: &mut dyn Transport,
    first_function_key: u8,
) -> Result<Option<(u8, u8)>> {
    let (mut found, mut again) = ([0; 2], [0]);
    read(bus, KEY, &mut found)?;
    if !(1..first_function_key).contains(&found[0]) {
        return Ok(None);
    }
    read(bus, KEY, &mut again)?;
    Ok((again == [0]).then_some(found.into()))
}
