//! The options of a dot matrix.

use super::options::{Given, Options, whole};
use super::{ChipSpec, mistake};
use crate::chip::Chip;
use crate::error::Result;
use crate::layout::{Matrix, Wiring};

/// `wiring` tells whether the chip drives common anodes.
pub fn parse(chip: &Chip, options: &Options, wiring: &Wiring) -> Result<Option<Matrix>> {
    let Some(option) = options.get("matrix") else {
        for name in ["fold", "rotate", "mirror", "columns"] {
            options.refuse(name, "it is only for a `matrix`")?;
        }
        return Ok(None);
    };
    for name in ["digits", "segments", "colons"] {
        options.refuse(name, "it is for digits, and not for a `matrix`")?;
    }
    let (width, height) = option
        .value
        .split_once(['x', 'X', '×', '*'])
        .unwrap_or_default();
    let size = whole(width, 1..=u16::MAX).zip(whole(height, 1..=u8::MAX));
    let wrong = || option.wrong("write the columns and rows as wired, as in `matrix=8x8`");
    let (width, height) = size.ok_or_else(wrong)?;
    let fold = options.read("fold", |option| {
        let advice = format!("write the first column of the second part, under {width}");
        whole(option.value, 1..=width - 1).ok_or_else(|| option.wrong(advice))
    })?;
    let matrix = Matrix {
        width,
        height,
        fold: fold.unwrap_or(width),
        turns: options.read("rotate", turns)?.unwrap_or(0),
        mirror: options.get("mirror").is_some(),
    };
    let (name, (rows, outputs)) = (chip.name, wiring.limits(chip, usize::MAX));
    if matrix.rows() > rows.into() || matrix.fold > outputs.into() {
        return Err(option.wrong(format_args!(
            "it needs {} rows of {} outputs, and {name} has at most {rows} rows and {outputs} \
             outputs: give the size as wired, and see `fold` and `rotate`",
            matrix.rows(),
            matrix.fold
        )));
    }
    Ok(Some(matrix))
}

/// The output of each of the `count` columns, of which there are `outputs`.
pub fn columns(options: &Options, count: u8, outputs: u8) -> Result<Vec<u8>> {
    let option = match options.get("columns") {
        None => return Ok((0..count).collect()),
        Some(option) if option.is("reverse") => return Ok((0..count).rev().collect()),
        Some(option) => option,
    };
    let (mut columns, last) = (Vec::new(), outputs - 1);
    for item in option.value.split(':') {
        let advice = format!("write outputs from 0 to {last}, as in `columns=1:2:3:4:5:6:7:0`");
        let output = whole(item, 0..=last).ok_or_else(|| option.wrong(advice))?;
        if columns.contains(&output) {
            return Err(option.wrong(format_args!(
                "output {output} is listed twice: list it once"
            )));
        }
        columns.push(output);
    }
    if columns.len() != usize::from(count) {
        return Err(option.wrong(format_args!(
            "it lists {} outputs, not {count}: list one for each column, up to any fold",
            columns.len()
        )));
    }
    Ok(columns)
}

fn turns(option: &Given) -> Result<u8> {
    let turns = ["0", "90", "180", "270"]
        .iter()
        .position(|it| option.is(it));
    let wrong = || option.wrong("write 90, 180 or 270, in degrees clockwise");
    turns.map(|turns| turns as u8).ok_or_else(wrong)
}

/// Checks that the chips' displays make one matrix, or none.
pub fn check_joined(chips: &[ChipSpec]) -> Result<()> {
    let displays = (1..)
        .zip(chips)
        .filter(|(_, it)| !it.wiring.order.is_empty());
    let mut heights = displays.map(|(nth, it)| (nth, it.wiring.matrix.map(|it| it.size().height)));
    let Some((first, height)) = heights.next() else {
        return Ok(());
    };
    match heights
        .find(|other| other.1 != height)
        .map(|(nth, other)| (nth, height.zip(other)))
    {
        None => Ok(()),
        Some((nth, Some((height, other)))) => Err(mistake(format_args!(
            "the matrices of chips {first} and {nth} are {height} and {other} pixels high: joined \
             matrices must have the same height"
        ))),
        Some((nth, None)) => Err(mistake(format_args!(
            "only one of chips {first} and {nth} has a `matrix`, and a panel cannot mix matrices \
             and digits: open them as two panels"
        ))),
    }
}
