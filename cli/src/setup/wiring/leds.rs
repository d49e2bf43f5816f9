//! The stage that finds colons and other indicator LEDs, on the outputs that digits leave over.

use zlg::tooling::probe::Internals;
use zlg::tooling::wiring::{COLONS, Layout};
use zlg::{ChipSpec, Spec};

use super::probe::{self, Spot};
use crate::error::Result;
use crate::setup::prompt::{check_name, is_no, is_yes, number};
use zlg::tooling::wiring::{LETTERS, POINT, amended, changed};

/// The name of an LED that is added only to see what it would displace.
const TRIAL: &str = "zlgctl_trial";

#[derive(Clone, Copy)]
pub enum Question {
    Offer,
    /// Whether any of several outputs has an LED, which saves asking about each.
    Any(Spot),
    Name(Spot),
    Place(Spot),
}

#[derive(Clone)]
pub struct Search {
    /// The panel with all that has been found so far.
    pub spec: Spec,
    /// The next is the last.
    questions: Vec<Question>,
}

impl Search {
    pub fn new(spec: Spec) -> Self {
        let questions = vec![Question::Offer];
        Self { spec, questions }
    }

    pub fn question(&self) -> Option<Question> {
        self.questions.last().copied()
    }

    pub fn answer(&mut self, answer: &str) -> Result {
        match self.questions.pop() {
            Some(Question::Offer) if is_yes(answer)? => {
                for (chip, spec) in self.spec.chips().iter().enumerate() {
                    let spots = probe::addresses(spec).map(|address| Spot {
                        chip,
                        address,
                        outputs: spare(spec, address),
                    });
                    self.questions.extend(spots.filter_map(about));
                }
                self.questions.reverse();
            }
            Some(Question::Any(_) | Question::Name(_)) if answer == "d" => self.questions.clear(),
            Some(Question::Any(spot)) if is_yes(answer)? => {
                let each = (0..8).rev().map(|output| Spot {
                    outputs: spot.outputs & 1 << output,
                    ..spot
                });
                self.questions.extend(each.filter_map(about));
            }
            Some(Question::Name(spot)) if self.is_colon(spot, answer) => {
                self.questions.push(Question::Place(spot))
            }
            Some(Question::Name(_)) if answer == "y" => Err("Answer with the LED's name.")?,
            Some(Question::Name(spot)) if !is_no(answer) => {
                check_name(answer)?;
                let mut leds = self.list(spot.chip, answer);
                leds.push(spot.written());
                let name = format!("led.{answer}");
                let option = format!("{name}={}", leds.join(":"));
                self.spec = amended(&self.spec, spot.chip, &name, &[option])?;
            }
            Some(Question::Place(spot)) => self.add_colon(spot, answer)?,
            _ => {}
        }
        Ok(())
    }

    /// A matrix draws its own colons, so an LED beside it has no place among digits.
    fn is_colon(&self, spot: Spot, answer: &str) -> bool {
        let is_matrix = self.spec.chips()[spot.chip].wiring().matrix.is_some();
        !is_matrix && (answer == ":" || COLONS.contains(&answer))
    }

    /// The LEDs that have this name already, as a spec writes them.
    fn list(&self, chip: usize, name: &str) -> Vec<String> {
        let leds = self.spec.chips()[chip].wiring().leds.iter();
        let named = leds.filter(|led| led.name == name);
        named.map(|led| written(led.address, led.output)).collect()
    }

    /// Dots at one place are one colon, and the colons are named from the left.
    fn add_colon(&mut self, spot: Spot, answer: &str) -> Result {
        let (chips, digits) = (self.spec.chips(), |chip: &ChipSpec| {
            chip.wiring().order.len()
        });
        let (before, own) = (
            chips[..spot.chip].iter().map(digits).sum::<usize>(),
            &chips[spot.chip],
        );
        if digits(own) == 0 {
            Err("This chip has no digits. Go back with u, and give the LED another name.")?;
        }
        let place = (number(answer, before + 1, before + digits(own))? - before) as u8;
        // A colon that was given with no place is taken to be the other dot of this one.
        let places = own.wiring().colons.iter().copied().chain([place; 2]);
        let mut colons = std::collections::BTreeMap::<u8, Vec<String>>::new();
        for (name, place) in COLONS.iter().zip(places) {
            colons
                .entry(place)
                .or_default()
                .extend(self.list(spot.chip, name));
        }
        colons.entry(place).or_default().push(spot.written());
        if colons.len() > COLONS.len() {
            Err("A chip has two colons at most. Go back with u, and give the LED another name.")?;
        }
        let option = |(name, leds): (&&str, &Vec<String>)| format!("led.{name}={}", leds.join(":"));
        let mut options = Vec::from_iter(COLONS.iter().zip(colons.values()).map(option));
        let places = Vec::from_iter(colons.keys().map(u8::to_string));
        options.push(format!("colons={}", places.join(":")));
        self.spec = amended(
            &self.spec,
            spot.chip,
            "led.colon led.colon2 colons",
            &options,
        )?;
        Ok(())
    }
}

impl Spot {
    fn written(self) -> String {
        written(self.address, self.outputs.trailing_zeros() as u8)
    }
}

fn written(address: u8, output: u8) -> String {
    format!("{address}.{}", &LETTERS[output.into()..][..1])
}

fn about(spot: Spot) -> Option<Question> {
    match spot.outputs.count_ones() {
        0 => None,
        1 => Some(Question::Name(spot)),
        _ => Some(Question::Any(spot)),
    }
}

/// The outputs that may have an LED with no name yet. A colon often takes one digit's point.
fn spare(spec: &ChipSpec, address: u8) -> u8 {
    let before = needed_leds(spec);
    let is_spare = |&output: &u8| {
        let trial = changed(
            spec,
            "",
            &[format!("led.{TRIAL}={}", written(address, output))],
        );
        Spec::parse(&trial).is_ok_and(|trial| needed_leds(&trial.chips()[0]) == before)
    };
    (0..8).filter(is_spare).map(|output| 1 << output).sum()
}

/// How many pixels and segments a chip has, without the decimal points.
fn needed_leds(spec: &ChipSpec) -> usize {
    let mut layout = Layout::new([(spec.chip(), spec.wiring())]);
    for digit in &mut layout.digits {
        digit.leds[usize::from(POINT)] = None;
    }
    let segments = layout.digits.iter().flat_map(|digit| &digit.leds);
    segments.chain(&layout.pixels).flatten().count()
}
