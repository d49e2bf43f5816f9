//! FZH216: a matrix of 8×24 to 16×16 LEDs on three wires. It dims, and has no other effect.

use std::time::Duration;

use super::burst::{bursts, differences, update_cache};
use super::{
    Anode, Capabilities, Chip, Driver, Keys, Masks, ReadReason, Reading, Stale, State,
    TimingOptions, ensure,
};
use crate::error::{ErrorKind, Result};
use crate::os::clock::millis;
use crate::transport::{Transport, WireTiming};

/// A command's kind is its top two bits.
const KIND: u8 = 0xc0;
const MODE: u8 = 0x00;
const DATA: u8 = 0x40;
const CONTROL: u8 = 0x80;
const ADDRESS: u8 = 0xc0;

const WRITE: u8 = DATA;
const READ_KEYS: u8 = DATA | 0x02;
const FIXED_ADDRESS: u8 = 0x04;
const FORBIDDEN_DATA_BITS: u8 = 0x09;
const ON: u8 = 0x08;

const FEWEST_GRIDS: u8 = 8;
const MOST_GRIDS: u8 = 16;
/// A grid has four bytes of memory, of which three have pins.
const BANKS: usize = 3;
const STRIDE: usize = 4;
const MEMORY: usize = STRIDE * MOST_GRIDS as usize;
const KEY_BYTES: usize = 4;

/// Each level's duty (1, 2, 4 and 10 to 14 sixteenths) in percent of the brightest.
const LEVELS: [u8; 8] = [7, 14, 29, 71, 79, 86, 93, 100];

pub const FZH216: Chip = Chip {
    name: "fzh216",
    aliases: &["aip1944"],
    digits: 8,
    addresses: BANKS as u8 * MOST_GRIDS,
    rows: MOST_GRIDS,
    // Each grid past the eighth takes the pin of the highest segment left.
    outputs: |scan, address| match address / MOST_GRIDS {
        _ if address % MOST_GRIDS >= FEWEST_GRIDS + mode(scan) => 0,
        0 | 1 => 0xff,
        _ => (0xff_u16 >> mode(scan)) as u8,
    },
    anode: Some(Anode {
        addresses: BANKS as u8 * 8,
        locate: |address, output| (address / 8 * MOST_GRIDS + output, address % 8),
    }),
    i2c: None,
    three_wire: Some(timing),
    has_crystal: false,
    reset: None,
    caps: Capabilities {
        blink: false,
        blink_time: false,
        blank: false,
        dim: true,
        test: false,
    },
    keys: Keys::Scanned {
        scan_time: millis(15),
    },
    key_numbers: 0..=31,
    driver: || Box::new(Fzh216::new(WRITE)),
};

fn timing(options: TimingOptions) -> WireTiming {
    let time = |min: u64| Duration::from_nanos(if options.min { min } else { 2 * min });
    WireTiming {
        low_bit_first: true,
        clock_idles_high: true,
        replies_late: false,
        select_to_clock: Duration::ZERO,
        pulse: time(400),
        shortest_pulse: Duration::from_nanos(500),
        reply_pulse: time(400),
        shortest_reply_pulse: Duration::from_nanos(500),
        period: time(1000),
        between_bytes: Duration::ZERO,
        before_reply: time(1000),
        clock_to_deselect: time(1000),
        after_reply: Duration::ZERO,
        deselected: time(1000),
        limit: None,
        // It only sets the address, as every write of data does again.
        harmless_frame: Some(0xff),
    }
}

/// The display mode, which is the number of grids past the eighth, that covers `scan`.
fn mode(scan: u64) -> u8 {
    let grids = (scan | scan >> MOST_GRIDS | scan >> (2 * MOST_GRIDS)) as u16;
    ((u16::BITS - grids.leading_zeros()) as u8).saturating_sub(FEWEST_GRIDS)
}

/// Our address for a byte of the chip's memory, if that byte has pins.
fn address_of(byte: usize) -> Option<usize> {
    let (grid, bank) = (byte / STRIDE, byte % STRIDE);
    (bank < BANKS).then_some(bank * usize::from(MOST_GRIDS) + grid)
}

/// The bytes of memory that are shown in `mode`.
fn shown(mode: u8) -> u64 {
    let grids = FEWEST_GRIDS + mode;
    let banks = if grids == MOST_GRIDS { 0x3 } else { 0x7 };
    (banks * 0x1111_1111_1111_1111) >> (STRIDE * usize::from(MOST_GRIDS - grids))
}

fn control(state: &State) -> u8 {
    let level = (0..8).min_by_key(|&level| LEVELS[usize::from(level)].abs_diff(state.brightness));
    CONTROL | if state.on { ON } else { 0 } | level.unwrap_or_default()
}

struct Fzh216 {
    memory: [Option<u8>; MEMORY],
    /// The last command of each of these kinds.
    mode: Option<u8>,
    data: Option<u8>,
    control: Option<u8>,
    /// The write mode that the user's commands last chose. Our own key reads must not undo it.
    users_write: u8,
}

