//! `zlgctl doctor`: what the board has, and what is wrong with a panel. It only reads.

mod bus;
mod chip;
mod inventory;
mod scan;

use zlg::tooling::probe::{with_loan, without_int};
use zlg::{Panel, Spec, printable};

use super::report::Report;
use crate::args::command_line::Doctor;
use crate::error::Result;
use crate::io::terminal;
use crate::keys::keymap;
use bus::step_of;

pub fn run(given: Option<&str>, args: &Doctor) -> Result {
    if args.scan {
        return scan::run();
    }
    if let Some(given) = given {
        return examine(&Spec::resolve(given)?);
    }
    inventory::print()?;
    match Spec::configured()? {
        Some(spec) => terminal::print("\n").and_then(|()| examine(&spec)),
        None => terminal::print(
            "\nNo panel is configured. To check one, run a command such as: zlgctl -p \
             zlg7290,i2c=1 doctor\n",
        ),
    }
}

fn examine(spec: &Spec) -> Result {
    let _ = terminal::print(format!("Checking {}\n", printable(&spec.to_string())));
    let mut report = Report::new(spec, 10);
    report.has_colour = terminal::has_colour();
    for warning in keymap::warnings(spec) {
        report.warn("key names", warning);
    }
    with_loan(spec, || check(&mut report, spec)).map_err(|error| report.fail("open", error))?
}

/// Stops at the first check that fails, since the later ones rest on it.
fn check(report: &mut Report, spec: &Spec) -> Result {
    for (index, chip) in spec.chips().iter().enumerate() {
        report.chip = Some(index);
        bus::check(report, chip, spec)?;
    }

    report.chip = None;
    let cannot_open = |error| report.fail(step_of(&error), error);
    // All at once: on shared wires, a chip whose select is not driven may answer for another.
    let opened = Panel::from_spec(spec.clone()).map_err(cannot_open)?;
    report.pass(
        "open",
        "the bus and lines exist, are free, and may be opened by this user",
    );
    drop(opened);
    // Without its INT lines, so that the last check is free to look at them.
    let panel = Panel::from_spec(without_int(spec.clone())).map_err(cannot_open)?;

    let held = chip::held_keys(&panel).map_err(|error| report.fail("reply", error))?;
    for (index, chip) in spec.chips().iter().enumerate() {
        report.chip = Some(index);
        chip::reply(report, chip, &panel, index)?;
        chip::read_back(report, chip, &panel, index)?;
        chip::int(report, chip, held.iter().find(|key| key.chip == index))?;
    }
    let doubt = if report.warnings.get() > 0 {
        ", but see the warnings"
    } else {
        ""
    };
    terminal::print(format_args!(
        "No fault found{doubt}. `zlgctl test` lights every LED; `zlgctl keys` shows keys.\n"
    ))
}
