//! `zlgctl wiring`: lights one thing at a time, asks what is seen, and prints the spec.
//!
//! The questions go to standard error, so that standard output is only the line for zlg.conf.

mod answers;
mod keys;
mod lamp;
mod leds;
mod options;
mod segments;
mod survey;

use std::env;

use zlg::tooling::Internals;
use zlg::{Spec, printable};

use crate::terminal::{self, tell};
use crate::{Result, screen};
use answers::{advise, ask};
use lamp::Lamp;
use survey::{Question, Survey};

const INTRODUCTION: &str = "\
Look at the display the way up that it will be used.
At any question, u takes back the last answer and q quits.
";
const DIGITS: &str = "
Now one digit at a time. Count them from the left, starting at 1.
If you see single segments and not a whole digit, answer s.
";
const LEDS: &str = "
Now the outputs that are left. A decimal point does not count as an LED here.
Call a colon `colon`, and give all the LEDs of a bar one name.
Answer d when all have been found.
";
const SEGMENTS: &str = "
Now the same segment of each digit. These are their names:

    t   aaaa
       f    b
       f    b
        gggg        p is the decimal point. On a display that
       e    c       is upside down it is at the top left: t.
       e    c
        dddd   p

";
const SAMPLE: &str = "1234567890AbCdEF";

pub fn run(given: Option<&str>) -> Result {
    let spec = crate::required(given)?;
    let mut lamp = Lamp::new(screen::is_simulated(&spec));
    let mut found = survey(&spec, &mut lamp)?;
    // Nobody can press a key of a chip that is simulated in this process.
    if !screen::is_simulated(&spec) && keys::offer()? {
        found = keys::name(lamp.open(&options::text(&found))?, found)?;
    }
    conclude(given, &options::text(&found))
}

/// Asks about the display. Once the digits are known, the end of the input ends it too.
fn survey(spec: &Spec, lamp: &mut Lamp) -> Result<Spec> {
    // Each answer adds a survey, so that undoing one is taking it off.
    let (mut history, mut survey) = (Vec::new(), Survey::new(spec));
    let mut last_heading = "";
    while let Some((heading, prompt)) = pose(&survey, lamp)? {
        if heading != last_heading {
            tell(heading);
            last_heading = heading;
        }
        lamp.draw()?;
        match ask(&prompt)?.as_deref() {
            None => break,
            Some("q" | "quit") => return Err("stopped before the wiring was known".into()),
            Some("u" | "undo") => survey = history.pop().unwrap_or(survey),
            Some(answer) => match survey.answered(answer) {
                Ok(next) => history.push(std::mem::replace(&mut survey, next)),
                Err(advice) => advise(&advice.to_string()),
            },
        }
    }
    Ok(survey
        .leds
        .ok_or("the input ended before the wiring was known")?
        .spec)
}

/// Lights what the next question is about, and gives the heading of its kind and its own words.
fn pose(survey: &Survey, lamp: &mut Lamp) -> Result<Option<(&'static str, String)>> {
    let spec = survey.leds.as_ref().map_or(&survey.spec, |leds| &leds.spec);
    Ok(Some(match &survey.question() {
        Question::Done => return Ok(None),
        &Question::Led(question) => pose_led(question, spec, lamp)?,
        Question::Count => {
            lamp.light(spec, None)?;
            (INTRODUCTION, "How many digits are there?".into())
        }
        &Question::Digit { chip, address } => {
            lamp.light(spec, Some((chip, &[address], 0xff)))?;
            (DIGITS, "Which digit is lit (n for none)?".into())
        }
        Question::Segment {
            chip,
            addresses,
            output,
        } => {
            lamp.light(spec, Some((*chip, addresses, 1 << output)))?;
            (SEGMENTS, "Which segment is lit (n for none)?".into())
        }
        Question::Sample(found) => {
            let spec = Spec::parse(found)?;
            let has_points = spec.chips()[0]
                .wiring()
                .segments
                .contains(&Some(options::POINT));
            let panel = lamp.open(found)?;
            let mut text = String::from_iter(SAMPLE.chars().cycle().take(panel.digits()));
            if text.len() > 1 && has_points {
                text.insert(1, '.');
            }
            panel.text(&text)?;
            let prompt = format!("Does it read {text} (y, or n to start again)?");
            ("\nNow a sample, with the wiring that was found.\n", prompt)
        }
        Question::Stuck(why) => {
            let prompt = format!("{why}.\nGo back (u), start again (r) or quit (q)?");
            ("\n", prompt)
        }
    }))
}

fn pose_led(
    question: leds::Question,
    spec: &Spec,
    lamp: &mut Lamp,
) -> Result<(&'static str, String)> {
    let (spot, prompt) = match question {
        leds::Question::Offer => {
            return Ok((
                "\n",
                "Are there colons or other indicator LEDs (y or n)?".into(),
            ));
        }
        leds::Question::Any(spot) => (spot, "Is a colon or another LED lit (y, n or d)?"),
        leds::Question::Name(spot) => (spot, "What is the name of the lit LED (n for none, or d)?"),
        leds::Question::Place(spot) => (spot, "After how many digits does this colon stand?"),
    };
    lamp.light(spec, Some((spot.chip, &[spot.address], spot.outputs)))?;
    Ok((LEDS, prompt.into()))
}

fn conclude(given: Option<&str>, found: &str) -> Result {
    let from_environment = env::var("ZLG_PANEL").unwrap_or_default();
    let panel = given.unwrap_or(&from_environment).trim();
    let is_name = !panel.is_empty() && Spec::parse(panel).is_err();
    let name = printable(if is_name { panel } else { "default" });
    // Unquoted, a `#` in a line's name could start a comment.
    let quote = match (found.contains('#'), found.contains('"')) {
        (false, _) => "",
        (true, false) => "\"",
        (true, true) => "'",
    };
    tell(&format!(
        "\nThis is the line for /etc/zlg.conf, in place of any other for `{name}`:\n"
    ));
    let found = printable(found);
    terminal::print(format!("{name} = {quote}{found}{quote}\n"))
}
