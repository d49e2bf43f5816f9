//! When two specs describe the same panel.

use super::ChipSpec;
use crate::layout::Wiring;

/// Two are equal if they mean the same, however they were written.
///
/// ```
/// let spec = zlg::Spec::parse("zlg7290,i2c=1,led.a=7.a,led.b=7.b")?;
/// let again = "ZLG7290B, led.b=7.b, led.a=7.a, i2c=/dev/i2c-1, digits=8";
/// assert_eq!(spec, zlg::Spec::parse(again)?);
/// assert_ne!(spec, zlg::Spec::parse("zlg7290,i2c=1")?);
/// # Ok::<(), zlg::Error>(())
/// ```
impl PartialEq for ChipSpec {
    fn eq(&self, other: &Self) -> bool {
        // Every field is named, so that a new one cannot be forgotten.
        let Self {
            chip,
            bus,
            address,
            int,
            reset,
            timing,
            wiring,
            font,
            key_names: _,
            brightness,
            repeat,
            refresh,
            reset_every,
            text: _,
        } = self;
        (chip.name, bus, address) == (other.chip.name, &other.bus, &other.address)
            && (int, reset, timing) == (&other.int, &other.reset, &other.timing)
            && (brightness, repeat, font) == (&other.brightness, &other.repeat, &other.font)
            && (refresh, reset_every) == (&other.refresh, &other.reset_every)
            && in_order(wiring) == in_order(&other.wiring)
            && self
                .key_numbers()
                .all(|key| self.key_name(key) == other.key_name(key))
    }
}

fn in_order(wiring: &Wiring) -> Wiring {
    let mut wiring = wiring.clone();
    wiring.leds.sort_by(|a, b| a.name.cmp(&b.name));
    wiring
}
