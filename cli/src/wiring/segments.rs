//! The stage that finds which segment each of a chip's outputs lights.

use super::answers::{given_before, is_no};
use super::options::{LETTERS, POINT};

#[derive(Clone, Default)]
pub struct Outputs {
    /// What each output that has been tried lights, as the user sees it.
    segments: Vec<Option<u8>>,
    pub upside_down: bool,
}

impl Outputs {
    pub fn next(&self) -> Option<u8> {
        (self.segments.len() < LETTERS.len()).then_some(self.segments.len() as u8)
    }

    pub fn add(&mut self, answer: &str) -> Result<(), String> {
        if is_no(answer) {
            self.segments.push(None);
            return Ok(());
        }
        let segment = match answer.as_bytes() {
            b"t" | b"dp" | b"." => Some(POINT),
            [letter] => (0..)
                .zip(LETTERS)
                .find_map(|(at, it)| (it == letter).then_some(at)),
            _ => None,
        };
        if segment.is_none() {
            return Err("Answer with a letter from a to g, or p or t.".into());
        }
        if self.segments.contains(&segment) {
            return Err(given_before(answer));
        }
        self.segments.push(segment);
        self.upside_down |= answer == "t";
        Ok(())
    }

    /// The segment on each output, as its maker names it.
    pub fn wired(&self) -> Vec<Option<u8>> {
        let upright = |segment| match segment {
            // Half a turn moves each outer segment three places round.
            0..6 if self.upside_down => (segment + 3) % 6,
            _ => segment,
        };
        self.segments.iter().map(|it| it.map(upright)).collect()
    }
}
