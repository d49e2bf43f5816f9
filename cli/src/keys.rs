//! `zlgctl keys`: a line for each event.

use std::io::{self, IsTerminal};
use std::time::Duration;

use zlg::{Action, ErrorKind, KeyEvent, Panel};

use crate::args::Keys;
use crate::keyboard::Keyboard;
use crate::stop::{Stop, abandoned, is_ready, readable};
use crate::{Result, screen, terminal};

pub fn run(given: Option<&str>, args: &Keys) -> Result {
    let spec = crate::required(given)?;
    let (panel, stop) = (Panel::from_spec(spec.clone())?, Stop::on_signals()?);
    let (keys, output) = (panel.key_fd()?, io::stdout());
    let keyboard = (args.uinput || args.keymap.is_some())
        .then(|| Keyboard::new(&spec, args.keymap.as_deref()));
    let mut keyboard = keyboard.transpose()?;
    if screen::is_simulated(&spec) {
        terminal::warn("nobody can press a key of `sim`: run `zlgctl sim`, and use `sim=PATH`");
    } else if output.is_terminal() {
        terminal::warn("waiting for keys; Ctrl-C ends");
    }

    let mut count = 0;
    while args.count != Some(count)
        && stop.wait(&[readable(&keys), abandoned(&output)], None)?
        && !is_ready(abandoned(&output))
    {
        if let Some(event) = take(&panel, keyboard.as_mut())? {
            stop.print(&match args.json {
                true => json(&event),
                false => words(&event, spec.chips().len()),
            })?;
            count += 1;
        }
    }
    Ok(())
}

/// Takes an event if one is waiting, and forwards it. A chip that falls silent may come back.
pub fn take(panel: &Panel, keyboard: Option<&mut Keyboard>) -> Result<Option<KeyEvent>> {
    match panel.read_key(Some(Duration::ZERO)) {
        Ok(Some(event)) => {
            keyboard.map_or(Ok(()), |keyboard| keyboard.forward(&event))?;
            Ok(Some(event))
        }
        Ok(None) => Ok(None),
        Err(error) if error.kind() == ErrorKind::Internal => Err(error.into()),
        Err(error) => {
            terminal::warn(format_args!("{error}; still trying"));
            keyboard.map_or(Ok(()), Keyboard::release_all)?;
            Ok(None)
        }
    }
}

fn action(event: &KeyEvent) -> &'static str {
    match event.action {
        Action::Press => "press",
        Action::Release => "release",
        Action::Repeat => "repeat",
        Action::Click => "click",
        Action::DoubleClick => "double-click",
        Action::Hold => "hold",
        _ => "other",
    }
}

fn json(event: &KeyEvent) -> String {
    format!(
        r#"{{"time_ns":{},"chip":{},"key":{},"action":"{}","repeat":{},"modifiers":{},"lost":{}}}"#,
        event.time.as_nanos(),
        event.chip,
        event.key,
        action(event),
        event.repeat,
        event.modifiers,
        event.lost
    ) + "\n"
}

/// The key is written as in a key map.
fn words(event: &KeyEvent, chips: usize) -> String {
    let mut line = match chips {
        1 => format!("key {} {}", event.key, action(event)),
        _ => format!("key {}:{} {}", event.chip, event.key, action(event)),
    };
    if event.repeat > 0 {
        line += &format!(" {}", event.repeat);
    }
    for number in (0..8).filter(|number| event.modifiers >> number & 1 != 0) {
        line += &format!(" +F{number}");
    }
    if event.lost > 0 {
        line += &format!(" (after {} lost)", event.lost);
    }
    line + "\n"
}
