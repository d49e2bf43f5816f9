//! zlgctl: the command line for the panels that libzlg drives.

mod args;
mod display;
mod error;
mod io;
mod keys;
mod protocol;
mod serve;
mod setup;
mod sim;

use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use args::command_line::{Cli, Command};
use args::request::Request;
use args::usage::Parser;
use error::{NoNumber, Result};
use io::terminal;
use protocol::wire;
use setup::{doctor, selftest, wiring};

fn main() -> ExitCode {
    let words = Vec::from_iter(std::env::args_os());
    let matches = Parser::new(Cli::command()).parse(&words);
    let matches = matches.unwrap_or_else(|error| error.exit());
    match run(&matches) {
        Err(error) if !error.is::<terminal::Closed>() => {
            terminal::warn(&error);
            ExitCode::from(if error.is::<NoNumber>() { 2 } else { 1 })
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(matches: &ArgMatches) -> Result {
    let Cli { panel, command } = Cli::from_arg_matches(matches)?;
    // As in the library, an empty spec is none.
    let given = panel.as_deref().filter(|spec| !spec.trim().is_empty());
    match command {
        Command::Request(Request::Keys(args)) => keys::run(given, &args),
        Command::Request(request) => display::run(given, &request, wire::words(matches)),
        Command::Sim(args) => sim::run(given, &args),
        Command::Doctor(args) => doctor::run(given, &args),
        Command::Selftest => selftest::run(given),
        Command::Wiring => wiring::run(given),
        Command::Serve(args) => serve::run(given, &args),
    }
}
