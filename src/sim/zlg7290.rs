//! The ZLG7290, whose display registers hold a in bit 7 and dp in bit 0.

#[cfg(test)]
use super::damage::{Damage, scribble};
use super::model::{Model, POINT, SHAPES, Verdict, View, put_bit, shift, unknown_command};
use super::registers::{DISPLAY, Firmware, KEY, Registers, SYSTEM};
use super::words::{digits, list, segment};
use crate::os::clock::millis;

const FLASH_TIMES: usize = 0x0c;
const LAST_SCANNED: usize = 0x0d;

pub struct Zlg7290 {
    blink: u8,
}

pub fn power_on() -> Box<dyn Model> {
    let presets = [(SYSTEM, 0xf0), (FLASH_TIMES, 0x77), (LAST_SCANNED, 7)];
    Box::new(Registers::new(Zlg7290 { blink: 0 }, &presets))
}

impl Firmware for Zlg7290 {
    const DIGITS: usize = 8;
    const FIRST_FUNCTION_KEY: u8 = 57;
    const ACKNOWLEDGES: usize = KEY;

    fn run(&mut self, file: &mut [u8], command: u8, operand: u8) -> Verdict {
        let digits = &mut file[DISPLAY..];
        match (command >> 4, command & 15) {
            (0, 1) => {
                let digit = &mut digits[usize::from(operand >> 3 & 7)];
                put_bit(digit, 7 - (operand & 7), operand & 0x80 != 0);
            }
            (code @ 1..=4, n) => shift(digits, n + 1, code % 2 == 1, code >= 3),
            (5, n) => put_bit(&mut file[SYSTEM], n & 7, n & 8 != 0),
            (6, n @ 0..8) => {
                let shape = operand & POINT | SHAPES[usize::from(operand & 31)];
                digits[usize::from(n)] = shape.reverse_bits();
                put_bit(&mut self.blink, n, operand & 0x40 != 0);
            }
            (7, _) => self.blink = operand,
            _ => return unknown_command(command),
        }
        Ok(())
    }

    fn view(&self, file: &[u8]) -> View {
        let digits = file[DISPLAY..].iter().map(|byte| byte.reverse_bits());
        let time = |units: u8| millis(200 * (u64::from(units) + 1));
        View {
            blink: self.blink.into(),
            blink_time: (time(file[FLASH_TIMES] >> 4), time(file[FLASH_TIMES] & 15)),
            ..View::of(digits, (file[LAST_SCANNED] & 7) + 1)
        }
    }

    fn describe_write(frame: &[u8]) -> Option<String> {
        Some(match *frame {
            [0x07, 0x01, led] => segment(led >> 3 & 7, led & 7, led >= 0x80),
            [0x07, 0x10..=0x2f, ..] => "shift".into(),
            [0x07, 0x30..=0x4f, ..] => "rotate".into(),
            [0x07, n @ 0x60..=0x67, code] => format!("digit {}: code {}", n & 7, code & 31),
            [0x07, 0x70..=0x7f, mask] => format!("blink {}", list(mask, "")),
            [0x0c, _] => "blink times".into(),
            [0x0c, _, last] => format!("blink times, scan {}", (last & 7) + 1),
            [0x0d, last] => format!("digits scanned: {}", (last & 7) + 1),
            [first @ 0x10..=0xff, ref data @ ..] => {
                digits(first - 0x10, data.iter().map(|bits| bits.reverse_bits()))
            }
            _ => return None,
        })
    }

    #[cfg(test)]
    fn damage(&self) -> Damage {
        Damage {
            glitch: |seed| {
                vec![
                    scribble(seed, &[0x07, 0x70], 1),
                    scribble(seed, &[0x0c], 12),
                ]
            },
            after_power_on: |_| Vec::new(),
            stray_commands: &[&[0x07, 0x10], &[0x07, 0x70, 0x3c], &[0x12, 0x55]],
            key_can_stick: true,
            burst_can_fail: true,
        }
    }
}
