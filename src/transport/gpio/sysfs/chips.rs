//! Finds a line's number in sysfs. Claims nothing.

use std::fs;
use std::path::Path;

use super::CLASS;
use crate::error::{ErrorKind, Result, nearest};
use crate::transport::LineName;
use crate::transport::gpio::find::{chip_number, chip_paths};

pub struct Chip {
    pub label: String,
    /// The number of its first line.
    pub base: u32,
    pub line_count: u32,
}

impl Chip {
    fn read(folder: &Path) -> Option<Self> {
        let text = |file| fs::read_to_string(folder.join(file)).ok();
        Some(Self {
            base: text("base")?.trim_end().parse().ok()?,
            line_count: text("ngpio")?.trim_end().parse().ok()?,
            label: text("label")?.trim_end().into(),
        })
    }

    fn has(&self, number: u32) -> bool {
        number >= self.base && number - self.base < self.line_count
    }
}

/// Every chip, in no order.
pub fn chips() -> Vec<Chip> {
    let entries = fs::read_dir(CLASS).into_iter().flatten().flatten();
    Vec::from_iter(entries.filter_map(|entry| Chip::read(&entry.path())))
}

/// The line's number, or `None` if it is for the character device to find.
pub fn number(name: &LineName) -> Result<Option<u32>> {
    let place = match name {
        LineName::Offset { chip, offset } => Some((chip.as_str(), *offset)),
        LineName::Name(_) => None,
    };
    match place {
        Some(("sysfs", number)) => existing(number).map(Some),
        Some((path, _)) if path.contains('/') && Path::new(path).exists() => Ok(None),
        _ if !chip_paths().is_empty() || chips().is_empty() => Ok(None),
        // The N of a gpiochipN in sysfs is another number, so that could drive the wrong pin.
        Some((label, offset)) if !label.starts_with('/') && chip_number(label).is_none() => {
            by_label(label, offset).map(Some)
        }
        _ => Err(ErrorKind::NoDevice.because(format_args!(
            "no GPIO line {name}, since this system has no /dev/gpiochipN: write the line as \
             LABEL:OFFSET or sysfs:NUMBER; `zlgctl doctor` lists both"
        ))),
    }
}

fn existing(number: u32) -> Result<u32> {
    let advice = match &chips()[..] {
        chips if chips.iter().any(|chip| chip.has(number)) => return Ok(number),
        [] => "this kernel has no GPIO chips in sysfs, so write the line's name or CHIP:OFFSET",
        _ => "`zlgctl doctor` lists the numbers",
    };
    Err(ErrorKind::NoDevice.because(format_args!("no GPIO line sysfs:{number}: {advice}")))
}

fn by_label(label: &str, offset: u32) -> Result<u32> {
    let chips = chips();
    let mut matches = chips.iter().filter(|chip| chip.label == label);
    match (matches.next(), matches.next()) {
        (Some(chip), None) if offset < chip.line_count => Ok(chip.base + offset),
        (Some(chip), None) => Err(ErrorKind::NoDevice.because(format_args!(
            "no GPIO line {label}:{offset}: that chip has {} lines, counted from 0",
            chip.line_count
        ))),
        (Some(_), Some(_)) => Err(ErrorKind::Spec.because(format_args!(
            "more than one GPIO chip is called `{label}`: write the line as sysfs:NUMBER; \
             `zlgctl doctor` lists the numbers"
        ))),
        (None, _) => {
            let guess = nearest(label, chips.iter().map(|chip| chip.label.as_str()));
            let guess = guess.map(|label| format!("did you mean `{label}`? "));
            Err(ErrorKind::NoDevice.because(format_args!(
                "no GPIO chip is called `{label}`: {}`zlgctl doctor` lists them",
                guess.unwrap_or_default()
            )))
        }
    }
}
