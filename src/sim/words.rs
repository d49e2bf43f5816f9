//! The phrases that the models describe frames with.

use crate::text::{Font, Segments};

/// The characters that a shape is read as, the likeliest first.
const READINGS: &str = " 0123456789-AbCdEFGHhiJLnoPqrtUuyc°_=aegIjkMNTW";

pub fn segment(address: u8, output: u8, on: bool) -> String {
    let name = ["a", "b", "c", "d", "e", "f", "g", "dp"][usize::from(output)];
    format!("digit {address}: {name} {}", if on { "on" } else { "off" })
}

pub fn digits(first: u8, shapes: impl IntoIterator<Item = u8>) -> String {
    format!("digit {first}: {}", text(shapes))
}

/// How `shapes` read on a plainly wired display, in quotes.
pub fn text(shapes: impl IntoIterator<Item = u8>) -> String {
    let mut text = String::new();
    for shape in shapes {
        let looks_so = |&it: &char| Font::Seven.shape(it) == Segments::from(shape & 0x7f);
        text.push(READINGS.chars().find(looks_so).unwrap_or('?'));
        text.extend((shape >= 0x80).then_some('.'));
    }
    format!("\"{text}\"")
}

/// The numbers of the bits that are set, each after `prefix`.
pub fn list(mask: impl Into<u32>, prefix: &str) -> String {
    let mask = mask.into();
    let set = (0..32).filter(|bit| mask >> bit & 1 == 1);
    let names: Vec<_> = set.map(|bit| format!("{prefix}{bit}")).collect();
    if names.is_empty() {
        "none".into()
    } else {
        names.join(" ")
    }
}
