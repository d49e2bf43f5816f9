//! Reads the words of a command, and reports wrong usage.

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ArgMatches, Command};
use zlg::printable;

pub struct Parser {
    command: Command,
    /// A value may start with a minus, so a misspelt flag would pass for one. Here none may.
    strict: Command,
}

impl Parser {
    pub fn new(command: Command) -> Self {
        let without_minus = |command: Command| command.mut_args(|it| it.allow_hyphen_values(false));
        Self {
            strict: command.clone().mut_subcommands(without_minus),
            command,
        }
    }

    /// The error is safe to print.
    pub fn parse(&mut self, words: &[OsString]) -> Result<ArgMatches, clap::Error> {
        match self.strict.try_get_matches_from_mut(words) {
            Err(error) if is_misspelt_flag(&error) => Err(error),
            Ok(matches) => Ok(matches),
            Err(_) => self.command.try_get_matches_from_mut(words),
        }
        .map_err(escaped)
    }
}

/// True of `--rihgt`, but not of `-5`, `--.-` or `--on--`.
fn is_misspelt_flag(error: &clap::Error) -> bool {
    let word = error.get(ContextKind::InvalidArg).map(ToString::to_string);
    let name = word.as_deref().and_then(|word| word.strip_prefix("--"));
    error.kind() == ErrorKind::UnknownArgument
        && name.is_some_and(|name| name.starts_with(char::is_alphabetic) && !name.ends_with('-'))
}

/// clap quotes arguments as they came, and a terminal would obey them.
fn escaped(mut error: clap::Error) -> clap::Error {
    let unsafe_words = error.context().filter_map(|(kind, value)| match value {
        ContextValue::String(word) if printable(word) != *word => Some((kind, printable(word))),
        _ => None,
    });
    for (kind, word) in Vec::from_iter(unsafe_words) {
        error.insert(kind, ContextValue::String(word));
        // A tip repeats the word among clap's own escapes, where the two cannot be told apart.
        error.remove(ContextKind::Suggested);
    }
    error
}
