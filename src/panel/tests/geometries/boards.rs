//! Random boards, and where the specs' rules and the datasheets put each of their LEDs.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::chip::Ram;
use crate::panel::tests::every_bus;
use crate::transport::Protocol;

/// Each segment by its number: its name on 14 segments and on 16, and its opposite on 16.
const SEGMENTS: [(&str, &str, &str); 17] = [
    ("a", "a1", "d2"),
    ("b", "b", "e"),
    ("c", "c", "f"),
    ("d", "d1", "a2"),
    ("e", "e", "b"),
    ("f", "f", "c"),
    ("g1", "g1", "g2"),
    ("p", "p", "p"),
    ("g2", "g2", "g1"),
    ("h", "h", "n"),
    ("j", "j", "m"),
    ("k", "k", "l"),
    ("l", "l", "k"),
    ("m", "m", "j"),
    ("n", "n", "h"),
    ("", "a2", "d1"),
    ("", "d2", "a1"),
];

#[derive(Clone)]
pub struct Board {
    pub spec: String,
    pub protocol: Protocol,
    /// Each dot's address or grid and its output, column by column as the user sees them.
    pub leds: Vec<Vec<Option<(usize, usize)>>>,
    pub has_pins: bool,
}

impl std::fmt::Debug for Board {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} on {:?}", self.spec, self.protocol)
    }
}

impl Board {
    /// The memory that shows the dots for which `is_lit` holds.
    pub fn ram(&self, is_lit: impl Fn(usize, usize) -> bool) -> Ram {
        let mut ram = [0; 48];
        for (x, column) in self.leds.iter().enumerate() {
            for (y, led) in column.iter().enumerate() {
                if let Some((row, output)) = led.filter(|_| is_lit(x, y)) {
                    ram[row + output / 8 * 16] |= 1 << (output % 8);
                }
            }
        }
        ram
    }
}

fn joined(order: &[usize]) -> String {
    let order: Vec<_> = order.iter().map(usize::to_string).collect();
    order.join(":")
}

/// Some of the first `most` addresses, in any order.
fn order(count: usize, most: usize) -> impl Strategy<Value = Vec<usize>> {
    subsequence((0..most.max(count)).collect::<Vec<_>>(), count).prop_shuffle()
}

/// A matrix that the user sees this high. Its chip may be too small for it.
pub fn matrix(height: usize) -> impl Strategy<Value = Board> {
    let bus = prop_oneof![select(every_bus()), Just(("fzh216", Protocol::ThreeWire))];
    let width = prop_oneof![1..=8_usize, 1..=32_usize];
    let shape = (bus, width, 0..4_usize, any::<[bool; 2]>(), 1..=32_usize);
    shape.prop_flat_map(
        move |((chip, protocol), width, turns, [mirror, flip], fold)| {
            let (columns, rows) = [(width, height), (height, width)][turns % 2];
            let fold = fold.min(columns);
            let addresses = match chip {
                "fzh216" => 16,
                "zlg72128" => 12,
                _ => 8,
            };
            let count = rows * columns.div_ceil(fold);
            prop_oneof![Just((0..count).collect()), order(count, addresses)].prop_map(
                move |order| {
                    let mut spec = format!("{chip},matrix={columns}x{rows}");
                    let options = [
                        (fold < columns, format!(",fold={fold}")),
                        (turns > 0, format!(",rotate={}", 90 * turns)),
                        (mirror, ",mirror".into()),
                        (flip, ",flip".into()),
                        (
                            order.iter().copied().ne(0..count),
                            format!(",order={}", joined(&order)),
                        ),
                    ];
                    spec.extend(options.into_iter().filter(|it| it.0).map(|it| it.1));
                    let led = |mut x: usize, mut y: usize| {
                        let mut size = (width, height);
                        for _ in 0..turns + 2 * usize::from(flip) {
                            (x, y, size) = (size.1 - 1 - y, x, (size.1, size.0));
                        }
                        let x = if mirror { columns - 1 - x } else { x };
                        Some((order[x / fold * rows + y], x % fold))
                    };
                    let used = 1 + order.iter().max().unwrap();
                    // An FZH216's grids past the eighth share their pins with its last SEG lines.
                    let outputs = if chip == "fzh216" {
                        32 - used.clamp(8, 16)
                    } else {
                        8
                    };
                    Board {
                        spec,
                        protocol,
                        leds: (0..width)
                            .map(|x| (0..height).map(|y| led(x, y)).collect())
                            .collect(),
                        has_pins: used <= addresses && fold <= outputs,
                    }
                },
            )
        },
    )
}

/// Up to three matrices that can be joined.
pub fn matrices() -> impl Strategy<Value = Vec<Board>> {
    prop_oneof![1..=16_usize, 7..=8_usize].prop_flat_map(|height| {
        let board = matrix(height).prop_filter("the chip is too small", |board| board.has_pins);
        prop::collection::vec(board, 1..4)
    })
}

/// An FZH216 with its segments in any order, and some outputs unused.
pub fn alphanumeric() -> impl Strategy<Value = Board> {
    (any::<[bool; 2]>(), 1..=12_usize).prop_flat_map(|([is_16, flip], digits)| {
        let names = SEGMENTS.map(|(on_14, on_16, _)| if is_16 { on_16 } else { on_14 });
        let wired = names
            .into_iter()
            .filter(|name| !name.is_empty())
            .chain(["-"; 3]);
        let wired = Just(wired.collect::<Vec<_>>()).prop_shuffle();
        (wired, order(digits, 12)).prop_map(move |(wired, order)| {
            let led = |position: usize, segment: usize| {
                let (digit, name) = match (flip, names[segment]) {
                    (false, name) | (true, name @ "") => (position, name),
                    // Upside down, the point after a digit is the next digit's.
                    (true, "p") => (digits.checked_sub(position + 2)?, "p"),
                    (true, "a") => (digits - 1 - position, "d"),
                    (true, "d") => (digits - 1 - position, "a"),
                    (true, _) => (digits - 1 - position, SEGMENTS[segment].2),
                };
                Some((order[digit], wired.iter().position(|&it| it == name)?))
            };
            let (segments, flip) = (wired.join(":"), if flip { ",flip" } else { "" });
            Board {
                spec: format!("fzh216,segments={segments},order={}{flip}", joined(&order)),
                protocol: Protocol::ThreeWire,
                leds: (0..digits)
                    .map(|x| (0..17).map(|y| led(x, y)).collect())
                    .collect(),
                has_pins: true,
            }
        })
    })
}
