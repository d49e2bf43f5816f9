//! The calls for indicator LEDs. A name may stand for several.

use super::refuse;
use crate::error::Result;
use crate::panel::Panel;
use crate::picture::LedState;
use crate::text::{Value, brief};

impl Panel {
    /// Switches the indicator LED, or all of those, that the spec names with `led.NAME`.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if no LED has that name, or a [bus
    /// error](Self#errors).
    pub fn set_led(&self, name: &str, on: bool) -> Result<()> {
        self.set_leds(name, 1.0, on.into())
    }

    /// Makes an indicator LED blink until it is next set. The library does it, for as long as the
    /// panel is open.
    ///
    /// # Errors
    ///
    /// As for [`set_led`](Self::set_led).
    pub fn blink_led(&self, name: &str) -> Result<()> {
        self.set_leds(name, 1.0, LedState::Blinking)
    }

    /// Lights a share of the LEDs with this name, from the first on, rounded to the nearest.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim,digits=4,led.bar=6:7")?;
    /// panel.set_level("bar", 0.25)?; // 4 of its 16 LEDs
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`set_led`](Self::set_led), and [`Argument`](crate::ErrorKind::Argument) if
    /// `fraction` is outside 0 to 1.
    pub fn set_level(&self, name: &str, fraction: f64) -> Result<()> {
        if !(0.0..=1.0).contains(&fraction) {
            let level = brief(Value::Float(fraction));
            return refuse(format_args!("level {level} is outside 0 to 1"));
        }
        self.set_leds(name, fraction, LedState::On)
    }

    fn set_leds(&self, name: &str, share: f64, state: LedState) -> Result<()> {
        self.edit(|scene| scene.picture.content.set_leds(name, share, state))
    }
}
