//! The models against the datasheets' tables and examples.

mod faults;
mod fzh216;
mod registers;
mod words;
mod zlg7289;

use super::Simulator;
use crate::chip::{CHIPS, Chip};
use crate::transport::Transport;

/// A chip that has been sent `frames` since power-on.
fn after(name: &str, frames: &[&[u8]]) -> Simulator {
    let mut chip = Simulator::new(Chip::named(name).unwrap());
    for frame in frames {
        chip.write(frame).unwrap();
    }
    chip
}

fn read<const N: usize>(chip: &mut Simulator, request: u8) -> [u8; N] {
    let mut reply = [0; N];
    chip.read(request, &mut reply).unwrap();
    reply
}

fn violation(name: &str, frames: &[&[u8]]) -> String {
    after(name, frames).violation().unwrap_or_default()
}

#[test]
fn every_chip_has_a_model_that_starts_dark() {
    for chip in CHIPS {
        let view = Simulator::new(chip).view();
        assert!(!view.on || view.ram == [0; 48], "{}", chip.name);
    }
}

#[test]
fn only_the_first_violation_is_kept() {
    let frames: &[&[u8]] = &[&[0xa5], &[0xa6]];
    assert_eq!(violation("zlg7289a", frames), "unknown command a5");
}

#[test]
fn no_two_bytes_make_a_model_panic() {
    for chip in CHIPS {
        let mut simulator = Simulator::new(chip);
        for key in chip.key_numbers.clone() {
            simulator.key(key, true);
        }
        for [first, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
            simulator.write(&[first, second]).unwrap();
            simulator.write(&[0x07, first, second]).unwrap();
            let reply = &mut [0; 32][..usize::from(second % 32)];
            simulator.read(first, reply).unwrap();
        }
        assert!(simulator.violation().is_some());
    }
}
