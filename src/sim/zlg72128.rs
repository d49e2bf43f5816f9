//! The ZLG72128B.

#[cfg(test)]
use super::damage::{Damage, scribble};
use super::model::{Model, POINT, SHAPES, Verdict, View, put_bit, shift, unknown_command};
use super::registers::{DISPLAY, Firmware, Registers, SYSTEM};
use super::words::{digits, list, segment, text};
use crate::os::clock::millis;

const FLASH_TIMES: usize = 0x0b;
/// Each mask takes two registers, the high byte first.
const BLANK: usize = 0x0c;
const BLINK: usize = 0x0e;

pub struct Zlg72128 {
    scanned: u8,
    test: bool,
}

pub fn power_on() -> Box<dyn Model> {
    let firmware = Zlg72128 {
        scanned: 12,
        test: false,
    };
    Box::new(Registers::new(firmware, &[(FLASH_TIMES, 0x77)]))
}

impl Firmware for Zlg72128 {
    const DIGITS: usize = 12;
    const FIRST_FUNCTION_KEY: u8 = 25;
    const ACKNOWLEDGES: usize = SYSTEM;

    fn run(&mut self, file: &mut [u8], command: u8, operand: u8) -> Verdict {
        let digits = &mut file[DISPLAY..];
        match (command >> 4, command & 15) {
            (1, on @ 0..=1) => {
                let (address @ 0..12, output @ 0..8) = (operand >> 4, operand & 15) else {
                    return Err(format!("no LED has the address {operand:02x}"));
                };
                put_bit(&mut digits[usize::from(address)], output, on == 1);
            }
            (2, n @ 0..12) => {
                digits[usize::from(n)] = operand & POINT | SHAPES[usize::from(operand & 31)];
                let blink = &mut file[BLINK + usize::from(n < 8)];
                put_bit(blink, n % 8, operand & 0x40 != 0);
            }
            (3, 0) => {
                digits.fill(0);
                self.test = false;
            }
            (4, 0) => self.test = true,
            (code @ 5..=8, n @ 0..12) => shift(digits, n, code <= 6, code % 2 == 0),
            (9, n) => self.scanned = n.min(12),
            _ => return unknown_command(command),
        }
        Ok(())
    }

    fn view(&self, file: &[u8]) -> View {
        let mask = |high: usize| u64::from(file[high] & 15) << 8 | u64::from(file[high + 1]);
        let time = |units: u8| millis(150 + 50 * u64::from(units));
        View {
            blink: mask(BLINK),
            blank: mask(BLANK),
            blink_time: (time(file[FLASH_TIMES] >> 4), time(file[FLASH_TIMES] & 15)),
            test: self.test,
            ..View::of(file[DISPLAY..].iter().copied(), self.scanned)
        }
    }

    fn describe_write(frame: &[u8]) -> Option<String> {
        let mask = |high, low| list(u16::from_be_bytes([high, low]) & 0xfff, "");
        Some(match *frame {
            [0x07, on @ 0x10..=0x11, led] => segment(led >> 4, led & 7, on == 0x11),
            [0x07, n @ 0x20..=0x2b, code] => format!("digit {}: code {}", n & 15, code & 31),
            [0x07, 0x30, ..] => "clear".into(),
            [0x07, 0x40, ..] => "lamp test".into(),
            [0x07, 0x50..=0x5f | 0x70..=0x7f, ..] => "shift".into(),
            [0x07, 0x60..=0x6f | 0x80..=0x8f, ..] => "rotate".into(),
            [0x07, n @ 0x90..=0x9f, ..] => format!("digits scanned: {}", (n & 15).min(12)),
            [0x0c, high, low] => format!("blank {}", mask(high, low)),
            [0x0e, high, low] => format!("blink {}", mask(high, low)),
            [0x0b, _] => "blink times".into(),
            [0x0c | 0x0d, _] => "blank mask".into(),
            [0x0e | 0x0f, _] => "blink mask".into(),
            [first @ 0x0b..=0x0f, ref data @ ..] => match data.get(usize::from(0x10 - first)..) {
                Some([]) | None => "settings".into(),
                Some(shapes) => format!("masks, {}", text(shapes.iter().copied())),
            },
            [first @ 0x10..=0xff, ref data @ ..] => digits(first - 0x10, data.iter().copied()),
            _ => return None,
        })
    }

    #[cfg(test)]
    fn damage(&self) -> Damage {
        Damage {
            glitch: |seed| vec![vec![0x07, 0x95], scribble(seed, &[0x0b], 17)],
            after_power_on: |_| Vec::new(),
            stray_commands: &[
                &[0x07, 0x40],
                &[0x07, 0x61],
                &[0x07, 0x93],
                &[0x0d, 0x0f],
                &[0x12, 0x55],
            ],
            key_can_stick: true,
            burst_can_fail: false,
        }
    }
}
