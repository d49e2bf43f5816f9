//! The chip's keys: which are down, and where they are on the screen.

use std::collections::{BTreeMap, VecDeque};
use std::time::{Duration, Instant};

use crossterm::style::Attribute;
use zlg::tooling::probe::{Chip, Keys};
use zlg::tooling::sim::Simulator;

use super::canvas::{Area, Canvas, Style};

/// What to type for each key number. `q` quits.
const TYPED: &str = "0123456789abcdefghijklmnoprstuvwxyzABCDEFGHIJKLMNOPRSTUVWXYZ-=[];";
const COLUMNS: usize = 8;
/// With the space after it.
const CAP_WIDTH: usize = 5;
pub const WIDTH: usize = COLUMNS * CAP_WIDTH;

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
    chip: &'static Chip,
    simulator: Simulator,
    down: BTreeMap<u8, Hold>,
    /// Typed keys take turns, since most chips report one key at a time.
    taps: VecDeque<u8>,
    next_tap: Instant,
    /// Where it was last drawn.
    pub area: Area,
}

impl Keypad {
    pub fn new(chip: &'static Chip, simulator: Simulator, now: Instant) -> Self {
        Self {
            chip,
            simulator,
            down: BTreeMap::new(),
            taps: VecDeque::new(),
            next_tap: now,
            area: Area::default(),
        }
    }

    pub fn type_key(&mut self, typed: char) {
        let key = TYPED.find(typed).map(|key| key as u8);
        let Some(key) = key.filter(|key| self.chip.key_numbers.contains(key)) else {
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
            let (left, top) = self.place(key);
            y == top && (left..left + CAP_WIDTH).contains(&x)
        };
        let key = self.chip.key_numbers.clone().find(is_here);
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
            let latches = self.function_number(key).is_some();
            self.down
                .insert(key, if latches { Hold::Latched } else { hold });
            self.simulator.key(key, true);
        }
    }

    fn release(&mut self, key: u8) {
        self.down.remove(&key);
        self.simulator.key(key, false);
    }

    fn function_number(&self, key: u8) -> Option<u8> {
        match self.chip.keys {
            Keys::Latched { first_function_key } => key.checked_sub(first_function_key),
            _ => None,
        }
    }

    pub fn rows(&self) -> usize {
        self.chip.key_numbers.len().div_ceil(COLUMNS)
    }

    fn place(&self, key: u8) -> (usize, usize) {
        let index = usize::from(key - self.chip.key_numbers.start());
        let pitch = if self.area.height + 1 >= 2 * self.rows() {
            2
        } else {
            1
        };
        let (column, row) = (index % COLUMNS, index / COLUMNS);
        (
            self.area.left + column * CAP_WIDTH,
            self.area.top + row * pitch,
        )
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        for key in self.chip.key_numbers.clone() {
            let (x, y) = self.place(key);
            if y >= self.area.top + self.area.height {
                break;
            }
            let function = self.function_number(key);
            let name = function.map_or(format!("{key:2}"), |number| format!("F{number}"));
            // Rows that touch are told apart by their shades.
            let shade = if (y - self.area.top) % 2 == 0 {
                238
            } else {
                237
            };
            let [label, hint] = match self.down.contains_key(&key) {
                true => [Style::ink(220).on(16).with(Attribute::Reverse); 2],
                false => [Style::ink(255).on(shade), Style::ink(110).on(shade)],
            };
            let x = canvas.text(x, y, &name, label);
            let typed = if key < 10 {
                " "
            } else {
                &TYPED[key.into()..][..1]
            };
            canvas.text(x, y, &format!(" {typed}"), hint);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keypad(name: &str) -> (Keypad, Instant) {
        let (chip, now) = (Chip::named(name).unwrap(), Instant::now());
        let mut keypad = Keypad::new(chip, Simulator::new(chip), now);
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
        for name in zlg::chip_names() {
            let (mut keypad, _) = keypad(name);
            (' '..='é').for_each(|typed| keypad.type_key(typed));
            keypad.taps.make_contiguous().sort_unstable();
            assert!(keypad.chip.key_numbers.clone().eq(keypad.taps), "{name}");
        }
    }

    #[test]
    fn a_quick_click_lasts_as_long_as_a_tap() {
        let (mut keypad, now) = keypad("zlg7289b");
        keypad.click(CAP_WIDTH, 1, false, now);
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
