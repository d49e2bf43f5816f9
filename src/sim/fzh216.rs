//! The FZH216: four bytes of memory a grid, of which three drive SEG lines.

#[cfg(test)]
use super::damage::{Damage, scribble};
use super::model::{Model, Verdict, View};
use super::words::{digits, list};
use crate::os::clock::Moment;

/// Bits of the data command.
const READ_KEYS: u8 = 0x02;
const FIXED_ADDRESS: u8 = 0x04;
const FORBIDDEN: u8 = 0x09;
/// A bit of the display control command.
const ON: u8 = 0x08;

pub struct Fzh216 {
    memory: [u8; 64],
    /// Bit n is set once memory address n has been written.
    written: u64,
    /// How many of the last eight SEG lines serve as grids.
    mode: u8,
    data_command: u8,
    control: u8,
    keys: u32,
}

pub fn power_on() -> Box<dyn Model> {
    Box::new(Fzh216 {
        // The memory is undefined, and zeros would hide a driver that forgets it.
        memory: std::array::from_fn(|address| (0x5a + 37 * address) as u8),
        written: 0,
        mode: 0,
        data_command: 0,
        control: 0,
        keys: 0,
    })
}

impl Fzh216 {
    /// Each byte that drives LEDs in this mode: its grid, its bank and the bits that have pins.
    fn scan(&self) -> impl Iterator<Item = (usize, usize, u8)> {
        let pins = [0xff, 0xff, (0xff_u16 >> self.mode) as u8];
        let grids = 0..8 + usize::from(self.mode);
        let bytes = grids.flat_map(move |grid| (0..3).map(move |bank| (grid, bank, pins[bank])));
        bytes.filter(|&(_, _, pins)| pins != 0)
    }

    fn set_mode(&mut self, mode: u8) {
        if mode != self.mode {
            self.control &= !ON;
        }
        self.mode = mode;
    }

    fn set_data_command(&mut self, command: u8) -> Verdict {
        self.data_command = command;
        match command & FORBIDDEN {
            0 => Ok(()),
            _ => Err(format!("forbidden data command {command:02x}")),
        }
    }

    fn set_control(&mut self, command: u8) -> Verdict {
        self.control = command;
        let mut scan = self.scan();
        match scan.find(|(grid, bank, _)| self.written >> (4 * grid + bank) & 1 == 0) {
            Some((grid, ..)) if command & ON != 0 => {
                Err(format!("switched on before GRID{} was written", grid + 1))
            }
            _ => Ok(()),
        }
    }

    fn store(&mut self, mut address: usize, data: &[u8]) -> Verdict {
        for &byte in data {
            if self.data_command & READ_KEYS != 0 {
                return Err("data written in read mode".into());
            }
            let cell = self.memory.get_mut(address);
            *cell.ok_or("data written past address 3f")? = byte;
            self.written |= 1 << address;
            address += usize::from(self.data_command & FIXED_ADDRESS == 0);
        }
        Ok(())
    }
}

impl Model for Fzh216 {
    fn write(&mut self, frame: &[u8]) -> Verdict {
        let Some((&command, data)) = frame.split_first() else {
            return Ok(());
        };
        match command >> 6 {
            0 => self.set_mode((command & 15).min(8)),
            1 => self.set_data_command(command)?,
            2 => self.set_control(command)?,
            _ => return self.store(usize::from(command & 63), data),
        }
        match data {
            [] => Ok(()),
            _ => Err("a second command in one strobe".into()),
        }
    }

    fn read(&mut self, request: u8, reply: &mut [u8], _now: Moment) -> Verdict {
        if request >> 6 != 1 || request & READ_KEYS == 0 {
            return Err(format!("command {request:02x} has no reply"));
        }
        self.set_data_command(request)?;
        for (byte, keys) in reply.iter_mut().zip(self.keys.to_le_bytes()) {
            *byte = keys;
        }
        match reply.len() {
            0..=4 => Ok(()),
            _ => Err("more than four key bytes read".into()),
        }
    }

    fn key(&mut self, key: u8, down: bool, _now: Moment) {
        self.keys = self.keys & !(1 << key) | u32::from(down) << key;
    }

    fn view(&self) -> View {
        let mut view = View {
            on: self.control & ON != 0,
            level: Some(self.control & 7),
            ..View::of([], 0)
        };
        for (grid, bank, pins) in self.scan() {
            view.ram[grid + 16 * bank] = self.memory[4 * grid + bank] & pins;
            view.scanned |= 1 << (grid + 16 * bank);
        }
        view
    }

    fn describe_write(frame: &[u8]) -> Option<String> {
        Some(match *frame {
            [mode @ 0x00..=0x08] => format!("{} grids, {} segments", 8 + mode, 24 - mode),
            [0x40] => "write mode".into(),
            [0x44] => "write mode, fixed".into(),
            [0x80..=0x87] => "display off".into(),
            [level @ 0x88..=0x8f] => format!("on, brightness {}/8", level - 0x87),
            [start @ 0xc0..=0xff, ref data @ ..] => {
                // A grid takes four addresses, and its three digits are numbered 16 apart.
                let first = (start & 63) / 4 + 16 * (start & 3);
                digits(first, data.iter().step_by(4).copied())
            }
            _ => return None,
        })
    }

    fn describe_read(_request: u8, reply: &[u8]) -> Option<String> {
        Some(match u32::from_le_bytes(reply.try_into().ok()?) {
            0 => "no key".into(),
            keys => format!("key {}", list(keys, "")),
        })
    }

    #[cfg(test)]
    fn interrupts(&mut self, _now: Moment) -> bool {
        self.keys != 0
    }

    #[cfg(test)]
    fn damage(&self) -> Damage {
        Damage {
            glitch: |seed| {
                let (mode, control) = (seed as u8 % 9, 0x80 | seed as u8 & 15);
                let memory = scribble(seed, &[0xc0], 64);
                vec![vec![0x40], memory, vec![mode], vec![control], vec![0x44]]
            },
            // Three wires give no sign of a power-on, so a driver cannot be blamed for switching
            // on a memory that its cache says is written.
            after_power_on: |seed| vec![scribble(seed, &[0xc0], 64)],
            stray_commands: &[&[0x44], &[0x05], &[0x80]],
            key_can_stick: false,
            burst_can_fail: false,
        }
    }
}
