//! Writes a chip's spec anew with what was found, and every other option as it was given.

use zlg::tooling::{Font, Internals, SEGMENT_NAMES, Wiring};
use zlg::{ChipSpec, Spec};

pub const POINT: u8 = 7;
pub const LETTERS: &[u8; 8] = b"abcdefgp";
#[rustfmt::skip]
const OF_DISPLAY: [&str; 8] =
    ["digits", "order", "segments", "flip", "matrix", "fold", "rotate", "mirror"];

/// The segment on each output in the usual wiring of a kind of digit.
pub fn usual_segments(font: Font) -> Vec<Option<u8>> {
    let segments: &[u8] = match font {
        Font::Fourteen => &[0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, POINT],
        Font::Sixteen => &[0, 15, 1, 2, 3, 16, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, POINT],
        _ => &[0, 1, 2, 3, 4, 5, 6, POINT],
    };
    segments.iter().copied().map(Some).collect()
}

/// What a segment is called on a kind of digit. One that is not split has no number.
pub fn segment_name(font: Font, segment: u8) -> &'static str {
    match (font, SEGMENT_NAMES[usize::from(segment)]) {
        (Font::Sixteen, name) | (Font::Fourteen, name @ ("g1" | "g2")) => name,
        (_, name) => &name[..1],
    }
}

/// The value of the option `segments`.
fn segments(wiring: &Wiring) -> String {
    let name = |it: &Option<u8>| it.map_or("-", |it| segment_name(wiring.font, it));
    let names = Vec::from_iter(wiring.segments.iter().map(name));
    match (wiring.font, wiring.segments == usual_segments(wiring.font)) {
        (Font::Fourteen, true) => "14".into(),
        (Font::Sixteen, true) => "16".into(),
        (Font::Fourteen | Font::Sixteen, false) => names.join(":"),
        _ => names.concat(),
    }
}

/// The spec with the digits of `wiring`. It keeps its indicator LEDs if `wiring` has any.
pub fn rewired(spec: &ChipSpec, wiring: &Wiring) -> String {
    let is_kept = |option: &&str| {
        let name = option.split(['=', '.']).next().unwrap_or_default();
        match name.trim().to_lowercase().as_str() {
            "led" | "colons" => !wiring.leds.is_empty(),
            name => !name.is_empty() && !OF_DISPLAY.contains(&name),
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
        options.push(format!("segments={}", segments(wiring)));
    }
    if wiring.flip {
        options.push("flip".into());
    }
    options.join(",")
}

/// A chip's spec with the options `without` taken out, and the options `with` put in.
pub fn changed(spec: &ChipSpec, without: &[&str], with: &[String]) -> String {
    let is_kept = |option: &&str| {
        let name = option.split('=').next().unwrap_or_default().trim();
        !without.iter().any(|it| it.eq_ignore_ascii_case(name))
    };
    let kept = spec.text().split(',').filter(is_kept);
    Vec::from_iter(kept.chain(with.iter().map(String::as_str))).join(",")
}

/// The panel with one chip's spec [`changed`].
pub fn amended(
    spec: &Spec,
    chip: usize,
    without: &[&str],
    with: &[String],
) -> Result<Spec, String> {
    let mut parts = Vec::from_iter(spec.chips().iter().map(ChipSpec::text));
    let part = changed(&spec.chips()[chip], without, with);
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
