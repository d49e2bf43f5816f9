//! The stage that finds how each matrix is turned and mirrored, and their order from the left.
//!
//! It draws with the spec that was given, and then picks the options that would put the same LEDs
//! where the user saw them.

use zlg::tooling::probe::Internals;
use zlg::tooling::wiring::{Layout, Matrix, Size, Wiring};
use zlg::{ChipSpec, Panel, Spec};

use crate::error::Result;
use crate::setup::prompt::{given_before, number};
use zlg::tooling::wiring::changed;

/// Each is the top or bottom, and then the left or right.
const CORNERS: [&str; 4] = ["tl", "tr", "bl", "br"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    /// Which matrix from the left is lit.
    Place,
    Corner,
    /// Whether a line runs across or down.
    Direction,
}

#[derive(Clone)]
pub struct Mounting {
    spec: Spec,
    /// The chips that have a matrix.
    matrices: Vec<usize>,
    /// The answers about each of them so far.
    places: Vec<usize>,
    corners: Vec<usize>,
    are_turned: Vec<bool>,
}

fn size(chip: &ChipSpec) -> Size {
    chip.wiring().matrix.map(Matrix::size).unwrap_or_default()
}

impl Mounting {
    /// There is no such stage for a panel of digits.
    pub fn new(spec: &Spec) -> Option<Self> {
        let has_matrix = |&chip: &usize| spec.chips()[chip].wiring().matrix.is_some();
        let matrices = Vec::from_iter((0..spec.chips().len()).filter(has_matrix));
        (!matrices.is_empty()).then(|| Self {
            spec: spec.clone(),
            places: Vec::from_iter((matrices.len() == 1).then_some(1)),
            matrices,
            corners: Vec::new(),
            are_turned: Vec::new(),
        })
    }

    /// The next question, and the chip that it is about.
    pub fn question(&self) -> Option<(Question, usize)> {
        let nth = self.are_turned.len();
        let question = match (self.places.get(nth), self.corners.get(nth)) {
            (None, _) => Question::Place,
            (_, None) => Question::Corner,
            _ => Question::Direction,
        };
        Some((question, *self.matrices.get(nth)?))
    }

    /// Lights what a question is about, on the panel as it was given.
    pub fn light(&self, panel: &Panel, question: Question, chip: usize) -> Result {
        let chips = self.spec.chips();
        let left = chips[..chip].iter().map(|it| size(it).width).sum();
        let own = size(&chips[chip]);
        let (width, height) = match question {
            Question::Place => (own.width, own.height),
            Question::Corner => (1, 1),
            Question::Direction if own.width == 1 => (1, own.height),
            Question::Direction => (own.width, 1),
        };
        panel.clear()?;
        Ok(panel.set_pixels(left, 0, width, height, &vec![1; width * height])?)
    }

    pub fn answer(&mut self, answer: &str) -> Result {
        match self.question() {
            Some((Question::Place, _)) => {
                let place = number(answer, 1, self.matrices.len())?;
                if self.places.contains(&place) {
                    Err(given_before(answer))?;
                }
                self.places.push(place);
            }
            Some((Question::Corner, _)) => {
                let corner = CORNERS.iter().position(|&it| it == answer);
                let advice = "Answer tl, tr, bl or br. If no corner is lit, quit and check the \
                              size in `matrix`, and any `fold` or `order`.";
                self.corners.push(corner.ok_or(advice)?);
            }
            Some((Question::Direction, chip)) => {
                let is_down = match answer {
                    "a" | "across" => false,
                    "d" | "down" => true,
                    _ => Err("Answer a or d.")?,
                };
                let was_drawn_down = size(&self.spec.chips()[chip]).width == 1;
                self.are_turned.push(is_down != was_drawn_down);
            }
            None => {}
        }
        Ok(())
    }

    /// The panel's spec, once every question has its answer.
    pub fn found(&self) -> String {
        let part = |(chip, spec): (usize, &ChipSpec)| {
            let Some(nth) = self.matrices.iter().position(|&it| it == chip) else {
                return (usize::MAX, spec.text().to_owned());
            };
            let options = options(spec, self.corners[nth], self.are_turned[nth]);
            let text = changed(spec, "rotate mirror flip", &options);
            (self.places[nth], text)
        };
        let mut parts = Vec::from_iter(self.spec.chips().iter().enumerate().map(part));
        parts.sort_by_key(|part| part.0);
        Vec::from_iter(parts.into_iter().map(|part| part.1)).join(" + ")
    }
}

/// The options for a matrix whose given top left was seen at `corner`.
fn options(spec: &ChipSpec, corner: usize, is_turned: bool) -> Vec<String> {
    let led_at = |corner: usize, matrix: Matrix, flip| {
        let wiring = Wiring {
            matrix: Some(matrix),
            flip,
            leds: Vec::new(),
            ..spec.wiring().clone()
        };
        let Size { width, height, .. } = matrix.size();
        let (x, y) = (corner % 2 * (width - 1), corner / 2 * (height - 1));
        Layout::new([(spec.chip(), &wiring)]).pixels[x * height + y]
    };
    let found = spec.wiring().matrix.and_then(|given| {
        let lit = led_at(0, given, spec.wiring().flip);
        let all = [false, true].map(|mirror| {
            [0, 1, 2, 3].map(|turns| Matrix {
                turns,
                mirror,
                ..given
            })
        });
        let is_right = |it: &Matrix| {
            (it.turns % 2 != given.turns % 2) == is_turned && led_at(corner, *it, false) == lit
        };
        all.into_iter().flatten().find(is_right)
    });
    let (turns, mirror) = found.map_or((0, false), |it| (u16::from(it.turns), it.mirror));
    let rotate = (turns != 0).then(|| format!("rotate={}", 90 * turns));
    Vec::from_iter(rotate.into_iter().chain(mirror.then(|| "mirror".into())))
}
