//! The option `segments`: which segment each output lights, and so the kind of digit.

use super::options::Given;
use crate::error::Result;
use crate::layout::Wiring;
use crate::text::Font;
use crate::text::font::SEGMENT_NAMES;

pub const LETTERS: &str = "abcdefgp";

/// The segment on each output in the usual wiring of a kind of digit.
pub fn usual(font: Font) -> Vec<Option<u8>> {
    let segments: &[u8] = match font {
        Font::Fourteen => &[0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 7],
        Font::Sixteen => &[0, 15, 1, 2, 3, 16, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 7],
        _ => &[0, 1, 2, 3, 4, 5, 6, 7],
    };
    segments.iter().copied().map(Some).collect()
}

/// What a segment is called on a kind of digit. One that is not split has no number.
pub fn name(font: Font, segment: u8) -> &'static str {
    match (font, SEGMENT_NAMES[usize::from(segment)]) {
        (Font::Sixteen, name) | (Font::Fourteen, name @ ("g1" | "g2")) => name,
        (_, name) => &name[..1],
    }
}

/// The value of the option for `wiring`.
pub(super) fn written(wiring: &Wiring) -> String {
    match (wiring.font, wiring.segments == usual(wiring.font)) {
        (Font::Fourteen, true) => "14".into(),
        (Font::Sixteen, true) => "16".into(),
        (font, _) => list(font, &wiring.segments),
    }
}

fn list(font: Font, segments: &[Option<u8>]) -> String {
    let names = segments
        .iter()
        .map(|it| it.map_or("-", |it| name(font, it)));
    Vec::from_iter(names).join(if font == Font::Seven { "" } else { ":" })
}

pub(super) fn parse(option: &Given) -> Result<(Font, Vec<Option<u8>>)> {
    let listed = match option.value {
        "14" => usual(Font::Fourteen),
        "16" => usual(Font::Sixteen),
        list if list.contains(':') => names(option)?,
        _ => letters(option)?,
    };
    let all = listed.iter().flatten().fold(0, |all, it| all | 1 << it);
    let mut fonts = [Font::Seven, Font::Fourteen].into_iter();
    let font = fonts.find(|font| all & !font.segments() == 0);
    Ok((font.unwrap_or(Font::Sixteen), listed))
}

fn names(option: &Given) -> Result<Vec<Option<u8>>> {
    let mut listed = Vec::new();
    for name in option
        .value
        .split(':')
        .map(|name| name.trim().to_ascii_lowercase())
    {
        let named = SEGMENT_NAMES.iter().position(|&known| known == name);
        let number = named.map(|number| number as u8).or(output(&name));
        if number.is_none() && name != "-" {
            let all = list(Font::Sixteen, &usual(Font::Sixteen));
            return Err(option.wrong(format_args!(
                "`{name}` is not a segment: use a, d, g, the names in `{all}`, or `-` for none"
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
    if listed.len() == LETTERS.len() - 1 && !listed.contains(&segment('p')) {
        listed.push(None);
    }
    let repeats = |(nth, it): (usize, &Option<u8>)| it.is_some() && listed[..nth].contains(it);
    if listed.len() != LETTERS.len() || listed.iter().enumerate().any(repeats) {
        return Err(option.wrong(format_args!(
            "write each letter of `{LETTERS}` once, with p for the decimal point, \
             and `-` for an output that has no LED. For alphanumeric digits, write 14, 16, or \
             names joined by `:`"
        )));
    }
    Ok(listed)
}

fn segment(letter: char) -> Option<u8> {
    let index = LETTERS.find(letter.to_ascii_lowercase())?;
    Some(index as u8)
}

/// The number of an output's name, from a to g, p or dp.
pub(super) fn output(name: &str) -> Option<u8> {
    match name.eq_ignore_ascii_case("dp") {
        true => segment('p'),
        false => name.parse().ok().and_then(segment),
    }
}
