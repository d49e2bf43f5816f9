//! A spec string or a config file, turned into a checked description. Opens no device.

mod bus;
mod chip;
pub mod config;
mod continuation;
pub mod edit;
mod encoding;
mod equality;
mod facts;
mod font;
mod keys;
mod matrix;
mod options;
mod parse;
pub mod privilege;
mod resolve;
pub mod segments;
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

use font::FontChoice;
pub(crate) use keys::KeyNames;

use crate::chip::{CHIPS, Chip, TimingOptions};
use crate::error::{Error, ErrorKind};
use crate::layout::Wiring;
use crate::transport::LineName;

/// A checked description of a panel. Reading one opens no device.
///
/// A tool reads a spec to learn about a panel, and then hands it to
/// [`Panel::from_spec`](crate::Panel::from_spec).
///
/// ```
/// let spec = zlg::Spec::resolve("zlg7290,sim,led.wifi=7.p")?;
/// let has_wifi = spec.chips()[0].led_names().any(|name| name == "wifi");
/// let panel = zlg::Panel::from_spec(spec)?;
/// if has_wifi {
///     panel.set_led("wifi", true)?;
/// }
/// # Ok::<(), zlg::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    pub(crate) chips: Vec<ChipSpec>,
}

/// One chip of a [`Spec`], with every default filled in and every option checked against the chip.
#[derive(Clone, Debug)]
pub struct ChipSpec {
    pub(crate) chip: &'static Chip,
    pub(crate) bus: Bus,
    /// The 7-bit I²C address, for a chip that is on I²C or simulated as if it were.
    pub(crate) address: Option<u8>,
    pub(crate) int: Option<LineName>,
    pub(crate) reset: Option<LineName>,
    pub(crate) timing: TimingOptions,
    pub(crate) wiring: Wiring,
    /// It is for the whole panel.
    pub(crate) font: Option<FontChoice>,
    pub(crate) key_names: KeyNames,
    /// In percent: what a new handle starts with, and a reset returns to.
    pub(crate) brightness: u8,
    /// `None` is off. A chip that makes its own repeats ignores the times.
    pub(crate) repeat: Option<Repeat>,
    pub(crate) refresh: Option<Duration>,
    pub(crate) reset_every: Option<Duration>,
    /// This chip's part of the spec, which parses by itself to the same.
    pub(crate) text: String,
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
    /// A simulator that another process serves, at this Unix socket.
    SimSocket(PathBuf),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub delay: Duration,
    pub every: Duration,
}

impl Spec {
    /// The chips, from left to right. There is at least one.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,i2c=1 + zlg72128,i2c=1")?;
    /// assert_eq!(spec.chips().len(), 2);
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn chips(&self) -> &[ChipSpec] {
        &self.chips
    }
}

/// The name of each chip that this version drives, without aliases.
pub fn chip_names() -> impl Iterator<Item = &'static str> {
    CHIPS.iter().map(|chip| chip.name)
}

fn mistake(message: impl Display) -> Error {
    ErrorKind::Spec.because(message)
}
