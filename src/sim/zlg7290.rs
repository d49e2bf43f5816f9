//! The ZLG7290, whose display registers hold a in bit 7 and dp in bit 0.

use super::model::{Model, POINT, SHAPES, Verdict, View, put_bit, shift, unknown_command};
use super::registers::{DISPLAY, Firmware, KEY, Registers, SYSTEM};
use crate::clock::millis;

const FLASH_TIMES: usize = 0x0c;
const LAST_SCANNED: usize = 0x0d;

struct Zlg7290 {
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
}
