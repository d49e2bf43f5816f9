//! The answers so far, and what follows from them: the next question, or the spec. Pure.

use zlg::Spec;
use zlg::tooling::probe::Internals;
use zlg::tooling::wiring::Wiring;

use super::leds::{self, Search};
use super::mounting::{self, Mounting};
use super::probe;
use super::segments::Outputs;
use crate::error::Result;
use crate::setup::prompt::{given_before, is_no, is_yes, number};
use zlg::tooling::wiring::{amended, rewired};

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
    Matrix(mounting::Question, usize),
    /// Whether this spec is right.
    Sample(String),
    Led(leds::Question),
    Done,
    /// The answers describe no panel, for this reason.
    Stuck(String),
}

#[derive(Clone)]
pub struct Survey {
    /// What was given, with `anode` as it has been found.
    pub spec: Spec,
    is_counted: bool,
    /// The chip and digit address of each digit from the left.
    digits: Vec<Option<(usize, u8)>>,
    addresses_tried: usize,
    chips: Vec<Outputs>,
    /// There for a matrix, in place of the questions about digits.
    pub mounting: Option<Mounting>,
    /// There once the digits are known to be right.
    pub leds: Option<Search>,
}

impl Survey {
    pub fn new(spec: &Spec) -> Self {
        Self {
            spec: spec.clone(),
            is_counted: false,
            leds: None,
            digits: Vec::new(),
            addresses_tried: 0,
            chips: Vec::from_iter(spec.chips().iter().map(|it| Outputs::new(it.wiring().font))),
            mounting: Mounting::new(spec),
        }
    }

    pub fn question(&self) -> Question {
        if let Some(leds) = &self.leds {
            return leds.question().map_or(Question::Done, Question::Led);
        }
        if let Some(mounting) = &self.mounting {
            return match mounting.question() {
                Some((question, chip)) => Question::Matrix(question, chip),
                None => sample(mounting.found()),
            };
        }
        if !self.is_counted {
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
        let mut chips = self.chips_from_left();
        if (1..chips.len()).any(|nth| chips[..nth].contains(&chips[nth])) {
            return Question::Stuck("The digits of each chip must be side by side".into());
        }
        let untried = |&chip: &usize| {
            let count = probe::outputs(&self.spec.chips()[chip], &self.addresses_of(chip));
            Some((chip, self.chips[chip].next(count)?))
        };
        if let Some((chip, output)) = chips.iter().find_map(untried) {
            let addresses = self.addresses_of(chip);
            return Question::Segment {
                chip,
                addresses,
                output,
            };
        }
        chips.extend((0..self.chips.len()).filter(|&chip| self.addresses_of(chip).is_empty()));
        let part = |&chip: &usize| rewired(&self.spec.chips()[chip], &self.wiring_of(chip));
        sample(Vec::from_iter(chips.iter().map(part)).join(" + "))
    }

    /// The survey with the answer to its question, or else advice.
    pub fn answered(&self, answer: &str) -> Result<Self> {
        let mut next = self.clone();
        match self.question() {
            Question::Count if is_no(answer) && answer != "0" => {
                Err("If nothing is lit, quit and run `zlgctl doctor`.")?
            }
            Question::Count => {
                next.digits = vec![None; number(answer, 0, self.candidates().len())?];
                next.is_counted = true;
                // With no digits there is no sample to look at.
                if let Question::Sample(found) = next.question() {
                    next.leds = Some(Search::new(Spec::parse(&found)?));
                }
            }
            Question::Digit { chip, .. } if answer == "s" => next = self.with_other_common(chip)?,
            Question::Digit { chip, address } => {
                next.addresses_tried += 1;
                if !is_no(answer) {
                    let digit = &mut next.digits[number(answer, 1, self.digits.len())? - 1];
                    if digit.replace((chip, address)).is_some() {
                        Err(given_before(answer))?;
                    }
                }
            }
            Question::Segment { chip, .. } => next.chips[chip].add(answer)?,
            Question::Matrix(..) => next
                .mounting
                .iter_mut()
                .try_for_each(|it| it.answer(answer))?,
            Question::Sample(found) if is_yes(answer)? => {
                next.leds = Some(Search::new(Spec::parse(&found)?))
            }
            Question::Sample(_) => next = Self::new(&self.spec),
            Question::Stuck(_) if answer == "r" => next = Self::new(&self.spec),
            Question::Stuck(_) => Err("Answer u, r or q.")?,
            Question::Led(_) | Question::Done => next
                .leds
                .iter_mut()
                .try_for_each(|leds| leds.answer(answer))?,
        }
        Ok(next)
    }

    /// Looks for the digits anew, with a chip's `anode` put in or taken out.
    fn with_other_common(&self, chip: usize) -> Result<Self> {
        let its = &self.spec.chips()[chip];
        if its.chip().anode.is_none() {
            Err(format!(
                "{} drives only common-cathode digits: check the display's type and wires.",
                its.name()
            ))?;
        }
        let anode = Vec::from_iter((!its.wiring().anode).then(|| "anode".into()));
        let spec = amended(&self.spec, chip, "anode digits order colons", &anode)?;
        Ok(Self {
            is_counted: true,
            digits: vec![None; self.digits.len()],
            ..Self::new(&spec)
        })
    }

    /// Each chip and address that could be a digit. Low addresses are likelier, so they come first.
    fn candidates(&self) -> Vec<(usize, u8)> {
        let mut all = Vec::new();
        for (chip, spec) in self.spec.chips().iter().enumerate() {
            all.extend(
                probe::digit_addresses(spec)
                    .into_iter()
                    .map(|address| (chip, address)),
            );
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
        let segments = match order.is_empty() {
            true => Wiring::plain(0).segments,
            false => outputs.wired(),
        };
        Wiring {
            order,
            segments,
            flip: outputs.upside_down,
            ..self.spec.chips()[chip].wiring().clone()
        }
    }
}

fn sample(found: String) -> Question {
    match Spec::parse(&found) {
        Ok(_) => Question::Sample(found),
        Err(error) => Question::Stuck(error.to_string()),
    }
}
