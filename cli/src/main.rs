//! zlgctl: the command line for the panels that libzlg drives.

mod args;
mod client;
mod clock;
mod controller;
mod display;
mod doctor;
mod drawing;
mod event;
mod keyboard;
mod keymap;
mod keys;
mod lines;
mod protocol;
mod request;
mod route;
mod screen;
mod selftest;
mod serve;
mod sim;
mod stop;
mod stream;
mod terminal;
mod uinput;
mod usage;
mod wiring;

use std::error::Error;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};
use zlg::Spec;

use args::{Cli, Command};
use request::Request;

/// An error is a message for the user: what failed, where, and what to try.
type Result<T = (), E = Box<dyn Error>> = std::result::Result<T, E>;

fn main() -> ExitCode {
    let words = Vec::from_iter(std::env::args_os());
    let matches = usage::parse(Cli::command(), &words).unwrap_or_else(|error| error.exit());
    match run(&matches) {
        Err(error) if !error.is::<terminal::Closed>() => {
            terminal::warn(error);
            ExitCode::FAILURE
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
        Command::Request(request) => route::run(given, &request, protocol::words(matches)),
        Command::Sim(args) => sim::run(given, &args),
        Command::Doctor(args) => doctor::run(given, &args),
        Command::Selftest => selftest::run(given),
        Command::Wiring => wiring::run(given),
        Command::Serve(args) => serve::run(given, &args),
    }
}

const NO_PANEL: &str = "no panel is given: name one with -p, as in `-p zlg7290,i2c=1`, set \
                        $ZLG_PANEL, or add `default = SPEC` to zlg.conf";

/// The panel that is given, or else the configured one.
fn chosen(given: Option<&str>) -> zlg::Result<Option<Spec>> {
    given.map_or_else(Spec::configured, |given| Spec::resolve(given).map(Some))
}

/// The panel of a command that has no use for a simulated stand-in.
fn required(given: Option<&str>) -> Result<Spec> {
    Ok(chosen(given)?.ok_or(NO_PANEL)?)
}

/// The library's kind of error, if that is where `error` came from.
fn kind_of(error: &(dyn Error + 'static)) -> Option<zlg::ErrorKind> {
    error.downcast_ref().map(zlg::Error::kind)
}
