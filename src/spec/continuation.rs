//! Lines of zlg.conf that continue on the next.

use std::iter::repeat_n;

use super::separators::keeps_hash;
use super::settings::{before_comment, lines};

/// Puts each panel on its first line. Empty lines take the others' places, so numbers stay right.
pub fn join(text: &str) -> String {
    let mut joined = String::with_capacity(text.len() + 1);
    let mut lines = lines(text);
    while let Some(line) = lines.next() {
        let mut count = 1;
        match line.split_once('=').filter(|(name, _)| !name.contains('#')) {
            None => joined.push_str(line),
            Some((name, rest)) => {
                let mut part = rest.trim_start();
                let quote = part.chars().next().filter(|c| matches!(c, '"' | '\''));
                let (opening, inside) = part.split_at(quote.map_or(0, char::len_utf8));
                joined.extend([name, "=", opening]);
                part = inside;
                while let Some(start) = continued(part, quote) {
                    joined.extend([start, " "]);
                    let mut following = lines.by_ref().inspect(|_| count += 1);
                    part = following.find(|it| !it.starts_with('#')).unwrap_or("");
                }
                joined.push_str(part);
            }
        }
        joined.extend(repeat_n('\n', count));
    }
    joined
}

/// One line's part of a value, up to its `\`, if it continues. `quote` is open at its start.
fn continued(part: &str, quote: Option<char>) -> Option<&str> {
    let part = match quote {
        _ if !part.contains('\\') => return None,
        Some(quote) if part.contains(quote) => return None,
        Some(_) => part,
        None => before_comment(part, keeps_hash),
    };
    let start = part.trim_end().strip_suffix('\\')?.trim_end();
    start.ends_with([',', '+']).then_some(start)
}
