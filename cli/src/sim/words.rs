//! Frames in words, as the datasheets explain them.

use zlg::tooling::cells;

/// The characters that a shape is read as, the likeliest first.
const READINGS: &str = " 0123456789-AbCdEFGHhiJLnoPqrtUuyc°_=aegIjkMNTW";

/// What writing `frame` tells `chip`, or nothing if that is not known.
pub fn write(chip: &str, frame: &[u8]) -> String {
    match chip {
        "zlg7289a" | "zlg7289b" => zlg7289(frame),
        "zlg7290" => zlg7290(frame),
        "zlg72128" => zlg72128(frame),
        "fzh216" => fzh216(frame),
        _ => None,
    }
    .unwrap_or_default()
}

/// What `chip` says with `reply`.
pub fn read(chip: &str, request: u8, reply: &[u8]) -> String {
    match (chip, request, reply) {
        ("zlg7289a" | "zlg7289b", 0x15, [0xff]) => "no key".into(),
        ("zlg7289a" | "zlg7289b", 0x15, [key]) => format!("key {key}"),
        ("fzh216", _, &[a, b, c, d]) => match u32::from_le_bytes([a, b, c, d]) {
            0 => "no key".into(),
            keys => format!("key {}", list(keys, "")),
        },
        ("zlg7290" | "zlg72128", 0x00..=0x03, _) => key_registers(request, reply),
        ("zlg7290" | "zlg72128", 0x10.., _) => "read back".into(),
        _ => "read".into(),
    }
}

fn zlg7289(frame: &[u8]) -> Option<String> {
    let reorder = |bits: u8| bits & 0x80 | bits.reverse_bits() >> 1;
    Some(match *frame {
        [0xa4] => "reset".into(),
        [0xbf] => "lamp test".into(),
        [0xa0] => "shift down".into(),
        [0xa1] => "shift up".into(),
        [0xa2] => "rotate down".into(),
        [0xa3] => "rotate up".into(),
        [n @ (0x80..=0x87 | 0xc8..=0xcf), code] => format!("digit {}: code {}", n & 7, code & 15),
        [n @ 0x90..=0x97, bits] => digits(n & 7, [reorder(bits)]),
        [0x88, mask] => format!("blink {}", list(!mask, "")),
        [0x98, 0] => "blank all: ignored".into(),
        [0x98, mask] => format!("blank {}", list(!mask, "")),
        [command @ (0xc0 | 0xe0), led] => {
            let output = reorder(1 << (led & 7)).trailing_zeros() as u8;
            segment(led >> 3 & 7, output, command == 0xe0)
        }
        _ => return None,
    })
}

fn zlg7290(frame: &[u8]) -> Option<String> {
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

fn zlg72128(frame: &[u8]) -> Option<String> {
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

fn fzh216(frame: &[u8]) -> Option<String> {
    Some(match *frame {
        [mode @ 0x00..=0x08] => format!("{} grids, {} segments", 8 + mode, 24 - mode),
        [0x40] => "write mode".into(),
        [0x44] => "write mode, fixed".into(),
        [0x80..=0x87] => "display off".into(),
        [level @ 0x88..=0x8f] => format!("on, brightness {}/8", level - 0x87),
        [start @ 0xc0..=0xff, ref data @ ..] => {
            // A grid takes four addresses, and its three digits are numbered 16 apart.
            let first = (start & 63) / 4 + 16 * (start & 3);
            digits(first, data.iter().step_by(4).copied())
        }
        _ => return None,
    })
}

fn key_registers(first: u8, reply: &[u8]) -> String {
    let register = |number: u8| reply.get(usize::from(number.checked_sub(first)?)).copied();
    let key = register(1).filter(|&key| key != 0);
    let repeat = register(2).filter(|&count| count != 0 && key.is_some());
    let functions = register(3).filter(|&up| up != 0xff);
    let news = [
        key.map(|key| format!("key {key}")),
        repeat.map(|count| format!("repeat {count}")),
        functions.map(|up| list(!up, "F")),
    ];
    match news.into_iter().flatten().collect::<Vec<_>>().join(", ") {
        words if !words.is_empty() => words,
        _ if register(0).is_some_and(|system| system & 1 == 1) => "keys changed".into(),
        _ => "no key".into(),
    }
}

fn segment(address: u8, output: u8, on: bool) -> String {
    let name = ["a", "b", "c", "d", "e", "f", "g", "dp"][usize::from(output)];
    format!("digit {address}: {name} {}", if on { "on" } else { "off" })
}

fn digits(first: u8, shapes: impl IntoIterator<Item = u8>) -> String {
    format!("digit {first}: {}", text(shapes))
}

/// How `shapes` read on a plainly wired display, in quotes.
fn text(shapes: impl IntoIterator<Item = u8>) -> String {
    let mut known = Vec::new();
    cells(READINGS, &mut known).expect("the font has these characters");
    let mut text = String::new();
    for shape in shapes {
        let reading = READINGS
            .chars()
            .zip(&known)
            .find(|(_, known)| **known == shape & 0x7f);
        text.push(reading.map_or('?', |(character, _)| character));
        text.extend((shape >= 0x80).then_some('.'));
    }
    format!("\"{text}\"")
}

/// The numbers of the bits that are set, each after `prefix`.
fn list(mask: impl Into<u32>, prefix: &str) -> String {
    let mask = mask.into();
    let set = (0..32).filter(|bit| mask >> bit & 1 == 1);
    let names: Vec<_> = set.map(|bit| format!("{prefix}{bit}")).collect();
    if names.is_empty() {
        "none".into()
    } else {
        names.join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_chips_bit_order_reads_as_the_same_text() {
        assert_eq!(write("zlg7289a", &[0x92, 0xb0]), r#"digit 2: "1.""#);
        assert_eq!(write("zlg7290", &[0x12, 0x61, 0xda]), r#"digit 2: "1.2""#);
        assert_eq!(write("zlg72128", &[0x12, 0x86, 0x5b]), r#"digit 2: "1.2""#);
        assert_eq!(
            write("fzh216", &[0xc8, 0x86, 0, 0, 0, 0x5b]),
            r#"digit 2: "1.2""#
        );
    }

    #[test]
    fn masks_name_the_digits_that_they_select() {
        assert_eq!(write("zlg7289b", &[0x88, 0xfc]), "blink 0 1");
        assert_eq!(write("zlg7290", &[0x07, 0x70, 0x00]), "blink none");
        assert_eq!(write("zlg72128", &[0x0c, 0x08, 0x01]), "blank 0 11");
    }

    #[test]
    fn replies_name_their_keys() {
        assert_eq!(read("zlg7289a", 0x15, &[12]), "key 12");
        assert_eq!(read("fzh216", 0x42, &[0, 0, 0x0c, 0]), "key 18 19");
        assert_eq!(read("zlg7290", 0x01, &[7, 2, 0xfd]), "key 7, repeat 2, F1");
        assert_eq!(read("zlg72128", 0x00, &[0, 0, 2, 0xff]), "no key");
    }

    #[test]
    fn any_frame_has_words_that_fit_a_line_or_none() {
        for chip in ["zlg7289a", "zlg7290", "zlg72128", "fzh216"] {
            for [a, b] in (0..=u16::MAX).step_by(15).map(u16::to_be_bytes) {
                let frames: [&[u8]; 4] = [&[a], &[a, b], &[7, a, b], &[a, b, b]];
                assert!(frames.iter().all(|frame| write(chip, frame).len() < 40));
            }
        }
    }
}
