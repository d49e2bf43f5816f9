//! The stage that finds which segment each of a chip's outputs lights.

use zlg::tooling::wiring::Font;

use crate::setup::prompt::{given_before, is_no};
use zlg::tooling::wiring::{POINT, segment_name, usual_segments};

#[derive(Clone)]
pub struct Outputs {
    font: Font,
    /// What each output that has been tried lights, as the user sees it.
    segments: Vec<Option<u8>>,
    pub upside_down: bool,
}

impl Outputs {
    pub fn new(font: Font) -> Self {
        Self {
            font,
            segments: Vec::new(),
            upside_down: false,
        }
    }

    /// The next of `count` outputs to try, while a segment is missing.
    pub fn next(&self, count: usize) -> Option<u8> {
        let is_missing = self.segments.iter().flatten().count() < self.all().count();
        (is_missing && self.segments.len() < count).then_some(self.segments.len() as u8)
    }

    fn all(&self) -> impl Iterator<Item = u8> {
        usual_segments(self.font).into_iter().flatten()
    }

    fn named(&self, name: &str) -> Option<u8> {
        self.all().find(|&it| segment_name(self.font, it) == name)
    }

    pub fn add(&mut self, answer: &str) -> Result<(), String> {
        // On an alphanumeric digit, n is a segment.
        let segment = match answer {
            "t" | "dp" | "." => Some(POINT),
            _ => self.named(answer),
        };
        if segment.is_none() && !is_no(answer) && answer != "-" {
            let names = Vec::from_iter(self.all().map(|it| segment_name(self.font, it)));
            return Err(format!("Answer with one of {} or t.", names.join(", ")));
        }
        if segment.is_some() && self.segments.contains(&segment) {
            return Err(given_before(answer));
        }
        self.segments.push(segment);
        self.upside_down |= answer == "t";
        Ok(())
    }

    /// The segment on each output, as its maker names it.
    pub fn wired(&self) -> Vec<Option<u8>> {
        let upright = |segment: u8| match self.upside_down {
            true => self.font.turned(segment.into()) as u8,
            false => segment,
        };
        let mut wired = Vec::from_iter(self.segments.iter().map(|it| it.map(upright)));
        while wired.len() > 8 && wired.last() == Some(&None) {
            wired.pop();
        }
        wired
    }
}
