//! zlgctl: the command line for the panels that libzlg drives.

mod args;
mod clock;
mod controller;
mod doctor;
mod drawing;
mod fifo;
mod keyboard;
mod keymap;
mod keys;
mod lines;
mod number;
mod raw;
mod screen;
mod selftest;
mod serve;
mod sim;
mod stop;
mod terminal;
mod text;
mod uinput;
mod usage;
mod wiring;

use std::error::Error;
use std::process::ExitCode;

use zlg::{Panel, Spec};

use args::{Cli, Command, Look};
use screen::Screen;

/// An error is a message for the user: what failed, where, and what to try.
type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    match run(usage::parse()) {
        Err(error) if !error.is::<terminal::Closed>() => {
            terminal::warn(error);
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(Cli { panel, command }: Cli) -> Result {
    // As in the library, an empty spec is none.
    let given = panel.as_deref().filter(|spec| !spec.trim().is_empty());
    let show = |what: fn(&Panel) -> _| Screen::open(given, Look::default())?.show_and_stay(what);
    match command {
        Command::Text(args) => text::run(given, &args),
        Command::Number(args) => number::run(given, &args),
        Command::Raw(args) => raw::run(given, &args),
        Command::Clear => show(Panel::clear),
        Command::Test => show(|panel| panel.test(true)),
        Command::Reset => show(Panel::reset),
        Command::Clock(args) => clock::run(given, &args),
        Command::Keys(args) => keys::run(given, &args),
        Command::Sim(args) => sim::run(given, &args),
        Command::Doctor(args) => doctor::run(given, &args),
        Command::Selftest => selftest::run(given),
        Command::Wiring => wiring::run(given),
        Command::Serve(args) => serve::run(given, &args),
    }
}

/// The panel of a command that has no use for a simulated stand-in.
fn required(given: Option<&str>) -> Result<Spec> {
    const NONE: &str = "no panel is given: name one with -p, as in `-p zlg7290,i2c=1`, set \
                        $ZLG_PANEL, or add `default = SPEC` to zlg.conf";
    match given {
        Some(given) => Ok(Spec::resolve(given)?),
        None => Ok(Spec::configured()?.ok_or(NONE)?),
    }
}
