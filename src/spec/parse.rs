//! A whole spec: its chips, and the checks between them.

use std::fmt;
use std::str::FromStr;

use super::{Bus, ChipSpec, Spec, chip, edit, encoding, matrix, separators, sharing};
use crate::error::{Error, ErrorKind, Result};

pub const MOST_BYTES: usize = 4096;
const MOST_CHIPS: usize = 16;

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
        sharing::check_font(&chips)?;
        for (chip, simulator) in chips.iter_mut().zip(simulators) {
            if let Some(simulator) = simulator {
                chip::simulate(chip, simulator);
            }
        }
        sharing::check(&chips)?;
        Ok(Self { chips })
    }

    /// The same panel, with each chip simulated in this process as the option `sim` does.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,i2c=1,digits=4")?.simulated();
    /// assert_eq!(spec.to_string(), "zlg7290,i2c=1,digits=4,sim");
    /// assert_eq!(zlg::Panel::from_spec(spec)?.digits(), 4);
    /// # Ok::<(), zlg::Error>(())
    /// ```
    #[must_use]
    pub fn simulated(mut self) -> Self {
        for spec in &mut self.chips {
            spec.text = edit::changed(spec, "sim", &["sim".into()]);
            chip::simulate(spec, Bus::Sim);
        }
        self
    }
}

/// The same as [`Spec::parse`].
impl FromStr for Spec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

/// A text that parses to the same spec.
///
/// ```
/// let spec: zlg::Spec = "zlg7290,i2c=1+fzh216,spi=0.0".parse()?;
/// assert_eq!(spec.to_string(), "zlg7290,i2c=1 + fzh216,spi=0.0");
/// # Ok::<(), zlg::Error>(())
/// ```
impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Vec::from_iter(self.chips.iter().map(ChipSpec::text)).join(" + "))
    }
}

pub fn check_length(text: &str) -> Result<()> {
    if text.len() > MOST_BYTES {
        let message = format!("the spec is longer than {MOST_BYTES} bytes: shorten it");
        return Err(ErrorKind::Argument.because(message));
    }
    Ok(())
}
