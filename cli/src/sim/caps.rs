//! What is written on each key, and what to type to press it.

use std::collections::BTreeMap;

use zlg::tooling::probe::{Internals, Keys};
use zlg::{ChipSpec, printable};

use super::canvas::may_be_wide;

/// What to type for each key number, unless the spec's names take it. `q` quits.
const TYPED: &str = "0123456789abcdefghijklmnoprstuvwxyzABCDEFGHIJKLMNOPRSTUVWXYZ-=[];";

pub struct Cap {
    pub label: String,
    pub typed: char,
    /// It has no name, though other keys have.
    pub is_spare: bool,
    pub is_function: bool,
}

pub fn caps(spec: &ChipSpec) -> BTreeMap<u8, Cap> {
    let by_name = |key| {
        let character: char = spec.key_name(key)?.parse().ok()?;
        Some((key, character)).filter(|_| character.is_ascii_graphic() && character != 'q')
    };
    let mut typed = BTreeMap::from_iter(spec.key_numbers().filter_map(by_name));
    let usual = spec
        .key_numbers()
        .map(|key| (key, TYPED.as_bytes()[usize::from(key)].into()));
    let any = spec
        .key_numbers()
        .flat_map(|key| TYPED.chars().map(move |it| (key, it)));
    for (key, character) in usual.chain(any) {
        if !typed.contains_key(&key) && typed.values().all(|&taken| taken != character) {
            typed.insert(key, character);
        }
    }
    let has_names = spec.key_numbers().any(|key| spec.key_name(key).is_some());
    let cap = |(key, typed): (u8, char)| {
        let function = match spec.chip().keys {
            Keys::Latched { first_function_key } => key.checked_sub(first_function_key),
            _ => None,
        };
        // The screen has one cell for a character, so a name in wide ones cannot be drawn.
        let name = spec
            .key_name(key)
            .filter(|name| !name.contains(may_be_wide));
        let number = function.map_or(key.to_string(), |number| format!("F{number}"));
        let cap = Cap {
            label: name.map_or(number, printable),
            typed,
            is_spare: has_names && spec.key_name(key).is_none(),
            is_function: function.is_some(),
        };
        (key, cap)
    };
    typed.into_iter().map(cap).collect()
}
