//! A whole spec: its chips, and the checks between them.

use super::{Spec, chip, encoding, matrix, separators, sharing};
use crate::error::{ErrorKind, Result};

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
        for (chip, simulator) in chips.iter_mut().zip(simulators) {
            if let Some(simulator) = simulator {
                chip::simulate(chip, simulator);
            }
        }
        sharing::check(&chips)?;
        Ok(Self { chips })
    }
}

pub fn check_length(text: &str) -> Result<()> {
    if text.len() > MOST_BYTES {
        let message = format!("the spec is longer than {MOST_BYTES} bytes: shorten it");
        return Err(ErrorKind::Argument.because(message));
    }
    Ok(())
}
