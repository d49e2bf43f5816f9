//! zlg.conf: panels by name.

use std::path::Path;

use super::parse::MOST_BYTES;
use super::settings::{self, Setting, Settings, excerpt};
use super::{Spec, continuation, mistake, options, separators, syntax};
use crate::error::{Error, Result, nearest};

/// The most names that can lead from one to the next.
const LONGEST_CHAIN: usize = 8;
/// Keeps an error short, and quick to make, whatever the file holds.
const MOST_NAMES_SHOWN: usize = 64;

/// A config file. A panel is checked only when it is asked for, so its mistakes stop no other.
#[derive(Debug)]
pub struct Config<'a> {
    panels: Settings<'a>,
}

/// The config in `bytes`. `path` is only for errors.
pub fn parse<'a>(bytes: &[u8], path: &'a Path) -> Result<Config<'a>> {
    let text = continuation::join(&settings::decode(bytes, path)?);
    let panels = Settings::new(text, path, separators::keeps_hash)?;
    panels.iter().try_for_each(|panel| check_name(&panel))?;
    Ok(Config { panels })
}

/// Whether `spec` is the name of a panel, not a description of one.
pub(super) fn is_name(spec: &str) -> bool {
    syntax::is_word(spec) && !syntax::is_chip(spec)
}

/// A line that is no panel may be the rest of any other, which must not open without it.
fn check_name(panel: &Setting) -> Result<()> {
    let name = panel.name;
    let has_chip = |spec| syntax::is_chip(syntax::first_word(spec));
    if !syntax::is_word(name) {
        Err(panel.mistake("write `name = spec` on one line, with a name of one word"))
    } else if options::is_reserved(name) && !panel.value().is_ok_and(has_chip) {
        Err(panel.mistake(format_args!(
            "`{}` is an option: move it to its panel's line",
            excerpt(name)
        )))
    } else {
        Ok(())
    }
}

impl Config<'_> {
    /// The panels' names, in lower case.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.panels
            .iter()
            .map(|panel| panel.name.to_ascii_lowercase())
    }

    /// The panel of this name, which may be given as the name of another.
    pub fn panel(&self, name: &str) -> Result<Spec> {
        let mut panel = self.find(name)?.ok_or_else(|| self.unknown(name))?;
        for _ in 0..LONGEST_CHAIN {
            let spec = panel.value()?;
            if !is_name(spec) || spec.len() > MOST_BYTES {
                return Spec::parse(spec).map_err(|error| panel.locate(&error));
            }
            let unknown = || panel.locate(&self.unknown(spec));
            panel = self.find(spec)?.ok_or_else(unknown)?;
        }
        Err(panel.mistake(format_args!(
            "`{name}` refers to other names in a loop, or through more than {LONGEST_CHAIN} \
             names: write a spec here"
        )))
    }

    fn find(&self, name: &str) -> Result<Option<Setting<'_>>> {
        let name = name.to_ascii_lowercase();
        let mut found = self
            .panels
            .iter()
            .filter(|panel| panel.name.eq_ignore_ascii_case(&name));
        match (found.next(), found.next()) {
            (Some(Setting { line, .. }), Some(second)) => Err(second.mistake(format_args!(
                "`{name}` is on line {line} already: rename or remove one of them"
            ))),
            (first, _) => Ok(first),
        }
    }

    fn unknown(&self, name: &str) -> Error {
        let mut shown = Vec::new();
        for name in self.names().filter(|name| syntax::is_short(name)) {
            if shown.len() < MOST_NAMES_SHOWN && !shown.contains(&name) {
                shown.push(name);
            }
        }
        let known = shown.iter().map(String::as_str);
        let slip = Some(name).filter(|name| syntax::is_short(name));
        let advice = if let Some(near) = slip.and_then(|name| nearest(name, known)) {
            format!("did you mean `{near}`?")
        } else if let Some(near) = syntax::nearest_chip(name) {
            format!("if it is meant as a chip, did you mean `{near}`?")
        } else if shown.is_empty() {
            "add it there, or give a spec such as `zlg7290,i2c=1`".to_owned()
        } else {
            format!("its panels are {}", shown.join(", "))
        };
        let path = self.panels.path.display();
        mistake(format_args!("{path} has no panel named `{name}`: {advice}"))
    }
}
