//! The display calls that leave the digits' content, and a scroll, alone.

use std::time::Duration;

use super::{LONGEST_TIME, refuse};
use crate::Panel;
use crate::chip::BlinkTime;
use crate::clock::millis;
use crate::error::{ErrorKind, Result};

/// Blinking faster than this in software would hold the bus, and look like dimming.
const SHORTEST_BLINK: Duration = millis(20);

impl Panel {
    /// Switches the lone LED that the spec names with `led.NAME`.
    pub fn set_led(&self, name: &str, on: bool) -> Result<()> {
        self.edit(|picture| picture.set_led(name, on))
    }

    /// Makes `count` positions blink, or stop. The setting stays when their content changes.
    pub fn set_blink(&self, position: usize, count: usize, on: bool) -> Result<()> {
        self.edit(|picture| {
            picture.mark(picture.field(position, count)?, on, |state| {
                &mut state.blink
            });
            Ok(())
        })
    }

    /// Sets the times of a blink, to the nearest that each chip can do.
    ///
    /// # Errors
    ///
    /// [`Unsupported`](ErrorKind::Unsupported) without [`Features::blink_time`](crate::Features).
    pub fn set_blink_time(&self, lit: Duration, dark: Duration) -> Result<()> {
        let [lit, dark] = [lit, dark].map(|time| time.clamp(SHORTEST_BLINK, LONGEST_TIME));
        self.edit(|picture| {
            if let Some(part) = picture
                .layout
                .parts
                .iter()
                .find(|part| !part.chip.caps.blink_time)
            {
                let name = part.chip.name;
                return Err(ErrorKind::Unsupported.because(format_args!(
                    "{name} blinks at a fixed rate, set by its crystal"
                )));
            }
            picture.blink_time = BlinkTime { lit, dark };
            for state in &mut picture.chips {
                state.blink_time = Some(picture.blink_time);
            }
            Ok(())
        })
    }

    /// Whether this library is doing a blink that the chip cannot, which ends with the panel.
    pub fn blinks_in_software(&self) -> bool {
        self.with(|engine| Ok(engine.blinker.due().is_some()))
            .unwrap_or(false)
    }

    /// Hides `count` positions, or shows them again. Their content is kept.
    pub fn set_blank(&self, position: usize, count: usize, on: bool) -> Result<()> {
        self.edit(|picture| {
            picture.mark(picture.field(position, count)?, on, |state| {
                &mut state.blank
            });
            Ok(())
        })
    }

    /// 0 is dark, and 1 to 100 is lit on every chip. One that can dim takes its nearest level.
    pub fn set_brightness(&self, percent: u8) -> Result<()> {
        if percent > 100 {
            return refuse(format_args!("brightness {percent} is outside 0 to 100"));
        }
        self.edit(|picture| {
            for state in &mut picture.chips {
                (state.on, state.brightness) = (
                    percent > 0,
                    if percent > 0 {
                        percent
                    } else {
                        state.brightness
                    },
                );
            }
            Ok(())
        })
    }

    /// Lights every LED, or brings the content back.
    pub fn test(&self, on: bool) -> Result<()> {
        self.edit(|picture| {
            for state in &mut picture.chips {
                state.test = on;
            }
            Ok(())
        })
    }
}
