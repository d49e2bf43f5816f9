//! Writes a chip's spec anew with another wiring, and every other option as it was given.

use zlg::ChipSpec;
use zlg::tooling::{Internals, Wiring};

pub const LETTERS: &[u8; 8] = b"abcdefgp";
const OF_DIGITS: [&str; 4] = ["digits", "order", "segments", "flip"];

/// The spec with the digits of `wiring`. It keeps its indicator LEDs if `wiring` has any.
pub fn rewired(spec: &ChipSpec, wiring: &Wiring) -> String {
    let is_kept = |option: &&str| {
        let name = option.split(['=', '.']).next().unwrap_or_default();
        match name.trim().to_lowercase().as_str() {
            "led" => !wiring.leds.is_empty(),
            name => !name.is_empty() && !OF_DIGITS.contains(&name),
        }
    };
    let kept = spec.text().split(',').map(str::trim).filter(is_kept);
    let mut options = Vec::from_iter(kept.map(String::from));

    let (order, count) = (&wiring.order, wiring.order.len() as u8);
    let plain = Wiring::plain(count);
    let is_reversed = count > 1 && order.iter().rev().eq(&plain.order);
    if *order != plain.order && !is_reversed {
        let addresses = Vec::from_iter(order.iter().map(u8::to_string));
        options.push(format!("order={}", addresses.join(":")));
    } else if count != spec.chip().digits {
        options.push(format!("digits={count}"));
    }
    if is_reversed {
        options.push("order=reverse".into());
    }
    if wiring.segments != plain.segments {
        let letter = |it: &Option<u8>| it.map_or('-', |it| LETTERS[usize::from(it)].into());
        let letters = wiring.segments.iter().map(letter);
        options.push(format!("segments={}", String::from_iter(letters)));
    }
    if wiring.flip {
        options.push("flip".into());
    }
    options.join(",")
}
