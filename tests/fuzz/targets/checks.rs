//! What must hold for any input, in more than one target.

use std::collections::HashSet;

use zlg::tooling::probe::Internals;
use zlg::tooling::wiring::Layout;
use zlg::{Error, ErrorKind, Result, Spec};

/// An error is of an expected kind, and safe to print or hand to C.
pub fn check_error(error: &Error, kinds: &[ErrorKind]) {
    assert!(kinds.contains(&error.kind()), "{error:?}");
    assert!(!error.to_string().contains(char::is_control), "{error:?}");
}

/// A spec is refused cleanly, or describes a panel that can be built.
pub fn check_spec(result: Result<Spec>) {
    let chips = match result {
        Ok(spec) => spec.chips().to_vec(),
        Err(error) => return check_error(&error, &[ErrorKind::Spec, ErrorKind::Argument]),
    };
    assert!((1..=16).contains(&chips.len()));
    for chip in &chips {
        let again = Spec::parse(chip.text()).expect("a chip's text parses by itself");
        assert_eq!(format!("{:?}", again.chips()), format!("{:?}", [chip]));
        if let Some(timing) = chip.chip().three_wire {
            assert!(!timing(chip.timing()).pulse.is_zero());
        }
    }

    let layout = Layout::new(chips.iter().map(|chip| (chip.chip(), chip.wiring())));
    assert!(layout.digits.len() <= 768);
    let named: usize = chips.iter().map(|chip| chip.wiring().leds.len()).sum();
    assert_eq!(
        layout.indicators.len(),
        named,
        "an indicator LED has no pin"
    );
    let segments = layout
        .digits
        .iter()
        .flat_map(|digit| digit.leds.iter().copied())
        .flatten();
    let pixels = layout.pixels.iter().copied().flatten();
    let indicators = layout.indicators.iter().map(|(_, led)| *led);
    let mut seen = HashSet::new();
    for led in segments.chain(pixels).chain(indicators) {
        assert!(led.address < chips[usize::from(led.chip)].chip().addresses);
        assert!(
            seen.insert((led.chip, led.address, led.mask)),
            "{led:?} has two uses"
        );
    }
}
