//! Which panel a command is for.

use zlg::{ChipSpec, Spec};

use crate::error::Result;

pub const NO_PANEL: &str = "no panel is given: name one with -p, as in `-p zlg7290,i2c=1`, set \
                            $ZLG_PANEL, or add `default = SPEC` to zlg.conf";

/// The panel that is given, or else the configured one.
pub fn chosen(given: Option<&str>) -> zlg::Result<Option<Spec>> {
    given.map_or_else(Spec::configured, |given| Spec::resolve(given).map(Some))
}

/// The panel of a command that has no use for a simulated stand-in.
pub fn required(given: Option<&str>) -> Result<Spec> {
    Ok(chosen(given)?.ok_or(NO_PANEL)?)
}

pub fn is_simulated(spec: &Spec) -> bool {
    spec.chips().iter().any(ChipSpec::is_simulated_in_process)
}
