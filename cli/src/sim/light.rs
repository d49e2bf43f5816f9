//! Which of a chip's LEDs are lit at one moment.

use std::time::Duration;

use zlg::tooling::sim::View;
use zlg::tooling::wiring::Led;

/// The lamp test flashes at its own pace.
const TEST_TIME: (Duration, Duration) = (Duration::from_millis(500), Duration::from_millis(500));

pub struct Light {
    pub view: View,
    /// Whatever blinks is in the lit part of its period.
    is_lit_phase: bool,
    /// How long until that changes, if anything blinks.
    pub lasts: Option<Duration>,
}

impl Light {
    pub fn new(view: View, time: Duration) -> Self {
        let (on, off) = if view.test {
            TEST_TIME
        } else {
            view.blink_time
        };
        let phase = Duration::from_nanos((time.as_nanos() % (on + off).as_nanos()) as u64);
        let is_lit_phase = phase < on;
        let phase_end = if is_lit_phase { on } else { on + off };
        Self {
            lasts: (view.test || view.blink != 0).then(|| phase_end - phase),
            is_lit_phase,
            view,
        }
    }

    pub fn is_on(&self, led: Led) -> bool {
        let blinks = self.view.test || self.view.blink >> led.address & 1 == 1;
        let is_lit = self.view.lit()[usize::from(led.address)] & led.mask != 0;
        is_lit && (self.is_lit_phase || !blinks)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MS: Duration = Duration::from_millis(1);

    /// Whether segment a of digit address 1 is lit at 0 ms and at 700 ms, after `change`.
    fn lit(change: impl Fn(&mut View)) -> [bool; 2] {
        let led = Led {
            chip: 0,
            address: 1,
            mask: 1,
        };
        [0, 700].map(|time| Light::new(view(&change), MS * time).is_on(led))
    }

    fn view(change: impl Fn(&mut View)) -> View {
        let mut view = View {
            ram: [1; 48],
            blink: 0,
            blank: 0,
            scanned: 0xff,
            blink_time: (MS * 600, MS * 200),
            on: true,
            level: None,
            test: false,
        };
        change(&mut view);
        view
    }

    #[test]
    fn only_a_digit_that_is_selected_blinks() {
        assert_eq!(lit(|view| view.blink = 0b10), [true, false]);
        assert_eq!(lit(|view| view.blink = 0b01), [true, true]);
    }

    #[test]
    fn a_digit_is_dark_when_blanked_unscanned_or_switched_off() {
        assert_eq!(lit(|view| view.blank = 0b10), [false, false]);
        assert_eq!(lit(|view| view.scanned = 0b01), [false, false]);
        assert_eq!(lit(|view| view.on = false), [false, false]);
    }

    #[test]
    fn the_lamp_test_flashes_what_is_not_set() {
        assert_eq!(
            lit(|view| (view.test, view.ram[1]) = (true, 0)),
            [true, false]
        );
    }

    #[test]
    fn only_a_blink_needs_another_look() {
        let lasts = |blink| Light::new(view(|view| view.blink = blink), MS * 700).lasts;
        assert_eq!([lasts(0), lasts(1)], [None, Some(MS * 100)]);
    }
}
