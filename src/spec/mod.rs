//! A spec string or a config file, turned into a checked description. Opens no device.

mod bus;
mod chip;
pub mod config;
mod encoding;
mod options;
mod resolve;
mod separators;
pub mod settings;
mod sharing;
mod syntax;
#[cfg(test)]
mod tests;
mod wiring;

use std::fmt::Display;
use std::path::PathBuf;
use std::time::Duration;

use crate::chip::{Chip, TimingOptions};
use crate::error::{Error, ErrorKind, Result};
use crate::layout::Wiring;
use crate::transport::LineName;

const MOST_BYTES: usize = 4096;
const MOST_CHIPS: usize = 16;

/// A panel: its chips from left to right.
#[derive(Clone, Debug)]
pub struct Spec {
    pub chips: Vec<ChipSpec>,
}

/// One chip, with every default filled in and every option checked against the chip.
#[derive(Clone, Debug)]
pub struct ChipSpec {
    pub chip: &'static Chip,
    pub bus: Bus,
    /// The 7-bit address, for a chip that is on I²C or simulated as if it were.
    pub address: Option<u8>,
    pub int: Option<LineName>,
    pub reset: Option<LineName>,
    pub timing: TimingOptions,
    pub wiring: Wiring,
    /// `None` is off. A chip that makes its own repeats ignores the times.
    pub repeat: Option<Repeat>,
    pub refresh: Option<Duration>,
    pub reset_every: Option<Duration>,
    /// This chip's part of the spec, which parses by itself to the same.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bus {
    I2c(PathBuf),
    Spi {
        path: PathBuf,
        three_wire: bool,
    },
    Gpio {
        cs: LineName,
        clk: LineName,
        dio: LineName,
    },
    /// The simulator in this process.
    Sim,
    /// A simulator that another process serves.
    SimSocket(PathBuf),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub delay: Duration,
    pub every: Duration,
}

impl Spec {
    /// Checks a literal spec. Reads neither the environment nor a file.
    pub fn parse(text: &str) -> Result<Self> {
        check_length(text)?;
        let text = encoding::plain(text);
        let parts = separators::split_chips(&text);
        let count = parts.len();
        if count > MOST_CHIPS {
            return Err(ErrorKind::Argument.because(format_args!(
                "a panel has at most {MOST_CHIPS} chips, not {count}: open the rest as another"
            )));
        }
        let chips = (1..).zip(parts).map(|(nth, part)| {
            chip::parse(part).map_err(|error| match count {
                1 => error,
                _ => error.within(format_args!("chip {nth} of {count}")),
            })
        });
        let chips = chips.collect::<Result<Vec<_>>>()?;
        sharing::check(&chips)?;
        Ok(Self { chips })
    }
}

fn check_length(text: &str) -> Result<()> {
    if text.len() > MOST_BYTES {
        let message = format!("the spec is longer than {MOST_BYTES} bytes: shorten it");
        return Err(ErrorKind::Argument.because(message));
    }
    Ok(())
}

fn mistake(message: impl Display) -> Error {
    ErrorKind::Spec.because(message)
}
