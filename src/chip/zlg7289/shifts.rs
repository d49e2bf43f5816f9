//! The chip's own shifts, each of which moves all eight digits for the price of one byte.

use crate::chip::burst::differences;
use crate::transport::Cost;

pub const DIGITS: usize = 8;

/// Toward lower addresses, dropping a digit, unless `UPWARD` or `ROTATE` is added.
pub const SHIFT: u8 = 0xa0;
const UPWARD: u8 = 0x01;
const ROTATE: u8 = 0x02;

/// The direction and number of shifts that, with writes for what is left, cost least.
///
/// Turning back never pays: two shifts blank one digit at most, which one write does for less.
pub fn cheapest_move(ram: &[Option<u8>; DIGITS], wanted: &[u8; DIGITS], cost: Cost) -> (u8, usize) {
    let writes = |ram: &[Option<u8>]| cost.of(2) * differences(ram, wanted).count_ones();
    let mut best = (writes(ram), 0, 0);
    for steps in 1..=DIGITS {
        let shifts = cost.of(1) * steps as u32;
        if shifts >= best.0 {
            break;
        }
        for direction in [0, UPWARD] {
            let mut moved = *ram;
            for remaining in (0..steps).rev() {
                shift(&mut moved, step(direction, remaining, wanted), Some(0));
            }
            best = best.min((shifts + writes(&moved), steps, direction));
        }
    }
    (best.2, best.1)
}

/// One step of a move: a shift if the digit that enters must end up dark, or else a rotation.
pub fn step(direction: u8, remaining: usize, wanted: &[u8; DIGITS]) -> u8 {
    let lands_at = match direction {
        UPWARD => remaining,
        _ => DIGITS - 1 - remaining,
    };
    SHIFT | direction | if wanted[lands_at] == 0 { 0 } else { ROTATE }
}

pub fn shift<T>(digits: &mut [T], command: u8, dark: T) {
    let entering = if command & UPWARD == 0 {
        digits.rotate_left(1);
        DIGITS - 1
    } else {
        digits.rotate_right(1);
        0
    };
    if command & ROTATE == 0 {
        digits[entering] = dark;
    }
}
