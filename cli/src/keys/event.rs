//! A key event as a line of words or of JSON.

use zlg::Action::{self, Click, DoubleClick, Hold, Press, Release, Repeat};
use zlg::{KeyEvent, Spec};

const ACTIONS: [Action; 6] = [Press, Release, Repeat, Click, DoubleClick, Hold];

/// Like a [`KeyEvent`], but it can also come from the service.
#[derive(Clone, Copy)]
pub struct Event {
    time_ns: u64,
    pub chip: usize,
    pub key: u8,
    pub action: Action,
    repeat: u32,
    modifiers: u8,
    pub lost: u32,
}

impl From<KeyEvent> for Event {
    fn from(event: KeyEvent) -> Self {
        Self {
            time_ns: event.time.as_nanos() as u64,
            chip: event.chip,
            key: event.key,
            action: event.action,
            repeat: event.repeat,
            modifiers: event.modifiers,
            lost: event.lost,
        }
    }
}

impl Event {
    /// Reads a line that [`line`](Self::line) wrote as JSON. It is no reader of JSON in general.
    pub fn from_json(line: &str) -> Option<Self> {
        let field = |name: &str| {
            let (_, rest) = line.split_once(&format!("\"{name}\":"))?;
            Some(rest.split([',', '}']).next()?.trim_matches('"'))
        };
        let action = field("action")?;
        Some(Self {
            time_ns: field("time_ns")?.parse().ok()?,
            chip: field("chip")?.parse().ok()?,
            key: field("key")?.parse().ok()?,
            action: ACTIONS.into_iter().find(|it| it.to_string() == action)?,
            repeat: field("repeat")?.parse().ok()?,
            modifiers: field("modifiers")?.parse().ok()?,
            lost: field("lost")?.parse().ok()?,
        })
    }

    pub fn line(&self, spec: &Spec, as_json: bool) -> String {
        let name = spec
            .chips()
            .get(self.chip)
            .and_then(|it| it.key_name(self.key));
        match as_json {
            true => self.json(name),
            false => self.words(name, spec.chips().len()),
        }
    }

    fn json(&self, name: Option<&str>) -> String {
        let mut line = format!(
            r#"{{"time_ns":{},"chip":{},"key":{},"action":"{}","repeat":{},"modifiers":{},"lost":{}"#,
            self.time_ns, self.chip, self.key, self.action, self.repeat, self.modifiers, self.lost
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
    fn words(&self, name: Option<&str>, chips: usize) -> String {
        let mut line = match chips {
            1 => format!("key {} {}", self.key, self.action),
            _ => format!("key {}:{} {}", self.chip, self.key, self.action),
        };
        if self.repeat > 0 {
            line += &format!(" {}", self.repeat);
        }
        for number in (0..8).filter(|number| self.modifiers >> number & 1 != 0) {
            line += &format!(" +F{number}");
        }
        if self.lost > 0 {
            line += &format!(" (after {} lost)", self.lost);
        }
        if let Some(name) = name {
            line += &format!(" {}", zlg::printable(name));
        }
        line + "\n"
    }
}
