//! Random panels: what a person sees, and the ways to build that from chips.

use proptest::prelude::*;
use proptest::sample::select;

use crate::panel::tests::every_bus;
use crate::transport::Protocol;

/// Each is on address 7, which no digit uses.
const LEDS: &str = "led.hot=7.a,led.bar=7.b:7.c";

/// Cargo runs the tests in the crate's folder.
pub const UNEVEN: &str = ",font=tests/fuzz/seeds/font/uneven.bdf";

/// What a person sees, whatever drives it.
#[derive(Clone, Debug)]
pub enum Display {
    Seven {
        digits: usize,
        colons: &'static str,
    },
    Alphanumeric {
        digits: usize,
        segments: u8,
    },
    /// This many modules of 8 by 8 pixels, and any option for a font.
    Matrix(usize, &'static str),
}

#[derive(Clone, Debug)]
pub struct Wiring {
    buses: [(&'static str, Protocol); 3],
    order: Vec<usize>,
    segments: Vec<char>,
    flip: bool,
    turns: u16,
    /// It uses several chips where the display allows that.
    is_split: bool,
    /// Bit n is set if an indicator LED has taken the decimal point of position n.
    taken_points: u8,
    has_points: bool,
}

#[derive(Clone, Debug)]
pub struct Board {
    pub display: Display,
    pub wiring: Wiring,
}

pub fn display() -> impl Strategy<Value = Display> {
    let clocks = [
        (4, "led.colon=7.d"),
        (5, "led.colon=7.d"),
        (6, "led.colon=7.d,colons=2"),
        (6, "led.colon=7.d,colons=2:4"),
        (6, "led.colon=7.d,led.colon2=7.e,colons=2:4"),
    ];
    prop_oneof![
        3 => (1..=7_usize).prop_map(|digits| Display::Seven { digits, colons: "" }),
        3 => select(clocks.to_vec()).prop_map(|(digits, colons)| Display::Seven { digits, colons }),
        1 => (1..=7_usize, select(&[14, 16][..]))
            .prop_map(|(digits, segments)| Display::Alphanumeric { digits, segments }),
        3 => (1..=3_usize, select(&["", ",font=small", UNEVEN][..]))
            .prop_map(|(modules, font)| Display::Matrix(modules, font)),
    ]
}

/// A wiring that has an LED for every decimal point, unless `flip` takes the last.
pub fn complete_wiring() -> impl Strategy<Value = Wiring> {
    let buses = prop::array::uniform3(select(every_bus()));
    let order = Just(Vec::from_iter(0..7)).prop_shuffle();
    let segments = Just(Vec::from_iter('a'..='g')).prop_shuffle();
    (buses, order, segments, any::<[bool; 2]>(), 0..4_u16).prop_map(
        |(buses, order, segments, [flip, is_split], turns)| Wiring {
            buses,
            order,
            segments,
            flip,
            turns,
            is_split,
            taken_points: 0,
            has_points: true,
        },
    )
}

pub fn board() -> impl Strategy<Value = Board> {
    let taken = prop_oneof![2 => Just(0), 1 => any::<u8>(), 1 => (0..6).prop_map(|it| 1_u8 << it)];
    (
        display(),
        complete_wiring(),
        taken,
        prop::bool::weighted(0.8),
    )
        .prop_map(|(display, wiring, taken_points, has_points)| Board {
            display,
            wiring: Wiring {
                taken_points,
                has_points,
                ..wiring
            },
        })
}

impl Board {
    /// The spec and the bus of each chip.
    pub fn chips(&self) -> Vec<(String, Protocol)> {
        let wiring = &self.wiring;
        let fzh216 = ("fzh216", Protocol::ThreeWire);
        let chips = match self.display {
            Display::Seven { digits, colons } => {
                let splits = wiring.is_split && colons.is_empty();
                let left = if splits { digits.div_ceil(2) } else { digits };
                let first = format!("{},{LEDS},{colons}", self.seven(0..left));
                let mut chips = vec![(wiring.buses[0], first)];
                chips.extend((left < digits).then(|| (wiring.buses[1], self.seven(left..digits))));
                chips
            }
            Display::Alphanumeric { digits, segments } => {
                let order = self.order(0..digits);
                vec![(fzh216, format!("{order},segments={segments},{LEDS}"))]
            }
            Display::Matrix(modules, font) if wiring.is_split => {
                let options = format!("matrix=8x8,rotate={}{font}", 90 * wiring.turns);
                let buses = wiring.buses[..modules].iter();
                buses.map(|&bus| (bus, options.clone())).collect()
            }
            Display::Matrix(modules, font) => {
                vec![(fzh216, format!("matrix={}x8{font}", 8 * modules))]
            }
        };
        let flip = if wiring.flip { ",flip" } else { "" };
        let chips = chips.into_iter();
        Vec::from_iter(chips.map(|((name, bus), options)| (format!("{name},{options}{flip}"), bus)))
    }

    fn order(&self, positions: std::ops::Range<usize>) -> String {
        let addresses = self.wiring.order[positions].iter().map(usize::to_string);
        format!("order={}", Vec::from_iter(addresses).join(":"))
    }

    fn seven(&self, positions: std::ops::Range<usize>) -> String {
        let wiring = &self.wiring;
        let point = if wiring.has_points { "p" } else { "" };
        let segments = String::from_iter(&wiring.segments);
        let mut options = format!(
            "{},segments={segments}{point}",
            self.order(positions.clone())
        );
        for position in positions.filter(|it| wiring.taken_points >> it & 1 != 0) {
            options += &format!(",led.dot{position}={}.p", wiring.order[position]);
        }
        options
    }
}
