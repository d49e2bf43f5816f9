//! The checks of the keys.

use std::time::Duration;

use zlg::tooling::probe::{Internals, Keys, with_bus, without_int};
use zlg::{Action, KeyEvent, Panel, Spec};

use super::measures::{open, pressed_key_clears};
use super::user::{User, skipped};
use crate::error::Result;
use crate::setup::report::{Report, Verdict};

/// Long enough for every chip to be read twice.
const SCANS: Duration = Duration::from_millis(100);
/// Longer than a chip takes to begin repeating.
const FIRST_REPEAT: Duration = Duration::from_secs(3);

pub fn can_be_read(spec: &Spec) -> Result<Verdict> {
    // With INT, an idle chip might not be read at all.
    let panel = open(&without_int(spec.clone()))?;
    Ok(match panel.read_key(Some(SCANS))? {
        None => Verdict::Holds("keys are read with no error, and none is down".into()),
        Some(KeyEvent { key, .. }) => Verdict::Fails(format!(
            "key {key} reads as down: release it, or check the data line"
        )),
    })
}

pub fn of_chip(report: &mut Report, spec: &Spec, chip: usize, user: &User) {
    let its = &spec.chips()[chip];
    let name = format!("chip {chip} ({})", its.name());
    let by = if its.int().is_some() {
        "INT"
    } else {
        "polling"
    };
    report.check(Some(chip), "key", || {
        let press = next_press(&open(spec)?, chip, user, &format!("Tap a key of {name}"))?;
        Ok(press.map_or_else(skipped, |it| {
            Verdict::Holds(format!("key {} came by {by}", it.key))
        }))
    });
    if matches!(its.chip().keys, Keys::Latched { .. }) {
        report.check(Some(chip), "Key clears", || {
            let panel = open(spec)?;
            let look = || with_bus(&panel, chip, pressed_key_clears);
            // This drops a press from before the request.
            look()?;
            let request = format!("Tap an ordinary key of {name}");
            Ok(user.watch(&request, look)?.unwrap_or_else(skipped))
        });
        report.check(Some(chip), "repeat", || {
            let panel = open(spec)?;
            let request = format!("Hold an ordinary key of {name} for four seconds");
            next_press(&panel, chip, user, &request)?
                .map_or(Ok(skipped()), |it| repeats(&panel, &it))
        });
    }
}

fn next_press(panel: &Panel, chip: usize, user: &User, request: &str) -> Result<Option<KeyEvent>> {
    panel.key_fd()?;
    user.watch(request, || {
        let event = panel.read_key(Some(Duration::ZERO))?;
        Ok(event.filter(|event| event.chip == chip && event.action == Action::Press))
    })
}

fn repeats(panel: &Panel, press: &KeyEvent) -> Result<Verdict> {
    let mut times = vec![press.time];
    while times.len() < 4 {
        match panel.read_key(Some(FIRST_REPEAT))? {
            Some(event) if event.action == Action::Repeat => times.push(event.time),
            _ => {
                return Ok(Verdict::Unchecked(
                    "too few repeats came: the key was released, or repeat is off".into(),
                ));
            }
        }
    }
    let (delay, every) = (
        (times[1] - times[0]).as_millis(),
        (times[3] - times[1]).as_millis() / 2,
    );
    let found = format!("a key repeats after {delay} ms, and then every {every} ms");
    Ok(match (delay, every) {
        (1500..=2500, 150..=250) => Verdict::Holds(found),
        _ => Verdict::Fails(format!("{found}; 2000 and 200 are assumed")),
    })
}
