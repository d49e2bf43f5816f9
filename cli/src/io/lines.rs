//! A stream of bytes as lines, in bounded memory. UTF-16 with a byte-order mark becomes UTF-8.

use std::io::{self, Read};
use std::mem;
use std::ops::Range;

use zlg::TEXT_LIMIT;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Default)]
pub struct Lines {
    line: Vec<u8>,
    state: State,
    utf16: Option<Utf16>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Plain,
    /// A CR has ended a line, so an LF now ends no other.
    AfterReturn,
    /// The start of this line was too long, and has been given already.
    Skipping,
}

impl Lines {
    /// Reads once, and gives the lines that this completes and whether the stream has ended.
    ///
    /// Of a line that is too long it gives just enough for the library to refuse.
    pub fn read(&mut self, mut source: impl Read) -> io::Result<(Vec<Vec<u8>>, bool)> {
        let mut buffer = [0; TEXT_LIMIT];
        match source.read(&mut buffer) {
            Ok(0) => {
                let mut lines = Vec::new();
                if self.utf16.take().is_some_and(|it| it.is_in_mid_character()) {
                    self.push_character(char::REPLACEMENT_CHARACTER, &mut lines);
                }
                lines.extend(Some(mem::take(self).line).filter(|line| !line.is_empty()));
                Ok((lines, true))
            }
            Ok(count) => Ok((self.split(&buffer[..count]), false)),
            Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => Ok((Vec::new(), false)),
            Err(cause) => Err(cause),
        }
    }

    fn split(&mut self, bytes: &[u8]) -> Vec<Vec<u8>> {
        let (mut lines, utf8_starts) = (Vec::new(), utf8_starts(bytes));
        for (at, &byte) in bytes.iter().enumerate() {
            self.utf16
                .take_if(|it| utf8_starts.contains(&at) && !it.is_in_mid_character());
            match self.utf16.as_mut().map(|it| it.push(byte)) {
                Some(characters) => {
                    for character in characters.into_iter().flatten() {
                        self.push_character(character, &mut lines);
                    }
                }
                None => lines.extend(self.push(byte)),
            }
        }
        lines
    }

    fn push_character(&mut self, character: char, lines: &mut Vec<Vec<u8>>) {
        for byte in character.encode_utf8(&mut [0; 4]).bytes() {
            lines.extend(self.push(byte));
        }
    }

    fn push(&mut self, byte: u8) -> Option<Vec<u8>> {
        let (state, is_complete) = match (byte, self.state) {
            // Progress meters put a CR before each line.
            (b'\r', State::Plain) if self.line.is_empty() => (State::Plain, false),
            (b'\r', state) => (State::AfterReturn, state == State::Plain),
            (b'\n', state) => (State::Plain, state == State::Plain),
            (_, State::Skipping) => (State::Skipping, false),
            _ => {
                self.line.push(byte);
                // On any line, since files get joined and a FIFO has many writers.
                if self.line == BYTE_ORDER_MARK {
                    self.line.clear();
                } else if let Some(utf16) = Utf16::marked_by(&self.line) {
                    self.utf16 = Some(utf16);
                    self.line.clear();
                }
                match self.line.len() > TEXT_LIMIT {
                    true => (State::Skipping, true),
                    false => (State::Plain, false),
                }
            }
        };
        self.state = state;
        is_complete.then(|| mem::take(&mut self.line))
    }
}

/// The places in one read from which the rest is a line of UTF-8, and so no longer UTF-16.
///
/// A FIFO shows no end between writers that overlap, but a line's ending in UTF-16 has a zero byte.
fn utf8_starts(bytes: &[u8]) -> Range<usize> {
    let after_zeros = bytes
        .iter()
        .rposition(|&byte| byte == 0)
        .map_or(0, |at| at + 1);
    match bytes {
        // A read that fills the buffer may stop inside a line.
        [text @ .., b'\n'] if bytes.len() < TEXT_LIMIT => after_zeros..text.len(),
        _ => 0..0,
    }
}

/// Decodes UTF-16 a byte at a time.
#[derive(Default)]
struct Utf16 {
    is_big_endian: bool,
    first_byte: Option<u8>,
    high_surrogate: Option<u16>,
}

impl Utf16 {
    fn marked_by(bytes: &[u8]) -> Option<Self> {
        matches!(bytes, [0xff, 0xfe] | [0xfe, 0xff]).then(|| Self {
            is_big_endian: bytes[0] == 0xfe,
            ..Self::default()
        })
    }

