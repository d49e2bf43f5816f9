//! The ZLG7289A and ZLG7289B, whose bytes mean the same.

#[cfg(test)]
use super::damage::{Damage, scribble};
use super::model::{Model, POINT, SHAPES, Verdict, View, put_bit, shift, unknown_command};
use super::words::{digits, list, segment};
use crate::os::clock::Moment;

const READ_KEY: u8 = 0x15;
const NO_KEY: u8 = 0xff;
/// What the first decoder shows for 10 to 15: `-EHLP` and a blank.
const SIGNS: [u8; 6] = [0x40, 0x79, 0x76, 0x38, 0x73, 0x00];

#[derive(Default)]
pub struct Zlg7289 {
    /// In the order of [`View::ram`].
    digits: [u8; 8],
    blink: u8,
    blank: u8,
    test: bool,
    keys: u64,
}

pub fn power_on() -> Box<dyn Model> {
    Box::<Zlg7289>::default()
}

/// From the chip's dp a b c d e f g to the view's dp g f e d c b a.
fn reorder(bits: u8) -> u8 {
    bits & POINT | bits.reverse_bits() >> 1
}

impl Zlg7289 {
    fn run_alone(&mut self, command: u8) -> Verdict {
        match command {
            0xa0..=0xa3 => shift(&mut self.digits, 1, command & 1 != 0, command & 2 != 0),
            0xa4 => {
                *self = Self {
                    keys: self.keys,
                    ..Self::default()
                }
            }
            0xbf => self.test = true,
            _ => return unknown_command(command),
        }
        Ok(())
    }

    fn run(&mut self, command: u8, data: u8) -> Verdict {
        let digit = &mut self.digits[usize::from(command & 7)];
        let (point, code) = (data & POINT, usize::from(data & 15));
        match command {
            0x80..=0x87 if code >= 10 => *digit = point | SIGNS[code - 10],
            0x80..=0x87 | 0xc8..=0xcf => *digit = point | SHAPES[code],
            0x90..=0x97 => *digit = reorder(data),
            0x88 => self.blink = !data,
            // One digit at least must stay in the scan.
            0x98 if data == 0 => {}
            0x98 => self.blank = !data,
            0xc0 | 0xe0 => {
                let digit = &mut self.digits[usize::from(data >> 3 & 7)];
                let output = reorder(1 << (data & 7)).trailing_zeros() as u8;
                put_bit(digit, output, command == 0xe0);
            }
            _ => return unknown_command(command),
        }
        Ok(())
    }
}

impl Model for Zlg7289 {
    fn write(&mut self, mut frame: &[u8]) -> Verdict {
        loop {
            frame = match *frame {
                [] => return Ok(()),
                [command @ 0xa0..=0xbf, ref rest @ ..] => self.run_alone(command).map(|()| rest)?,
                [command, data, ref rest @ ..] => self.run(command, data).map(|()| rest)?,
                [command] => return Err(format!("command {command:02x} without its data")),
            };
        }
    }

    fn read(&mut self, request: u8, reply: &mut [u8], _now: Moment) -> Verdict {
        let (READ_KEY, [key]) = (request, reply) else {
            return Err("a read other than one byte after 15".into());
        };
        *key = match self.keys {
            0 => NO_KEY,
            keys => keys.trailing_zeros() as u8,
        };
        Ok(())
    }

    fn key(&mut self, key: u8, down: bool, _now: Moment) {
        self.keys = self.keys & !(1 << key) | u64::from(down) << key;
    }

    fn view(&self) -> View {
        View {
            blink: self.blink.into(),
            blank: self.blank.into(),
            test: self.test,
            ..View::of(self.digits, 8)
        }
    }

    fn describe_write(frame: &[u8]) -> Option<String> {
        Some(match *frame {
            [0xa4] => "reset".into(),
            [0xbf] => "lamp test".into(),
            [0xa0] => "shift down".into(),
            [0xa1] => "shift up".into(),
            [0xa2] => "rotate down".into(),
            [0xa3] => "rotate up".into(),
            [n @ (0x80..=0x87 | 0xc8..=0xcf), code] => {
                format!("digit {}: code {}", n & 7, code & 15)
            }
            [n @ 0x90..=0x97, bits] => digits(n & 7, [reorder(bits)]),
            [0x88, mask] => format!("blink {}", list(!mask, "")),
            [0x98, 0] => "blank all: ignored".into(),
            [0x98, mask] => format!("blank {}", list(!mask, "")),
            [command @ (0xc0 | 0xe0), led] => {
                let output = reorder(1 << (led & 7)).trailing_zeros() as u8;
                segment(led >> 3 & 7, output, command == 0xe0)
            }
            _ => return None,
        })
    }

    fn describe_read(request: u8, reply: &[u8]) -> Option<String> {
        match (request, reply) {
            (READ_KEY, [NO_KEY]) => Some("no key".into()),
            (READ_KEY, [key]) => Some(format!("key {key}")),
            _ => None,
        }
    }

    #[cfg(test)]
    fn interrupts(&mut self, _now: Moment) -> bool {
        self.keys != 0
    }

    #[cfg(test)]
    fn damage(&self) -> Damage {
        Damage {
            glitch: |seed| {
                let commands = (0x90..=0x98).chain([0x88]);
                commands
                    .map(|command| scribble(seed, &[command], 1))
                    .collect()
            },
            after_power_on: |_| Vec::new(),
            stray_commands: &[
                &[0xbf],
                &[0xa1],
                &[0xa2],
                &[0xa4],
                &[0x88, 0x3c],
                &[0x98, 0x0f],
                &[0x92, 0x55],
            ],
            key_can_stick: false,
            burst_can_fail: false,
        }
    }
}
