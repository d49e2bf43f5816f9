//! A key event as a line of words or of JSON.

use std::time::Duration;

use zlg::Action::{self, Click, DoubleClick, Hold, Press, Release, Repeat};
use zlg::tooling::service::key_event;
use zlg::{KeyEvent, Spec};

const ACTIONS: [Action; 6] = [Press, Release, Repeat, Click, DoubleClick, Hold];

/// Reads a line that [`line()`] wrote as JSON. It is no reader of JSON in general.
pub fn from_json(line: &str) -> Option<KeyEvent> {
    let field = |name: &str| {
        let (_, rest) = line.split_once(&format!("\"{name}\":"))?;
        Some(rest.split([',', '}']).next()?.trim_matches('"'))
    };
    let action = field("action")?;
    let action = ACTIONS.into_iter().find(|it| it.to_string() == action)?;
    let mut event = key_event(field("key")?.parse().ok()?, action);
    event.time = Duration::from_nanos(field("time_ns")?.parse().ok()?);
    event.chip = field("chip")?.parse().ok()?;
    event.repeat = field("repeat")?.parse().ok()?;
    event.modifiers = field("modifiers")?.parse().ok()?;
    event.lost = field("lost")?.parse().ok()?;
    Some(event)
}

pub fn line(event: &KeyEvent, spec: &Spec, as_json: bool) -> String {
    let name = spec
        .chips()
        .get(event.chip)
        .and_then(|it| it.key_name(event.key));
    match as_json {
        true => json(event, name),
        false => words(event, name, spec.chips().len()),
    }
}

fn json(event: &KeyEvent, name: Option<&str>) -> String {
    let mut line = format!(
        r#"{{"time_ns":{},"chip":{},"key":{},"action":"{}","repeat":{},"modifiers":{},"lost":{}"#,
        event.time.as_nanos(),
        event.chip,
        event.key,
        event.action,
        event.repeat,
        event.modifiers,
        event.lost
    );
    if let Some(name) = name {
        let escape = |unit: u16| match char::from_u32(unit.into()) {
            Some(plain @ ' '..='~') if !matches!(plain, '"' | '\\') => plain.to_string(),
            _ => format!("\\u{unit:04x}"),
        };
        line += &format!(
            r#","name":"{}""#,
            String::from_iter(name.encode_utf16().map(escape))
        );
    }
    line + "}\n"
}

/// The key is written as in a key map.
fn words(event: &KeyEvent, name: Option<&str>, chips: usize) -> String {
    let mut line = match chips {
        1 => format!("key {} {}", event.key, event.action),
        _ => format!("key {}:{} {}", event.chip, event.key, event.action),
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
    if let Some(name) = name {
        line += &format!(" {}", zlg::printable(name));
    }
    line + "\n"
}
