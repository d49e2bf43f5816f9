//! The option `segments`: which segment each output lights, and so the kind of digit.

use super::options::Given;
use crate::error::Result;
use crate::text::Font;
use crate::text::font::SEGMENT_NAMES;

const SEGMENTS: &str = "abcdefgp";
const FOURTEEN: &str = "a:b:c:d:e:f:g1:g2:h:j:k:l:m:n:p";
const SIXTEEN: &str = "a1:a2:b:c:d1:d2:e:f:g1:g2:h:j:k:l:m:n:p";

pub fn parse(option: &Given) -> Result<(Font, Vec<Option<u8>>)> {
    let listed = match option.value {
        "14" => names(option, FOURTEEN)?,
        "16" => names(option, SIXTEEN)?,
        list if list.contains(':') => names(option, list)?,
        _ => letters(option)?,
    };
    let all = listed.iter().flatten().fold(0, |all, it| all | 1 << it);
    let mut fonts = [Font::Seven, Font::Fourteen].into_iter();
    let font = fonts.find(|font| all & !font.segments() == 0);
    Ok((font.unwrap_or(Font::Sixteen), listed))
}

fn names(option: &Given, list: &str) -> Result<Vec<Option<u8>>> {
    let mut listed = Vec::new();
    for name in list.split(':').map(|name| name.trim().to_ascii_lowercase()) {
        let named = SEGMENT_NAMES.iter().position(|&known| known == name);
        let number = named.map(|number| number as u8).or(output(&name));
        if number.is_none() && name != "-" {
            return Err(option.wrong(format_args!(
                "`{name}` is not a segment: use a, d, g, the names in `{SIXTEEN}`, or `-` for none"
            )));
        }
        if number.is_some() && listed.contains(&number) {
            return Err(option.wrong(format_args!("segment {name} is listed twice: list it once")));
        }
        listed.push(number);
    }
    Ok(listed)
}

fn letters(option: &Given) -> Result<Vec<Option<u8>>> {
    let output = |letter| match letter {
        '-' => Some(None),
        letter => segment(letter).map(Some),
    };
    let listed: Option<Vec<_>> = option.value.chars().map(output).collect();
    let mut listed = listed.unwrap_or_default();
    if listed.len() == SEGMENTS.len() - 1 && !listed.contains(&segment('p')) {
        listed.push(None);
    }
    let repeats = |(nth, it): (usize, &Option<u8>)| it.is_some() && listed[..nth].contains(it);
    if listed.len() != SEGMENTS.len() || listed.iter().enumerate().any(repeats) {
        return Err(option.wrong(format_args!(
            "write each letter of `{SEGMENTS}` once, with p for the decimal point, \
             and `-` for an output that has no LED. For alphanumeric digits, write 14, 16, or \
             names joined by `:`"
        )));
    }
    Ok(listed)
}

fn segment(letter: char) -> Option<u8> {
    let index = SEGMENTS.find(letter.to_ascii_lowercase())?;
    Some(index as u8)
}

/// The number of an output's name, from a to g, p or dp.
pub fn output(name: &str) -> Option<u8> {
    match name.eq_ignore_ascii_case("dp") {
        true => segment('p'),
        false => name.parse().ok().and_then(segment),
    }
}
