//! ZLG7290: slow I²C, registers that read back, and bursts that no datasheet promises.

use std::ops::Range;
use std::time::Duration;

use super::burst::{bursts, differences};
use super::registers::{
    self, COMMAND, DISPLAY, FUNCTION_KEYS, FlashRegister, Registers, UserWrite,
};
use super::{
    Capabilities, Chip, Driver, I2c, Keys, Masks, ReadReason, Reading, Reset, Stale, State, bit,
};
use crate::clock::millis;
use crate::error::{ErrorKind, Result};
use crate::transport::{I2cTiming, Protocol, Transport};

const FLASH_TIME: usize = 0x0c;
const LAST_SCANNED: usize = 0x0d;
const DIGITS: usize = 8;
const REGISTERS: usize = DISPLAY + DIGITS;

const SET_LED: u8 = 0x01;
const SHIFT: u8 = 0x10;
const SET_SYSTEM_BIT: u8 = 0x50;
const DECODE: u8 = 0x60;
const DECODE_END: u8 = DECODE + DIGITS as u8;
const DECODE_BLINKING: u8 = 0x40;
const BLINK: u8 = 0x70;
const BLINK_END: u8 = 0x80;

const FIRST_FUNCTION_KEY: u8 = 57;
const FLASH: FlashRegister = FlashRegister {
    shortest: millis(200),
    unit: millis(200),
};

pub const ZLG7290: Chip = Chip {
    name: "zlg7290",
    aliases: &["zlg7290b"],
    digits: DIGITS as u8,
    addresses: DIGITS as u8,
    outputs: registers::outputs,
    anode: None,
    i2c: Some(I2c {
        addresses: &[0x38],
        timing: |options| I2cTiming {
            rest_after_write: millis(1),
            rest_after_read: if options.min {
                Duration::ZERO
            } else {
                millis(1)
            },
            fastest_hz: Some(32_000),
        },
        harmless_register: FUNCTION_KEYS as u8,
        advice: |address| match address {
            0x38 => "check power, pull-ups and the crystal",
            _ => "the chip's own address is 0x38",
        },
    }),
    three_wire: None,
    has_crystal: false,
    reset: Some(Reset {
        pulse: millis(20),
        start_up: millis(100),
    }),
    caps: Capabilities {
        blink: true,
        blink_time: true,
        blank: false,
        dim: false,
        test: false,
    },
    keys: Keys::Latched {
        first_function_key: FIRST_FUNCTION_KEY,
    },
    key_numbers: 1..=FIRST_FUNCTION_KEY + 7,
    driver: || Box::<Zlg7290>::default(),
};

#[derive(Default)]
struct Zlg7290 {
    registers: Registers,
    /// Set by a command, and in no register.
    blink: Option<u8>,
    /// Whether a burst to the display holds; `None` until one has been seen to, or not to.
    bursts_hold: Option<bool>,
}

impl Zlg7290 {
    fn write_each(&mut self, bus: &mut dyn Transport, first: usize, data: &[u8]) -> Result<()> {
        for (register, &byte) in (first..).zip(data) {
            if self.registers.cache[register] != Some(byte) {
                self.registers.write(bus, register, &[byte])?;
            }
        }
        Ok(())
    }

    fn write_burst(&mut self, bus: &mut dyn Transport, first: usize, data: &[u8]) -> Result<()> {
        if data.len() == 1 || self.bursts_hold == Some(true) {
            return self.registers.write(bus, first, data);
        }
        if self.bursts_hold.is_none() && bus.protocol() == Protocol::I2c {
            self.try_burst(bus, first, data)?;
        }
        self.write_each(bus, first, data)
    }

    /// Reads before as well as after: a byte that was right already proves nothing.
    fn try_burst(&mut self, bus: &mut dyn Transport, first: usize, data: &[u8]) -> Result<()> {
        let span = first..first + data.len();
        self.registers.learn(bus, span.clone())?;
        let changes_a_later_byte = differences(&self.registers.cache[first..], data) > 1;
        self.registers.write(bus, first, data)?;
        self.registers.learn(bus, span)?;
        let held = differences(&self.registers.cache[first..], data) == 0;
        if changes_a_later_byte || !held {
            self.bursts_hold = Some(held);
        }
        Ok(())
    }

