//! zlgctl: the command line for the panels that libzlg drives.

mod args;
mod sim;
// Until the commands that use all of these have landed.
#[allow(dead_code)]
mod stop;
#[allow(dead_code)]
mod terminal;

use std::error::Error;
use std::process::ExitCode;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser};

use args::{Cli, Command};

/// An error is a message for the user: what failed, where, and what to try.
type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    match run(parse()) {
        Err(error) if !error.is::<terminal::Closed>() => {
            terminal::warn(error);
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(Cli { panel, command }: Cli) -> Result {
    let spec = panel.as_deref();
    match command {
        Command::Sim(args) => sim::run(spec, &args),
        _ => Err("this command is not written yet".into()),
    }
}

/// Exits with status 2 on wrong usage.
fn parse() -> Cli {
    // A value may start with a minus, so a misspelt flag would pass for one.
    let strict = Cli::command()
        .mut_subcommands(|command| command.mut_args(|arg| arg.allow_hyphen_values(false)));
    match strict.try_get_matches() {
        Err(error) if is_misspelt_flag(&error) => error.exit(),
        _ => Cli::parse(),
    }
}

/// True of `--rihgt`, but not of `-5`, `--.-` or `--on--`.
fn is_misspelt_flag(error: &clap::Error) -> bool {
    let word = error.get(ContextKind::InvalidArg).map(ToString::to_string);
    let name = word.as_deref().and_then(|word| word.strip_prefix("--"));
    error.kind() == ErrorKind::UnknownArgument
        && name.is_some_and(|name| name.starts_with(char::is_alphabetic) && !name.ends_with('-'))
}
