//! Writes a spec anew with some options changed, and every other option as it was given.

use super::{ChipSpec, Spec, options, segments, syntax};
use crate::error::Result;
use crate::layout::Wiring;

/// The options that tie a chip to its hardware.
const CONNECTION: &str = "i2c address spi 3wire cs clk dio sim int reset reset_every";
const DISPLAY: &str = "digits order segments flip matrix fold rotate mirror columns font";

/// A chip's spec `without` some options and `with` others.
///
/// Spaces separate the names in `without`, and `led` stands for every `led.NAME`.
pub fn changed(spec: &ChipSpec, without: &str, with: &[String]) -> String {
    let is_kept = |part: &&str| {
        let name = options::canonical(syntax::first_word(part));
        let family = name.split('.').next();
        !part.is_empty()
            && !without
                .split(' ')
                .any(|it| it == name || Some(it) == family)
    };
    let mut parts = spec.text.split(',').map(str::trim);
    // A spec may start with the option `sim` in place of a chip.
    let first = parts.next().filter(is_kept).unwrap_or(spec.chip.name);
    let parts = [first].into_iter().chain(parts.filter(is_kept));
    Vec::from_iter(parts.chain(with.iter().map(String::as_str))).join(",")
}

/// The panel with one chip's spec [`changed`].
pub fn amended(spec: &Spec, chip: usize, without: &str, with: &[String]) -> Result<Spec> {
    let mut spec = spec.clone();
    spec.chips[chip].text = changed(&spec.chips[chip], without, with);
    spec.to_string().parse()
}

/// The spec of the same chip and wiring, but behind a simulator's `socket`.
pub fn on_socket(spec: &ChipSpec, socket: &str) -> String {
    let text = changed(spec, CONNECTION, &[format!("sim={socket}")]);
    text.replacen(syntax::first_word(&text), spec.chip.name, 1)
}

/// The spec with the digits of `wiring`. It keeps its indicator LEDs if `wiring` has any.
pub fn rewired(spec: &ChipSpec, wiring: &Wiring) -> String {
    let (order, count) = (&wiring.order, wiring.order.len() as u8);
    let (plain, mut options) = (Wiring::plain(count), Vec::new());
    let is_reversed = count > 1 && order.iter().rev().eq(&plain.order);
    if *order != plain.order && !is_reversed {
        let addresses = Vec::from_iter(order.iter().map(u8::to_string));
        options.push(format!("order={}", addresses.join(":")));
    } else if count != spec.chip.digits {
        options.push(format!("digits={count}"));
    }
    options.extend(is_reversed.then(|| "order=reverse".into()));
    if wiring.segments != plain.segments {
        options.push(format!("segments={}", segments::written(wiring)));
    }
    options.extend(wiring.flip.then(|| "flip".into()));
    let leds = if wiring.leds.is_empty() {
        "led colons"
    } else {
        ""
    };
    changed(spec, &format!("{DISPLAY} {leds}"), &options)
}
