//! A stream of bytes as lines, in bounded memory.

use std::io::{self, Read};
use std::mem;

use zlg::TEXT_LIMIT;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Default)]
pub struct Lines {
    line: Vec<u8>,
    state: State,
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
                let last = Some(mem::take(self).line).filter(|line| !line.is_empty());
                Ok((Vec::from_iter(last), true))
            }
            Ok(count) => {
                let lines = buffer[..count].iter().filter_map(|&byte| self.push(byte));
                Ok((lines.collect(), false))
            }
            Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => Ok((Vec::new(), false)),
            Err(cause) => Err(cause),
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Byte by byte, so that every ending and mark is split between reads.
    fn lines_of(text: &str) -> Vec<String> {
        let mut lines = Lines::default();
        let reads = text.as_bytes().chunks(1).chain([&[][..]]);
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
    fn a_long_line_is_cut_just_past_the_limit_and_given_once() {
        let lines = lines_of(&format!("{}\r\nb", "a".repeat(3 * TEXT_LIMIT)));
        assert_eq!(lines, ["a".repeat(TEXT_LIMIT + 1), "b".into()]);
    }
}
