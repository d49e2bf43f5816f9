//! The stage that names the keys: the user presses one, and types its name.

use std::io;

use nix::errno::Errno;
use nix::poll::poll;
use zlg::{Action, KeyEvent, Panel, Spec};

use crate::error::Result;
use crate::io::signals::{is_ready, readable};
use crate::io::terminal::tell;
use crate::keys;
use crate::setup::prompt::{self, advise, ask, check_name, is_yes};
use zlg::tooling::wiring::amended;

/// Whether the user wants this stage.
pub fn offer() -> Result<bool> {
    let prompt = "\nDo you want to name the keys (y or n)?";
    while let Some(answer) = ask(prompt)?.filter(|answer| answer != "q") {
        match is_yes(&answer) {
            Ok(is_wanted) => return Ok(is_wanted),
            Err(advice) => advise(&advice.to_string()),
        }
    }
    Ok(false)
}

/// The spec with the names. A key that is pressed again gets a new one.
pub fn name(panel: &Panel, mut spec: Spec) -> Result<Spec> {
    while let Some(press) = next_press(panel)? {
        loop {
            let prompt = format!(
                "What is the name of key {} (Enter for no change)?",
                press.key
            );
            match ask(&prompt)?.as_deref() {
                None => return Ok(spec),
                Some("") => {}
                Some(name) => match named(&spec, &press, name) {
                    Ok(named) => spec = named,
                    Err(advice) => {
                        advise(&advice.to_string());
                        continue;
                    }
                },
            }
            break;
        }
    }
    Ok(spec)
}

fn named(spec: &Spec, press: &KeyEvent, name: &str) -> Result<Spec> {
    check_name(name)?;
    let old = spec.chips()[press.chip].key_name(press.key);
    let old = old.map(|old| format!("key.{old}"));
    let option = format!("key.{name}={}", press.key);
    amended(spec, press.chip, &old.unwrap_or_default(), &[option]).map_err(Into::into)
}

/// Waits for a press, unless the user types a line first.
fn next_press(panel: &Panel) -> Result<Option<KeyEvent>> {
    let (events, input) = (panel.key_fd()?, io::stdin());
    // A second press of the last key is not an answer to this question.
    while keys::take(panel)?.is_some() {}
    tell("Which key is next (press it, or Enter here to finish)? ");
    while !is_ready(readable(&input)) {
        match poll(&mut [readable(&events), readable(&input)], -1) {
            Ok(_) | Err(Errno::EINTR) => {}
            Err(cause) => Err(format!("cannot wait: {cause}"))?,
        }
        if let Some(press) = keys::take(panel)?.filter(|it| it.action == Action::Press) {
            tell("\n");
            return Ok(Some(press));
        }
    }
    prompt::read().map(|_| None)
}
