//! Undoes what editors and keyboards do to plain text.

pub const UNREADABLE: char = char::REPLACEMENT_CHARACTER;

/// A file's text, with [`UNREADABLE`] for what is in a code page.
pub fn decode(bytes: &[u8]) -> String {
    // Without a byte-order mark, the zeros in the first character tell the same.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8_or_gbk(bytes),
    }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let character = |bytes: &[u8]| char::from_u32(unit(bytes.try_into().ok()?));
    let characters = bytes.chunks(4).map(character);
    characters.map(|c| c.unwrap_or(UNREADABLE)).collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let unit = |bytes: &[u8]| bytes.try_into().map_or(UNREADABLE as u16, unit);
    let characters = char::decode_utf16(bytes.chunks(2).map(unit));
    characters.map(|c| c.unwrap_or(UNREADABLE)).collect()
}

/// Decides for each character, since a UTF-8 file may have gained a comment in a code page.
fn utf8_or_gbk(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some(chunk) = bytes.utf8_chunks().next() {
        text.push_str(chunk.valid());
        let (character, rest) = match &bytes[chunk.valid().len()..] {
            [] => break,
            [row, cell @ 0xa1..=0xfe, rest @ ..] => (gbk_punctuation(*row, *cell), rest),
            [_, rest @ ..] => (UNREADABLE, rest),
        };
        text.push(character);
        bytes = rest;
    }
    text
}

/// Chinese Windows saves full-width punctuation this way.
fn gbk_punctuation(row: u8, cell: u8) -> char {
    match (row, cell) {
        (0xa3, _) => char::from(cell - 0x80),
        (0xa1, 0xa1) => ' ',
        (0xa1, 0xa3) => '.',
        (0xa1, 0xae | 0xaf) => '\'',
        (0xa1, 0xb0 | 0xb1) => '"',
        _ => UNREADABLE,
    }
}

/// `text` with ASCII for the look-alikes of our syntax, and without invisible marks.
///
/// Other full-width signs, such as brackets, can only be part of a name, and stay.
pub fn plain(text: &str) -> String {
    let ascii = |c| match c {
        '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' | '＋'..='／' | '：' | '＝' | '＃' | '＿' => {
            Some(char::from((c as u32 - '！' as u32) as u8 + b'!'))
        }
        '。' => Some('.'),
        '“' | '”' | '„' | '＂' => Some('"'),
        '‘' | '’' | '＇' => Some('\''),
        '\t' | '\u{a0}' | '\u{3000}' => Some(' '),
        // Byte-order marks, zero-width spaces and direction marks, and the end of a DOS file.
        '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\x1a' => None,
        _ => Some(c),
    };
    text.chars().filter_map(ascii).collect()
}
