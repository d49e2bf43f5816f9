#![no_main]

use zlg::tooling;
use zlg::{ErrorKind, NumberStyle, TextStyle};
use zlg_fuzz::check_error;

const POINT: u8 = 0x80;
const DASH: u8 = 0x40;
/// What a field holds before a call, and no call writes.
const STALE: u8 = 0xaa;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [low, high, decimals, flags, rest @ ..] = bytes else {
        return;
    };
    let width = usize::from(u16::from_le_bytes([*low, *high])) % 768 + 1;
    let flag = |bit: u8| flags >> bit & 1 != 0;
    match tooling::utf8(rest) {
        Ok(line) => check_text(line, width, flag(0), flag(1)),
        Err(error) => check_error(&error, &[ErrorKind::Text, ErrorKind::Argument]),
    }
    if let Some(&bits) = rest.first_chunk() {
        let decimals = flag(2).then_some(usize::from(*decimals));
        let style = NumberStyle::new().decimals(decimals).zero_pad(flag(3));
        check_number(f64::from_le_bytes(bits), width, style, flag(4));
    }
});

/// A field holds a scroll's cells, padded or clipped, or else is untouched.
fn check_text(line: &str, width: usize, right: bool, clip: bool) {
    let style = TextStyle::new().right(right).clip(clip);
    let (mut field, mut cells) = (vec![STALE; width], Vec::new());
    let scrolled = tooling::cells(line, &mut cells);
    assert!(cells.len() <= line.len());
    if let Err(error) = tooling::fill(&mut field, line, style, false) {
        let kind = scrolled
            .err()
            .map_or(ErrorKind::Range, |error| error.kind());
        check_error(&error, &[kind]);
        assert!(kind != ErrorKind::Range || !clip && cells.len() > width);
        return assert_eq!(field, vec![STALE; width]);
    }
    assert!(scrolled.is_ok() && (clip || cells.len() <= width));
    let spare = width.saturating_sub(cells.len());
    cells.resize(width, 0);
    cells.rotate_right(if right { spare } else { 0 });
    assert_eq!(field, cells);

    // With an LED for the colon, the digits are those of the text without one.
    let bare = line.replace([':', '：'], "");
    tooling::fill(&mut cells, &bare, style, false).unwrap();
    let has_colon = tooling::fill(&mut field, line, style, true).unwrap();
    assert_eq!((has_colon, field), (bare != line, cells));
}

/// What is shown reads back as the value, to within half its last place.
fn check_number(value: f64, width: usize, style: NumberStyle, hex: bool) {
    let mut field = vec![STALE; width];
    if let Err(error) = tooling::number(&mut field, value, style.hex(hex)) {
        let refused = hex && error.kind() == ErrorKind::Argument;
        assert!(refused || error.kind() == ErrorKind::Range);
        assert_eq!(field, vec![if refused { STALE } else { DASH }; width]);
        return assert!(refused || !value.is_finite() || value.abs() >= 0.5);
    }
    let shown = read_back(&field);
    if hex {
        let digits = shown.chars().map(|digit| digit.to_digit(16).unwrap());
        let read = digits.fold(0.0, |sum, digit| sum * 16.0 + f64::from(digit));
        return assert_eq!(read, value, "{shown}");
    }
    let read: f64 = shown.parse().unwrap();
    let places = shown.split_once('.').map_or(0, |(_, places)| places.len());
    let half: f64 = format!("0.5e-{places}").parse().unwrap();
    let slack = 2.0 * f64::EPSILON * value.abs().max(f64::MIN_POSITIVE);
    assert!((read - value).abs() <= half + slack, "{value} as {shown}");
    assert_eq!(shown.starts_with('-'), read < 0.0, "{value} as {shown}");
}

fn read_back(field: &[u8]) -> String {
    const CHARACTERS: &str = "0123456789AbCdEF-";
    let mut shapes = Vec::new();
    tooling::cells(CHARACTERS, &mut shapes).unwrap();
    let mut shown = String::new();
    for cell in field.iter().skip_while(|&&cell| cell == 0) {
        let index = shapes.iter().position(|&shape| shape == cell & !POINT);
        shown.push(CHARACTERS.as_bytes()[index.unwrap()].into());
        shown.extend((cell & POINT != 0).then_some('.'));
    }
    shown
}
