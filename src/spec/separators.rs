//! Where a spec's chips start and end, and which `+` or `#` is only part of a name.

use super::options;
use super::syntax::{first_word, is_chip, is_digits, nearest_chip};

/// Each chip's part of `spec`, trimmed.
pub fn split_chips(spec: &str) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in spec.match_indices('+') {
        let (before, after) = (&spec[start..at], &spec[at + 1..]);
        if !ends_in_name(before) || starts_a_chip(after) {
            parts.push(before.trim());
            start = at + 1;
        }
    }
    parts.push(spec[start..].trim());
    parts
}

/// Whether a `#` belongs to the path or line's name that it touches: not if prose follows it.
pub fn keeps_hash(before: &str, after: &str) -> bool {
    let last_chip = before.rsplit_once('+').map(|(_, last)| last);
    let last_chip = last_chip.filter(|last| starts_a_chip(last));
    let tail = after.split([',', '+', '#']).next().unwrap_or_default();
    ends_in_name(last_chip.unwrap_or(before))
        && tail.trim_end().chars().all(|c| c.is_ascii_graphic())
}

/// Whether the start of a spec stops in a path or a line's name, which may go on with any sign.
fn ends_in_name(spec: &str) -> bool {
    let last_option = spec.rsplit(',').next().unwrap_or_default();
    let Some((option, value)) = last_option.split_once('=') else {
        return false;
    };
    // A bus number, a device node or an offset is complete, and so is what a space ends.
    let tail = value.rsplit(':').next().unwrap_or_default().trim();
    let number = tail
        .trim_start_matches("/dev/i2c-")
        .trim_start_matches("/dev/spidev");
    let is_complete = number.split('.').all(is_digits) || value.ends_with(char::is_whitespace);
    options::takes_a_name(option) && !is_complete
}

/// Whether a chip seems to come first, even a misspelt one.
fn starts_a_chip(spec: &str) -> bool {
    let word = first_word(spec);
    let is_slip =
        || word.bytes().all(|c| c.is_ascii_alphanumeric()) && nearest_chip(word).is_some();
    !word.is_empty() && (spec.starts_with(char::is_whitespace) || is_chip(word) || is_slip())
}