    /// Follows a command that has run, and returns the digits that it may have changed.
    fn follow(&mut self, code: u8, data: u8, state: &mut State) -> Range<usize> {
        let digit = |address: u8| usize::from(address)..usize::from(address) + 1;
        let changed = match code {
            SET_LED => digit(data >> 3 & 7),
            SHIFT..SET_SYSTEM_BIT => 0..DIGITS,
            DECODE..DECODE_END => {
                state.blink &= !bit(code & 7);
                state.blink |= u64::from(data & DECODE_BLINKING != 0) << (code & 7);
                digit(code & 7)
            }
            BLINK..BLINK_END => {
                state.blink = data.into();
                0..0
            }
            _ => 0..0,
        };
        self.blink = Some(state.blink as u8);
        changed
    }
}

impl Driver for Zlg7290 {
    fn sync(&mut self, bus: &mut dyn Transport, wanted: &State) -> Result<()> {
        let ram: [u8; DIGITS] = std::array::from_fn(|address| wanted.ram[address].reverse_bits());
        let changed = differences(&self.registers.cache[DISPLAY..], &ram);
        for burst in bursts(changed, bus.cost()) {
            self.write_burst(bus, DISPLAY + burst.start, &ram[burst])?;
        }
        self.write_each(bus, FLASH_TIME, &[FLASH.encode(wanted.blink_time)])?;
        self.write_each(bus, LAST_SCANNED, &[wanted.scan_length().saturating_sub(1)])?;
        let blink = wanted.blink as u8;
        if self.blink != Some(blink) {
            self.registers.write(bus, COMMAND, &[BLINK, blink])?;
            self.blink = Some(blink);
        }
        Ok(())
    }

    fn invalidate(&mut self, _: Stale) {
        (self.registers, self.blink) = Default::default();
    }

    fn read_keys(&mut self, bus: &mut dyn Transport, reason: ReadReason) -> Result<Reading> {
        registers::read_keys(bus, reason, FIRST_FUNCTION_KEY)
    }

    fn check_command(&self, bytes: &[u8]) -> Result<Masks> {
        let blink = |blink| Ok(Masks { blink, blank: 0 });
        match UserWrite::new(REGISTERS, bytes)?.value(COMMAND) {
            None | Some(SET_LED | SHIFT..DECODE) => blink(0),
            Some(code @ DECODE..DECODE_END) => blink(bit(code & 7)),
            Some(BLINK..BLINK_END) => blink(0xff),
            Some(code) => Err(ErrorKind::Argument.because(format_args!(
                "the ZLG7290 has no command {code:#04x}: it has 0x01, 0x10 to 0x67 and 0x70"
            ))),
        }
    }

    fn command(&mut self, bus: &mut dyn Transport, bytes: &[u8], state: &mut State) -> Result<()> {
        let write = UserWrite::new(REGISTERS, bytes)?;
        if write.first >= DISPLAY {
            self.write_burst(bus, write.first, write.data)?;
        } else {
            self.registers.write(bus, write.first, write.data)?;
        }
        if let Some(code) = write.value(COMMAND) {
            let takes_data = !matches!(code, SHIFT..DECODE);
            let data = if takes_data {
                write.command_data(bus)?
            } else {
                0
            };
            let digits = self.follow(code, data, state);
            self.registers
                .learn(bus, DISPLAY + digits.start..DISPLAY + digits.end)?;
        }
        for address in 0..DIGITS {
            state.ram[address] = self.registers.get(DISPLAY + address).reverse_bits();
        }
        if let Some(times) = write.value(FLASH_TIME) {
            state.blink_time = Some(FLASH.decode(times));
        }
        state.set_scan_length((self.registers.get(LAST_SCANNED) & 7) + 1);
        Ok(())
    }

    fn query(&mut self, bus: &mut dyn Transport, request: u8, reply: &mut [u8]) -> Result<()> {
        registers::query(bus, REGISTERS, request, reply)
    }
}

#[cfg(test)]
mod tests;
