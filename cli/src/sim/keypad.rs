//! The chip's keys: which are down, and where they are on the screen.

use std::collections::{BTreeMap, VecDeque};
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

use crossterm::style::Attribute;
use zlg::ChipSpec;
use zlg::tooling::sim::Simulator;

use super::canvas::{Area, Canvas, Style, clip};
use super::caps::{Cap, caps};

const COLUMNS: usize = 8;
/// A label has this many cells, as far as the screen has room.
const LABEL_WIDTHS: RangeInclusive<usize> = 2..=8;
/// What to type, with a space on each side.
const HINT_WIDTH: usize = 3;

/// A program accepts a key after two polls, 20 ms apart. These leave it time to spare.
pub const SHORTEST_PRESS: Duration = Duration::from_millis(120);
pub const BETWEEN_TAPS: Duration = Duration::from_millis(80);
const MOST_TAPS: usize = 64;
/// A keyboard repeats faster than taps are played, and must not leave a long tail of them.
const MOST_ALIKE: usize = 4;

/// Why a key is down.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hold {
    Until(Instant),
    /// For as long as the mouse button is, and at least until then.
    Mouse(Instant),
    Latched,
}

pub struct Keypad {
    caps: BTreeMap<u8, Cap>,
    /// The width of the labels in each column.
    widths: [usize; COLUMNS],
    simulator: Simulator,
    down: BTreeMap<u8, Hold>,
    /// Typed keys take turns, since most chips report one key at a time.
    taps: VecDeque<u8>,
    next_tap: Instant,
    /// Where it was last drawn.
    pub area: Area,
}

impl Keypad {
    pub fn new(spec: &ChipSpec, simulator: Simulator, now: Instant) -> Self {
        Self {
            caps: caps(spec),
            widths: [*LABEL_WIDTHS.start(); COLUMNS],
            simulator,
            down: BTreeMap::new(),
            taps: VecDeque::new(),
            next_tap: now,
            area: Area::default(),
        }
    }

    /// Takes the key names of another spec for the same chip.
    pub fn rename(&mut self, spec: &ChipSpec) {
        self.caps = caps(spec);
    }

    /// Makes the labels as wide as `room` allows, and returns the keypad's width.
    pub fn fit(&mut self, room: usize) -> usize {
        let mut width = 0;
        for most in LABEL_WIDTHS.rev() {
            self.widths = std::array::from_fn(|column| {
                let caps = self.caps.values().skip(column).step_by(COLUMNS);
                let longest = caps.map(|it| it.label.chars().count()).max();
                longest.unwrap_or(0).clamp(*LABEL_WIDTHS.start(), most)
            });
            width = self.widths.iter().map(|it| it + HINT_WIDTH).sum();
            if width <= room {
                break;
            }
        }
        width
    }

    pub fn type_key(&mut self, typed: char) {
        let Some((&key, _)) = self.caps.iter().find(|(_, cap)| cap.typed == typed) else {
            return;
        };
        let alike = self.taps.iter().rev().take_while(|&&tap| tap == key);
        if alike.count() < MOST_ALIKE && self.taps.len() < MOST_TAPS {
            self.taps.push_back(key);
        }
    }

    /// Holds the key at a cell until [`let_go`](Self::let_go), or latches it.
    pub fn click(&mut self, x: usize, y: usize, latch: bool, now: Instant) {
        let is_here = |&key: &u8| {
            let (left, top, width) = self.place(key);
            y == top && (left..left + width + HINT_WIDTH).contains(&x)
        };
        let key = self.caps.keys().copied().find(is_here);
        if let Some(key) = key.filter(|_| y < self.area.top + self.area.height) {
            let hold = Hold::Mouse(now + SHORTEST_PRESS);
            self.press(key, if latch { Hold::Latched } else { hold });
        }
    }

    pub fn let_go(&mut self) {
        for hold in self.down.values_mut() {
            if let Hold::Mouse(until) = *hold {
                *hold = Hold::Until(until);
            }
        }
    }

    /// Ends and starts the presses that are due, and says when the next is.
    pub fn advance(&mut self, now: Instant) -> Option<Instant> {
        let end_of = |hold: &Hold| match *hold {
            Hold::Until(end) => Some(end),
            _ => None,
        };
        for (key, hold) in self.down.clone() {
            if end_of(&hold).is_some_and(|end| end <= now) {
                self.release(key);
                self.next_tap = now + BETWEEN_TAPS;
            }
        }
        if self.next_tap <= now {
            if let Some(key) = self.taps.pop_front() {
                self.press(key, Hold::Until(now + SHORTEST_PRESS));
                self.next_tap = now + SHORTEST_PRESS + BETWEEN_TAPS;
            }
        }
        let next_tap = self.taps.front().map(|_| self.next_tap);
        self.down.values().filter_map(end_of).chain(next_tap).min()
    }

