//! Writes a chip's spec anew with what was found, and every other option as it was given.

use zlg::tooling::{Internals, Wiring};
use zlg::{ChipSpec, Spec};

pub const POINT: u8 = 7;
pub const LETTERS: &[u8; 8] = b"abcdefgp";
const OF_DIGITS: [&str; 4] = ["digits", "order", "segments", "flip"];

/// The spec with the digits of `wiring`. It keeps its indicator LEDs if `wiring` has any.
pub fn rewired(spec: &ChipSpec, wiring: &Wiring) -> String {
    let is_kept = |option: &&str| {
        let name = option.split(['=', '.']).next().unwrap_or_default();
        match name.trim().to_lowercase().as_str() {
            "led" | "colons" => !wiring.leds.is_empty(),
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

/// The panel with one chip's options `without` taken out, and the options `with` put in.
pub fn amended(
    spec: &Spec,
    chip: usize,
    without: &[&str],
    with: &[String],
) -> Result<Spec, String> {
    let is_kept = |option: &&str| {
        let name = option.split('=').next().unwrap_or_default().trim();
        !without.iter().any(|it| it.eq_ignore_ascii_case(name))
    };
    let mut parts = Vec::from_iter(spec.chips().iter().map(ChipSpec::text));
    let kept = parts[chip].split(',').filter(is_kept);
    let part = Vec::from_iter(kept.chain(with.iter().map(String::as_str))).join(",");
    parts[chip] = &part;
    Spec::parse(&parts.join(" + ")).map_err(|error| error.to_string())
}

pub fn text(spec: &Spec) -> String {
    Vec::from_iter(spec.chips().iter().map(ChipSpec::text)).join(" + ")
}

/// Refuses a name that would be read as more than a name in a spec.
pub fn check_name(name: &str) -> Result<(), String> {
    let is_plain = |it: char| it.is_alphanumeric() || it == '_' || it == '-';
    match !name.is_empty() && name.chars().all(is_plain) {
        true => Ok(()),
        false => Err("Answer with a name of one word, in letters and digits.".into()),
    }
}