    fn is_in_mid_character(&self) -> bool {
        self.first_byte.is_some() || self.high_surrogate.is_some()
    }

    /// The characters that `byte` completes. There are two after a surrogate with no partner.
    fn push(&mut self, byte: u8) -> [Option<char>; 2] {
        let Some(first) = self.first_byte.take() else {
            self.first_byte = Some(byte);
            return [None; 2];
        };
        let unit = match self.is_big_endian {
            true => u16::from_be_bytes([first, byte]),
            false => u16::from_le_bytes([first, byte]),
        };
        let mut units = [self.high_surrogate.take(), None];
        match unit {
            // The mark of a file in the other byte order.
            0xfffe => self.is_big_endian = !self.is_big_endian,
            0xd800..0xdc00 => self.high_surrogate = Some(unit),
            _ => units[1] = Some(unit),
        }
        let decoded = char::decode_utf16(units.into_iter().flatten());
        let mut characters = decoded.map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER));
        [characters.next(), characters.next()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Byte by byte, so that every ending and mark is split between reads.
    fn lines_of(text: &str) -> Vec<String> {
        lines_from(text.as_bytes().chunks(1))
    }

    fn little(text: &str) -> Vec<u8> {
        Vec::from_iter(
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes),
        )
    }

    fn big(text: &str) -> Vec<u8> {
        Vec::from_iter(little(text).chunks(2).flat_map(|unit| [unit[1], unit[0]]))
    }

    fn lines_from<'a>(reads: impl IntoIterator<Item = &'a [u8]>) -> Vec<String> {
        let mut lines = Lines::default();
        let reads = reads.into_iter().chain([&[][..]]);
        let all = reads.flat_map(|bytes| lines.read(bytes).unwrap().0);
        all.map(|line| String::from_utf8(line).unwrap()).collect()
    }

    #[test]
    fn every_line_ending_ends_one_line() {
        let lines = lines_of("a\nb\r\nc\rd\r\r\n\re");
        assert_eq!(lines, ["a", "b", "c", "d", "e"]);
    }

    #[test]
    fn an_empty_line_is_a_line() {
        assert_eq!(lines_of("a\n\nb\r\n\r\n"), ["a", "", "b", ""]);
    }

    #[test]
    fn a_byte_order_mark_is_no_text() {
        assert_eq!(lines_of("\u{feff}a\n\u{feff}b\n\u{feff}"), ["a", "b"]);
    }

    #[test]
    fn utf16_is_read_in_either_order_however_it_is_split() {
        let text = "21.5°C\r\n\r\n中😀\r\n-7";
        for bytes in [little(text), big(text)] {
            for size in [1, 3, bytes.len()] {
                assert_eq!(lines_from(bytes.chunks(size)), ["21.5°C", "", "中😀", "-7"]);
            }
        }
    }

    #[test]
    fn each_writer_has_its_own_encoding_with_or_without_an_end_between() {
        let writers = [
            little("a\r\n"),
            big("b\r\n"),
            b"c\n".into(),
            little("d\n"),
            b"ef\n".into(),
        ];
        let apart = writers.iter().flat_map(|bytes| [&bytes[..], &[]]);
        assert_eq!(lines_from(apart), ["a", "b", "c", "d", "ef"]);
        let overlapping = writers.iter().map(Vec::as_slice);
        assert_eq!(lines_from(overlapping), ["a", "b", "c", "d", "ef"]);
    }

    #[test]
    fn broken_utf16_spoils_only_its_own_line() {
        let bytes = b"\xff\xfe\x00\xd8\n\0a\0\n\0b";
        assert_eq!(lines_from([&bytes[..]]), ["\u{fffd}", "a", "\u{fffd}"]);
    }

    #[test]
    fn a_long_line_of_utf16_is_cut_too() {
        let bytes = little(&format!("{}\r\nb", "a".repeat(3 * TEXT_LIMIT)));
        assert_eq!(
            lines_from(bytes.chunks(99)),
            ["a".repeat(TEXT_LIMIT + 1), "b".into()]
        );
    }

    #[test]
    fn a_long_line_is_cut_just_past_the_limit_and_given_once() {
        let lines = lines_of(&format!("{}\r\nb", "a".repeat(3 * TEXT_LIMIT)));
        assert_eq!(lines, ["a".repeat(TEXT_LIMIT + 1), "b".into()]);
    }
}
