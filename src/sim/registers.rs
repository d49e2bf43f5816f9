//! The register file and key latch that the ZLG7290 and ZLG72128B have in common.

use std::time::Duration;

#[cfg(test)]
use super::damage::Damage;
use super::model::{Model, Verdict, View, put_bit};
use super::words::list;
use crate::os::clock::{Moment, millis};

pub const SYSTEM: usize = 0x00;
pub const KEY: usize = 0x01;
const REPEAT_COUNT: usize = 0x02;
const FUNCTION_KEYS: usize = 0x03;
const COMMAND: usize = 0x07;
const OPERAND: usize = 0x08;
pub const DISPLAY: usize = 0x10;

/// The bit of [`SYSTEM`] that says a key is waiting.
const KEY_WAITING: u8 = 0x01;
const REPEAT_DELAY: Duration = millis(2000);
const REPEAT_EVERY: Duration = millis(200);

/// What sets one such chip apart.
pub trait Firmware: Send {
    const DIGITS: usize;
    const FIRST_FUNCTION_KEY: u8;
    /// The register whose reading clears [`KEY_WAITING`].
    const ACKNOWLEDGES: usize;

    fn run(&mut self, file: &mut [u8], command: u8, operand: u8) -> Verdict;

    fn view(&self, file: &[u8]) -> View;

    fn describe_write(frame: &[u8]) -> Option<String>;

    #[cfg(test)]
    fn damage(&self) -> Damage;
}

pub struct Registers<F> {
    firmware: F,
    file: Vec<u8>,
    /// The ordinary key that is down, and when it next repeats.
    held: Option<(u8, Moment)>,
}

impl<F: Firmware> Registers<F> {
    /// The registers are 0 but for `presets`, and no function key is down.
    pub fn new(firmware: F, presets: &[(usize, u8)]) -> Self {
        let mut file = vec![0; DISPLAY + F::DIGITS];
        file[FUNCTION_KEYS] = 0xff;
        for &(register, value) in presets {
            file[register] = value;
        }
        Self {
            firmware,
            file,
            held: None,
        }
    }

    fn latch(&mut self, key: u8, count: u8) {
        self.file[KEY] = key;
        self.file[REPEAT_COUNT] = count;
        self.file[SYSTEM] |= KEY_WAITING;
    }

    /// Makes the repeats that have fallen due since anyone last looked.
    fn catch_up(&mut self, now: Moment) {
        while let Some((key, due)) = self.held.filter(|&(_, due)| due <= now) {
            self.latch(key, self.file[REPEAT_COUNT].saturating_add(1));
            self.held = Some((key, due + REPEAT_EVERY));
        }
    }

    fn register(&mut self, number: usize) -> Result<&mut u8, String> {
        let past_the_last = || format!("register {number:02x} is past the last");
        self.file.get_mut(number).ok_or_else(past_the_last)
    }
}

impl<F: Firmware> Model for Registers<F> {
    fn write(&mut self, frame: &[u8]) -> Verdict {
        let Some((&first, data)) = frame.split_first() else {
            return Ok(());
        };
        let written = usize::from(first)..usize::from(first) + data.len();
        for (number, &byte) in written.clone().zip(data) {
            *self.register(number)? = byte;
        }
        if written.contains(&COMMAND) {
            let (command, operand) = (self.file[COMMAND], self.file[OPERAND]);
            self.firmware.run(&mut self.file, command, operand)?;
        }
        Ok(())
    }

    fn read(&mut self, request: u8, reply: &mut [u8], now: Moment) -> Verdict {
        self.catch_up(now);
        for (number, byte) in (usize::from(request)..).zip(reply) {
            *byte = *self.register(number)?;
            if number == F::ACKNOWLEDGES {
                self.file[SYSTEM] &= !KEY_WAITING;
            }
            if number == KEY {
                self.file[KEY] = 0;
            }
        }
        Ok(())
    }

    fn key(&mut self, key: u8, down: bool, now: Moment) {
        self.catch_up(now);
        let is_held = self.held.is_some_and(|(held, _)| held == key);
        if let Some(function) = key.checked_sub(F::FIRST_FUNCTION_KEY) {
            let before = self.file[FUNCTION_KEYS];
            put_bit(&mut self.file[FUNCTION_KEYS], function, !down);
            if self.file[FUNCTION_KEYS] != before {
                self.file[SYSTEM] |= KEY_WAITING;
            }
        } else if down && !is_held {
            self.latch(key, 0);
            self.held = Some((key, now + REPEAT_DELAY));
        } else if !down && is_held {
            self.held = None;
        }
    }

    fn view(&self) -> View {
        self.firmware.view(&self.file)
    }

    fn describe_write(frame: &[u8]) -> Option<String> {
        F::describe_write(frame)
    }

    fn describe_read(request: u8, reply: &[u8]) -> Option<String> {
        match usize::from(request) {
            SYSTEM..=FUNCTION_KEYS => Some(describe_keys(request, reply)),
            DISPLAY.. => Some("read back".into()),
            _ => None,
        }
    }

    #[cfg(test)]
    fn interrupts(&mut self, now: Moment) -> bool {
        self.catch_up(now);
        self.file[SYSTEM] & KEY_WAITING != 0
    }

    #[cfg(test)]
    fn damage(&self) -> Damage {
        self.firmware.damage()
    }
}

fn describe_keys(first: u8, reply: &[u8]) -> String {
    let register = |number: usize| reply.get(number.checked_sub(first.into())?).copied();
    let key = register(KEY).filter(|&key| key != 0);
    let repeat = register(REPEAT_COUNT).filter(|&count| count != 0 && key.is_some());
    let functions = register(FUNCTION_KEYS).filter(|&up| up != 0xff);
    let news = [
        key.map(|key| format!("key {key}")),
        repeat.map(|count| format!("repeat {count}")),
        functions.map(|up| list(!up, "F")),
    ];
    match news.into_iter().flatten().collect::<Vec<_>>().join(", ") {
        words if !words.is_empty() => words,
        _ if register(SYSTEM).is_some_and(|system| system & KEY_WAITING != 0) => {
            "keys changed".into()
        }
        _ => "no key".into(),
    }
}
