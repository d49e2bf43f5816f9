//! Random overlapping presses. With INT and without, the events must be those of a plain model.

use proptest::prelude::*;

use super::every_bus;
use super::key_rig::Rig;
use crate::Action::{self, Press, Release, Repeat};
use crate::chip::{Chip, Keys, bit};
use crate::sim::Fault;
use crate::transport::Protocol;

/// So few that presses overlap often.
const FINGERS: usize = 4;
/// Outlasts the delay before a repeat, which all the short waits of a case together do not.
const LONG_WAIT: u64 = 2300;

/// A key, what it did, and the modifiers.
type Event = (u8, Action, u8);

/// A finger goes down or comes up, and then some milliseconds pass.
#[derive(Clone, Debug)]
struct Step {
    finger: usize,
    wait: u64,
    function_key_reads_00: bool,
}

fn step() -> impl Strategy<Value = Step> {
    let wait = prop_oneof![9 => 60..150_u64, 1 => Just(LONG_WAIT)];
    (0..FINGERS, wait, prop::bool::weighted(0.2)).prop_map(|(finger, wait, zeros)| Step {
        finger,
        wait,
        function_key_reads_00: zeros,
    })
}

/// The lowest two keys and the highest two, which are function keys on a chip that has them.
fn key_under(finger: usize, chip: &Chip) -> u8 {
    let (first, last) = (*chip.key_numbers.start(), *chip.key_numbers.end());
    [first, first + 1, last - 1, last][finger]
}

/// The presses and releases that a chip's keys must give.
struct Model {
    keys: Keys,
    down: Vec<u8>,
    /// The keys that are down and whose press has been reported.
    pressed: Vec<u8>,
    /// The ordinary key that a latching chip will repeat.
    repeating: Option<u8>,
    events: Vec<Event>,
}

impl Model {
    fn new(keys: Keys) -> Self {
        Self {
            keys,
            down: Vec::new(),
            pressed: Vec::new(),
            repeating: None,
            events: Vec::new(),
        }
    }

    fn function_bit(&self, key: u8) -> u8 {
        let Keys::Latched { first_function_key } = self.keys else {
            return 0;
        };
        key.checked_sub(first_function_key).map_or(0, bit) as u8
    }

    fn report(&mut self, key: u8, action: Action) {
        let modifiers = self.down.iter().map(|&key| self.function_bit(key)).sum();
        self.events.push((key, action, modifiers));
        self.pressed.retain(|&other| other != key);
        self.pressed.extend((action == Press).then_some(key));
    }

    /// Moves `key`, and returns whether it is now down.
    fn toggle(&mut self, key: u8) -> bool {
        let down = !self.down.contains(&key);
        self.down.retain(|&other| other != key);
        self.down.extend(down.then_some(key));
        if matches!(self.keys, Keys::Latched { .. }) {
            let is_ordinary = self.function_bit(key) == 0;
            if down {
                self.report(key, Press);
                self.repeating = is_ordinary.then_some(key).or(self.repeating);
            } else if is_ordinary {
                self.repeating.take_if(|held| *held == key);
            } else if self.pressed.contains(&key) {
                self.report(key, Release);
            }
        }
        down
    }

    fn start_watching(&mut self) {
        self.events.clear();
        self.pressed.clear();
        self.wait(0);
    }

    fn wait(&mut self, time: u64) {
        let mut seen = self.down.clone();
        seen.sort_unstable();
        match self.keys {
            Keys::Held => seen.truncate(1),
            Keys::Scanned { .. } => {}
            Keys::Latched { .. } => {
                seen = self.pressed.clone();
                seen.extend(self.repeating.filter(|_| time == LONG_WAIT));
            }
        }
        for key in self.pressed.clone() {
            if !seen.contains(&key) {
                self.report(key, Release);
            }
        }
        for key in seen {
            if !self.pressed.contains(&key) {
                self.report(key, Press);
            }
        }
    }
}

/// Repeats depend on when the polls fall, so this checks that each has its press and drops it.
fn presses_and_releases(rig: &Rig) -> Vec<Event> {
    let mut events: Vec<Event> = Vec::new();
    while let Some(event) = rig.queue.pop().unwrap() {
        if event.action == Repeat {
            let last = events.iter().rfind(|earlier| earlier.0 == event.key);
            assert_eq!(last.map(|it| it.1), Some(Press), "before {event:?}");
        } else {
            events.push((event.key, event.action, event.modifiers));
        }
    }
    events
}

fn check(bus: (&str, Protocol), has_int: bool, before_watching: &[usize], steps: &[Step]) {
    let chip = Chip::named(bus.0).unwrap();
    let (mut rig, mut model) = (Rig::new(bus), Model::new(chip.keys));
    if has_int {
        super::key_rig::wire_int(&mut rig.engine, &rig.chip);
    }
    for &finger in before_watching {
        let key = key_under(finger, chip);
        rig.chip.key(key, model.toggle(key));
    }
    rig.engine.devices.watch_keys();
    rig.pass(60);
    model.start_watching();
    for step in steps {
        let key = key_under(step.finger, chip);
        rig.chip
            .inject(Fault::Zeros(step.function_key_reads_00.into()));
        rig.chip.key(key, model.toggle(key));
        rig.pass(step.wait);
        model.wait(step.wait);
    }
    assert_eq!(
        presses_and_releases(&rig),
        model.events,
        "{bus:?}, INT: {has_int}"
    );
    assert_eq!(rig.chip.violation(), None);
}

proptest! {
    #![proptest_config(crate::seeded::seeded(48))]

    #[test]
    fn the_events_equal_the_presses_with_and_without_int(
        before_watching in prop::collection::vec(0..FINGERS, 0..3),
        steps in prop::collection::vec(step(), 1..12),
    ) {
        for bus in every_bus() {
            check(bus, false, &before_watching, &steps);
            check(bus, true, &before_watching, &steps);
        }
    }
}
