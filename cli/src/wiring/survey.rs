//! The answers so far, and what follows from them: the next question, or the spec. Pure.

use zlg::Spec;
use zlg::tooling::{Internals, Wiring};

use super::lamp;
use super::options::{LETTERS, rewired};

const POINT: u8 = 7;

#[derive(PartialEq)]
pub enum Question {
    Count,
    Digit {
        chip: usize,
        address: u8,
    },
    Segment {
        chip: usize,
        addresses: Vec<u8>,
        output: u8,
    },
    /// Whether this spec is right.
    Sample(String),
    /// The answers describe no panel, for this reason.
    Stuck(String),
}

#[derive(Clone)]
pub struct Survey<'a> {
    spec: &'a Spec,
    /// The chip and digit address of each digit from the left. Empty until they have been counted.
    digits: Vec<Option<(usize, u8)>>,
    addresses_tried: usize,
    chips: Vec<Outputs>,
}

#[derive(Clone, Default)]
struct Outputs {
    /// What each output that has been tried lights, as the user sees it.
    segments: Vec<Option<u8>>,
    upside_down: bool,
}

impl<'a> Survey<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self {
            spec,
            digits: Vec::new(),
            addresses_tried: 0,
            chips: vec![Outputs::default(); spec.chips().len()],
        }
    }

    pub fn question(&self) -> Question {
        if self.digits.is_empty() {
            return Question::Count;
        }
        if let Some(missing) = self.digits.iter().position(Option::is_none) {
            return match self.candidates().get(self.addresses_tried) {
                Some(&(chip, address)) => Question::Digit { chip, address },
                None => Question::Stuck(format!(
                    "Nothing lit digit {}: check its wire, or leave it out of the count",
                    missing + 1
                )),
            };
        }
        let chips = self.chips_from_left();
        if chips.len() != self.chips.len() || !(0..chips.len()).all(|it| chips.contains(&it)) {
            return Question::Stuck("Each chip must have digits, and all side by side".into());
        }
        if let Some(&chip) = chips.iter().find(|&&it| self.chips[it].segments.len() < 8) {
            return Question::Segment {
                chip,
                addresses: self.addresses_of(chip),
                output: self.chips[chip].segments.len() as u8,
            };
        }
        let part = |&chip: &usize| rewired(&self.spec.chips()[chip], &self.wiring_of(chip));
        let found = Vec::from_iter(chips.iter().map(part)).join(" + ");
        match Spec::parse(&found) {
            Ok(_) => Question::Sample(found),
            Err(error) => Question::Stuck(error.to_string()),
        }
    }

    /// The survey with the answer to its question, or else advice.
    pub fn answered(&self, answer: &str) -> Result<Self, String> {
        let is_none = matches!(answer, "n" | "no" | "none" | "0");
        let number = |most| {
            let number = answer.parse().ok().filter(|it| (1..=most).contains(it));
            number.ok_or_else(|| format!("Answer with a number from 1 to {most}."))
        };
        let mut next = self.clone();
        match self.question() {
            Question::Count if is_none => Err("If nothing is lit, quit and run `zlgctl doctor`.")?,
            Question::Count => next.digits = vec![None; number(self.candidates().len())?],
            Question::Digit { chip, address } => {
                next.addresses_tried += 1;
                if !is_none {
                    let digit = &mut next.digits[number(self.digits.len())? - 1];
                    if digit.replace((chip, address)).is_some() {
                        return Err(given_before(answer));
                    }
                }
            }
            Question::Segment { chip, .. } if is_none => next.chips[chip].segments.push(None),
            Question::Segment { chip, .. } => next.chips[chip].add(answer)?,
            Question::Sample(_) => Err("Answer y or n.")?,
            Question::Stuck(_) => Err("Answer u, r or q.")?,
        }
        Ok(next)
    }

    /// Each chip and address that could be a digit. Low addresses are likelier, so they come first.
    fn candidates(&self) -> Vec<(usize, u8)> {
        let mut all = Vec::new();
        for (chip, spec) in self.spec.chips().iter().enumerate() {
            all.extend(lamp::addresses(spec).map(|address| (chip, address)));
        }
        all.sort_by_key(|&(chip, address)| (address / self.spec.chips()[chip].chip().digits, chip));
        all
    }

    fn chips_from_left(&self) -> Vec<usize> {
        let mut chips = Vec::from_iter(self.digits.iter().flatten().map(|&(chip, _)| chip));
        chips.dedup();
        chips
    }

    fn addresses_of(&self, chip: usize) -> Vec<u8> {
        let digits = self.digits.iter().flatten();
        Vec::from_iter(digits.filter_map(|&(on, address)| (on == chip).then_some(address)))
    }

    fn wiring_of(&self, chip: usize) -> Wiring {
        let outputs = &self.chips[chip];
        let mut order = self.addresses_of(chip);
        if outputs.upside_down {
            order.reverse();
        }
        Wiring {
            order,
            segments: outputs.wired().map(Some).to_vec(),
            flip: outputs.upside_down,
            ..self.spec.chips()[chip].wiring().clone()
        }
    }
}

impl Outputs {
    fn add(&mut self, answer: &str) -> Result<(), String> {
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

    /// The segment on each output, as its maker names it. Those that lit nothing share the rest.
    fn wired(&self) -> [u8; 8] {
        let mut unseen = (0..=POINT).filter(|&segment| !self.segments.contains(&Some(segment)));
        std::array::from_fn(|output| {
            match self.segments[output].or_else(|| unseen.next()) {
                // Half a turn moves each outer segment three places round.
                Some(outer @ 0..6) if self.upside_down => (outer + 3) % 6,
                segment => segment.unwrap_or(POINT),
            }
        })
    }
}

fn given_before(answer: &str) -> String {
    format!("{answer} was an earlier answer. Look again, or go back to that one with u.")
}
