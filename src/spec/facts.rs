//! What a program can ask about one chip of a spec.

use std::ops::RangeInclusive;
use std::path::Path;

use super::{Bus, ChipSpec};
use crate::chip::Keys;

impl ChipSpec {
    /// One of [`chip_names`](crate::chip_names), whichever alias the spec used.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("HD7279A,spi=0.0")?;
    /// assert_eq!(spec.chips()[0].name(), "zlg7289a");
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn name(&self) -> &'static str {
        self.chip.name
    }

    /// This chip's part of the spec, which parses by itself to the same chip.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,i2c=1 + fzh216,spi=0.0")?;
    /// assert_eq!(spec.chips()[1].text(), "fzh216,spi=0.0");
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its 7-bit I²C address, if it is on I²C or simulated as if it were.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,i2c=1")?;
    /// assert_eq!(spec.chips()[0].address(), Some(0x38));
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn address(&self) -> Option<u8> {
        self.address
    }

    /// Whether it is simulated inside the process that opens it, where nothing else can see it.
    ///
    /// That is not so for a chip that has a [`sim_socket`](Self::sim_socket).
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,sim + zlg7290,sim=/run/zlg.sock")?;
    /// assert!(spec.chips()[0].is_simulated_in_process());
    /// assert!(!spec.chips()[1].is_simulated_in_process());
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn is_simulated_in_process(&self) -> bool {
        self.bus == Bus::Sim
    }

    /// The Unix socket of `sim=PATH`, at which another process simulates it.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,sim=/run/zlg.sock")?;
    /// assert_eq!(spec.chips()[0].sim_socket(), Some("/run/zlg.sock".as_ref()));
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn sim_socket(&self) -> Option<&Path> {
        match &self.bus {
            Bus::SimSocket(path) => Some(path),
            _ => None,
        }
    }

    /// The names of its indicator LEDs, each once and in lower case.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,i2c=1,digits=4,led.WiFi=4.a")?;
    /// assert!(spec.chips()[0].led_names().eq(["wifi"]));
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn led_names(&self) -> impl Iterator<Item = &str> {
        let lists = self.wiring.leds.chunk_by(|a, b| a.name == b.name);
        lists.map(|list| list[0].name.as_str())
    }

    /// The numbers that the datasheet gives its keys, as in [`KeyEvent::key`](crate::KeyEvent::key).
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,i2c=1")?;
    /// assert_eq!(spec.chips()[0].key_numbers(), 1..=64);
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn key_numbers(&self) -> RangeInclusive<u8> {
        self.chip.key_numbers.clone()
    }

    /// The name that `key.NAME=NUMBER` gives to `key`, in lower case.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,i2c=1,key.Enter=3")?;
    /// assert_eq!(spec.chips()[0].key_name(3), Some("enter"));
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn key_name(&self, key: u8) -> Option<&str> {
        self.key_names.get(key)
    }

    /// Whether a press of `key` is followed by a release. Some chips report only a function key's.
    ///
    /// ```
    /// let spec = zlg::Spec::parse("zlg7290,i2c=1")?;
    /// assert!(!spec.chips()[0].reports_release(1));
    /// assert!(spec.chips()[0].reports_release(57));
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn reports_release(&self, key: u8) -> bool {
        match self.chip.keys {
            Keys::Latched { first_function_key } => key >= first_function_key,
            Keys::Held | Keys::Scanned { .. } => true,
        }
    }
}
