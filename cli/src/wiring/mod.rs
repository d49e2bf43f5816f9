//! `zlgctl wiring`: lights one thing at a time, asks what is seen, and prints the spec.
//!
//! The questions go to standard error, so that standard output is only the line for zlg.conf.

mod lamp;
mod options;
mod survey;

use std::env;
use std::io::{self, BufRead, IsTerminal, Read};

use zlg::{Spec, printable};

use crate::terminal::{self, tell};
use crate::{Result, screen};
use lamp::Lamp;
use survey::{Question, Survey};

const INTRODUCTION: &str = "\
Look at the display the way up that it will be used.
At any question, u takes back the last answer and q quits.
";
const ANODE: &str =
    "If a question lights a part of many digits, quit and add `anode` to the spec.\n";
const DIGITS: &str = "\nNow one digit at a time. Count them from the left, starting at 1.\n";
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
    // Each answer adds a survey, so that undoing one is taking it off.
    let mut history = vec![Survey::new(&spec)];
    let mut last_heading = "";
    while let Some(survey) = history.last() {
        let question = survey.question();
        let (heading, prompt) = pose(&question, &spec, &mut lamp)?;
        if heading != last_heading {
            tell(heading);
            last_heading = heading;
        }
        if question == Question::Count && spec.chips().iter().any(lamp::may_be_anode) {
            tell(ANODE);
        }
        lamp.draw()?;
        match (ask(&prompt)?.as_str(), &question) {
            ("q" | "quit", _) => return Err("stopped before the wiring was known".into()),
            ("u" | "undo", _) => history.truncate((history.len() - 1).max(1)),
            ("y" | "yes", Question::Sample(found)) => return conclude(given, found),
            ("n" | "no", Question::Sample(_)) | ("r", Question::Stuck(_)) => history.truncate(1),
            (answer, _) => match survey.answered(answer) {
                Ok(next) => history.push(next),
                Err(advice) => tell(&format!("  {advice}\n")),
            },
        }
    }
    Ok(())
}

/// Lights what `question` is about, and gives the heading of its kind and its own words.
fn pose(question: &Question, spec: &Spec, lamp: &mut Lamp) -> Result<(&'static str, String)> {
    Ok(match question {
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
            let panel = lamp.open(found)?;
            let mut text = String::from_iter(SAMPLE.chars().cycle().take(panel.digits()));
            if text.len() > 1 {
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
    })
}

fn ask(prompt: &str) -> Result<String> {
    const LONGEST: u64 = 4096;
    tell(&format!("{prompt} "));
    let mut line = Vec::new();
    let mut input = io::stdin().lock().take(LONGEST);
    let count = input.read_until(b'\n', &mut line);
    let count = count.map_err(|cause| format!("cannot read standard input: {cause}"))?;
    // No echo has ended the prompt's line.
    if count == 0 || !io::stdin().is_terminal() {
        tell("\n");
    }
    if count == 0 {
        return Err("the input ended before the wiring was known".into());
    }
    Ok(String::from_utf8_lossy(&line).trim().to_lowercase())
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
