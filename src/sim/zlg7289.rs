//! The ZLG7289A and ZLG7289B, whose bytes mean the same.

use super::model::{Model, POINT, SHAPES, Verdict, View, put_bit, shift, unknown_command};
use crate::clock::Moment;

const READ_KEY: u8 = 0x15;
const NO_KEY: u8 = 0xff;
/// What the first decoder shows for 10 to 15: `-EHLP` and a blank.
const SIGNS: [u8; 6] = [0x40, 0x79, 0x76, 0x38, 0x73, 0x00];

#[derive(Default)]
struct Zlg7289 {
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
}