    /// Function keys always latch, and pressing a latched key lets it up.
    fn press(&mut self, key: u8, hold: Hold) {
        let was_latched = self.down.get(&key) == Some(&Hold::Latched);
        // A quick second click must not merge with the first on a chip that latches presses.
        self.release(key);
        if !was_latched {
            let latches = self.caps[&key].is_function;
            self.down
                .insert(key, if latches { Hold::Latched } else { hold });
            self.simulator.key(key, true);
        }
    }

    fn release(&mut self, key: u8) {
        self.down.remove(&key);
        self.simulator.key(key, false);
    }

    pub fn rows(&self) -> usize {
        self.caps.len().div_ceil(COLUMNS)
    }

    /// The column and row of a key's label, and its width.
    fn place(&self, key: u8) -> (usize, usize, usize) {
        let index = self.caps.range(..key).count();
        let pitch = if self.area.height + 1 >= 2 * self.rows() {
            2
        } else {
            1
        };
        let (column, row) = (index % COLUMNS, index / COLUMNS);
        let before: usize = self.widths[..column].iter().map(|it| it + HINT_WIDTH).sum();
        (
            self.area.left + before,
            self.area.top + row * pitch,
            self.widths[column],
        )
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        for (&key, cap) in &self.caps {
            let (x, y, width) = self.place(key);
            if y >= self.area.top + self.area.height {
                break;
            }
            let name = format!("{:>width$}", clip(&cap.label, width));
            // Rows that touch are told apart by their shades.
            let shade = if (y - self.area.top) % 2 == 0 {
                238
            } else {
                237
            };
            let [label, hint] = match self.down.contains_key(&key) {
                true => [Style::ink(220).on(16).with(Attribute::Reverse); 2],
                false if cap.is_spare => [Style::ink(245).on(shade); 2],
                false => [Style::ink(255).on(shade), Style::ink(110).on(shade)],
            };
            let x = canvas.text(x, y, &name, label);
            let is_plain = cap.label.chars().eq([cap.typed]);
            let typed = if is_plain { ' ' } else { cap.typed };
            canvas.text(x, y, &format!(" {typed}"), hint);
        }
    }
}

#[cfg(test)]
mod tests {
    use zlg::tooling::probe::Internals;

    use super::*;

    fn keypad(name: &str) -> (Keypad, Instant) {
        let spec = zlg::Spec::parse(&format!("{name},sim")).unwrap();
        let (spec, now) = (&spec.chips()[0], Instant::now());
        let mut keypad = Keypad::new(spec, Simulator::new(spec.chip()), now);
        keypad.area.height = 8;
        (keypad, now)
    }

    /// The keys that are down after each change, with its time in ms, until none is due.
    fn play(keypad: &mut Keypad, start: Instant) -> Vec<(u128, Vec<u8>)> {
        let (mut changes, mut due) = (Vec::new(), Some(start));
        while let Some(now) = due {
            due = keypad.advance(now);
            changes.push((
                (now - start).as_millis(),
                keypad.down.keys().copied().collect(),
            ));
        }
        changes
    }

    #[test]
    fn keys_typed_at_once_take_turns() {
        let (mut keypad, now) = keypad("zlg7289b");
        "77".chars().for_each(|typed| keypad.type_key(typed));
        let expected = [(0, vec![7]), (120, vec![]), (200, vec![7]), (320, vec![])];
        assert_eq!(play(&mut keypad, now), expected);
    }

    #[test]
    fn a_repeating_keyboard_leaves_a_short_tail() {
        let (mut keypad, _) = keypad("zlg7289b");
        (0..100).for_each(|_| keypad.type_key('7'));
        assert_eq!(keypad.taps.len(), MOST_ALIKE);
    }

    #[test]
    fn every_key_can_be_typed_and_no_other() {
        let named = [
            "zlg7289b,key.1=9,key.#=1,key.q=2",
            "zlg7290,key.0=64,key.a=1",
        ];
        for name in zlg::chip_names().chain(named) {
            let (mut keypad, _) = keypad(name);
            (' '..='é').for_each(|typed| keypad.type_key(typed));
            keypad.taps.make_contiguous().sort_unstable();
            assert!(keypad.caps.keys().eq(&keypad.taps), "{name}");
        }
    }

    #[test]
    fn typing_a_name_presses_its_key() {
        let (mut keypad, _) = keypad("zlg7289b,key.1=9,key.enter=7");
        "17".chars().for_each(|typed| keypad.type_key(typed));
        assert_eq!(keypad.taps, [9, 7]);
    }

    #[test]
    fn a_quick_click_lasts_as_long_as_a_tap() {
        let (mut keypad, now) = keypad("zlg7289b");
        keypad.click(5, 1, false, now);
        keypad.let_go();
        assert_eq!(play(&mut keypad, now), [(0, vec![9]), (120, vec![])]);
    }

    #[test]
    fn a_function_key_stays_down_until_it_is_typed_again() {
        let (mut keypad, now) = keypad("zlg72128");
        "p1p".chars().for_each(|typed| keypad.type_key(typed));
        let down = play(&mut keypad, now).into_iter().map(|(_, down)| down);
        assert!(down.eq([vec![25], vec![1, 25], vec![25], vec![]]));
    }
}
