//! The words that a spec is made of: chips' names, other names, numbers and quoted text.

use crate::chip::{CHIPS, Chip};
use crate::error::nearest;

pub fn first_word(spec: &str) -> &str {
    let word = spec.split([',', '+', '=']).next();
    word.unwrap_or_default().trim()
}

/// Whether a spec can start with `word`.
pub fn is_chip(word: &str) -> bool {
    word.eq_ignore_ascii_case("sim") || Chip::named(&word.to_ascii_lowercase()).is_some()
}

pub fn nearest_chip(word: &str) -> Option<&'static str> {
    let names = CHIPS.iter().map(|chip| chip.name);
    let aliases = CHIPS.iter().flat_map(|chip| chip.aliases).copied();
    let known = names.chain(aliases).chain(["sim"]);
    is_short(word).then(|| nearest(word, known))?
}

/// A longer word is no slip of the fingers, and would be slow to compare.
pub fn is_short(word: &str) -> bool {
    word.len() <= 64
}

pub fn is_word(text: &str) -> bool {
    let breaks = |c: char| c.is_whitespace() || c.is_control() || matches!(c, ',' | '+' | '=');
    !text.is_empty() && !text.contains(breaks)
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `text` without the space and any pair of quotes round it.
pub fn unquote(text: &str) -> &str {
    let text = text.trim();
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).map_or(text, str::trim)
}