impl Fzh216 {
    fn new(users_write: u8) -> Self {
        Self {
            memory: [None; MEMORY],
            mode: None,
            data: None,
            control: None,
            users_write,
        }
    }

    fn set_mode(&mut self, mode: u8) {
        // A change of mode switches the display off.
        if self.mode.replace(mode) != Some(mode) {
            self.control = None;
        }
    }

    fn write_memory(&mut self, bus: &mut dyn Transport, first: usize, data: &[u8]) -> Result<()> {
        let mut frame = [ADDRESS | first as u8; 1 + MEMORY];
        frame[1..=data.len()].copy_from_slice(data);
        ensure(bus, &mut self.data, WRITE, &[WRITE])?;
        bus.write(&frame[..=data.len()])?;
        update_cache(&mut self.memory[first..], data);
        Ok(())
    }

    /// Where each data byte of a user's address command lands.
    fn landings<'a>(
        &self,
        command: u8,
        data: &'a [u8],
    ) -> impl Iterator<Item = (usize, u8)> + use<'a> {
        let (first, step) = (
            usize::from(command & !KIND),
            self.users_write & FIXED_ADDRESS == 0,
        );
        let bytes = data.iter().enumerate();
        bytes.map(move |(index, &byte)| (first + index * usize::from(step), byte))
    }
}

impl Driver for Fzh216 {
    fn sync(&mut self, bus: &mut dyn Transport, wanted: &State) -> Result<()> {
        let mode = mode(wanted.scan);
        if self.mode != Some(mode) {
            bus.write(&[MODE | mode])?;
            self.set_mode(mode);
        }
        let image: [u8; MEMORY] =
            std::array::from_fn(|byte| address_of(byte).map_or(0, |address| wanted.ram[address]));
        for burst in bursts(differences(&self.memory, &image) & shown(mode), bus.cost()) {
            self.write_memory(bus, burst.start, &image[burst])?;
        }
        // Last, because the memory is undefined at power-on.
        let control = control(wanted);
        ensure(bus, &mut self.control, control, &[control])
    }

    fn invalidate(&mut self, _: Stale) {
        *self = Self::new(self.users_write);
    }

    fn reset_modes(&mut self) {
        self.users_write = WRITE;
    }

    fn read_keys(&mut self, bus: &mut dyn Transport, _: ReadReason) -> Result<Reading> {
        let mut scan = [0; KEY_BYTES];
        self.query(bus, READ_KEYS, &mut scan)?;
        match u32::from_le_bytes(scan) {
            u32::MAX => Err(ErrorKind::NoReply.because(
                "no reply from fzh216: its data line stays high; check power and the three wires",
            )),
            keys => Ok(Reading::Down(keys.into())),
        }
    }

    fn check_command(&self, bytes: &[u8]) -> Result<Masks> {
        let refuse = |why| Err(ErrorKind::Argument.because(format_args!("the FZH216 {why}")));
        match *bytes {
            [code, ref data @ ..] if code & KIND == ADDRESS => {
                if data.len() > MEMORY || self.landings(code, data).any(|(at, _)| at >= MEMORY) {
                    return refuse("has no memory past address 0x3f");
                }
                Ok(Masks::default())
            }
            [code] if code & KIND == DATA && code & FORBIDDEN_DATA_BITS != 0 => {
                refuse("accepts only the data commands 0x40, 0x42 and 0x44, and forbids the others")
            }
            [_] => Ok(Masks::default()),
            _ => refuse("takes one command at a time, and data only after 0xc0 to 0xff"),
        }
    }

    fn command(&mut self, bus: &mut dyn Transport, bytes: &[u8], state: &mut State) -> Result<()> {
        let (code, data) = (bytes[0], &bytes[1..]);
        if !data.is_empty() {
            ensure(bus, &mut self.data, self.users_write, &[self.users_write])?;
        }
        bus.write(bytes)?;
        match code & KIND {
            MODE => {
                let mode = (code & 15).min(MOST_GRIDS - FEWEST_GRIDS);
                state.on &= self.mode == Some(mode);
                state.set_scan_length(FEWEST_GRIDS + mode);
                self.set_mode(mode);
            }
            DATA => {
                self.data = Some(code);
                self.users_write = WRITE | code & FIXED_ADDRESS;
            }
            CONTROL => {
                (state.on, state.brightness) = (code & ON != 0, LEVELS[usize::from(code & 7)]);
                self.control = Some(control(state));
            }
            _ => {
                for (at, byte) in self.landings(code, data) {
                    self.memory[at] = Some(byte);
                    if let Some(address) = address_of(at) {
                        state.ram[address] = byte;
                    }
                }
            }
        }
        Ok(())
    }

    fn query(&mut self, bus: &mut dyn Transport, request: u8, reply: &mut [u8]) -> Result<()> {
        if request & !FIXED_ADDRESS != READ_KEYS || !(1..=KEY_BYTES).contains(&reply.len()) {
            let message = "the FZH216's only query is 0x42, and its reply is one to four bytes";
            return Err(ErrorKind::Argument.because(message));
        }
        self.data = Some(request);
        bus.read(request, reply)
    }
}

#[cfg(test)]
mod tests;
