//! A spec string or a config file, turned into a checked description. Opens no device.

mod bus;
mod chip;
#[doc(hidden)]
pub mod config;
mod continuation;
mod encoding;
mod equality;
mod facts;
mod keys;
mod matrix;
mod options;
mod privilege;
mod resolve;
mod segments;
mod separators;
#[doc(hidden)]
pub mod settings;
mod sharing;
mod syntax;
#[cfg(test)]
mod tests;
mod wiring;

use std::fmt::Display;
use std::path::PathBuf;
use std::time::Duration;

pub(crate) use keys::KeyNames;

use crate::chip::{CHIPS, Chip, TimingOptions};
use crate::error::{Error, ErrorKind, Result};
use crate::layout::Wiring;
use crate::transport::LineName;

const MOST_BYTES: usize = 4096;
const MOST_CHIPS: usize = 16;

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
///
/// ```
/// for chip in zlg::Spec::parse("zlg7290,i2c=1 + fzh216,spi=0.0")?.chips() {
///     println!("{} has the keys {:?}", chip.name(), chip.key_numbers());
/// }
/// # Ok::<(), zlg::Error>(())
/// ```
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

#[doc(hidden)]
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
    /// Checks a literal spec. It reads neither the environment nor a file.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Spec`] if the text has a mistake, and [`ErrorKind::Argument`] if it has more
    /// than 4096 bytes or 16 chips.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(zlg::Spec::parse("zlg7290,i2c=1,digits=4").is_ok());
    /// let error = zlg::Spec::parse("zlg7290,i2c=1,digit=4").unwrap_err();
    /// assert!(error.to_string().contains("did you mean `digits`?"));
    /// ```
    pub fn parse(text: &str) -> Result<Self> {
        check_length(text)?;
        let text = encoding::plain(text);
        let parts = separators::split_chips(&text);
        let count = parts.len();
        if count > MOST_CHIPS {
            return Err(ErrorKind::Argument.because(format_args!(
                "a panel has at most {MOST_CHIPS} chips, not {count}: open the rest as another \
                 panel"
            )));
        }
        let chips = (1..).zip(parts).map(|(nth, part)| {
            chip::parse(part).map_err(|error| match count {
                1 => error,
                _ => error.within(format_args!("chip {nth} of {count}")),
            })
        });
        let (mut chips, simulators): (Vec<_>, Vec<_>) = chips.collect::<Result<_>>()?;
        // Both as wired and as simulated, so that a spec which passes a test also passes without `sim`.
        sharing::check(&chips)?;
        matrix::check_joined(&chips)?;
        for (chip, simulator) in chips.iter_mut().zip(simulators) {
            if let Some(simulator) = simulator {
                chip::simulate(chip, simulator);
            }
        }
        sharing::check(&chips)?;
        Ok(Self { chips })
    }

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
///
/// ```
/// for name in zlg::chip_names() {
///     zlg::Panel::open(&format!("{name},sim"))?.text("8")?;
/// }
/// # Ok::<(), zlg::Error>(())
/// ```
pub fn chip_names() -> impl Iterator<Item = &'static str> {
    CHIPS.iter().map(|chip| chip.name)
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
