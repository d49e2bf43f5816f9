//! Random wirings, calls and faults. After each step the chips must show what a plain model does.

use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

use super::{HOUR, Rig, digits, every_bus, lit};
use crate::chip::{Chip, Ram};
use crate::sim::Fault;
use crate::transport::Protocol;
use crate::{ErrorKind, Result, Scroll};

const MARQUEE: &str =
    "The quick brown fox jumps over 0.A.b.C 456789 lazy dogs, and then over some more of them";

#[derive(Clone, Debug)]
struct Board {
    bus: (&'static str, Protocol),
    order: Vec<usize>,
    segments: Vec<usize>,
    flip: bool,
    anode: bool,
}

fn board() -> impl Strategy<Value = Board> {
    (select(every_bus()), any::<bool>(), any::<bool>()).prop_flat_map(|(bus, flip, anode)| {
        let addresses = usize::from(Chip::named(bus.0).unwrap().addresses).min(24);
        let anode = anode && Chip::named(bus.0).unwrap().anode.is_some();
        // Plain wiring is what lets a ZLG7289 shift, so it must come up often.
        let some = subsequence((0..addresses).collect::<Vec<_>>(), 1..=addresses).prop_shuffle();
        let order = prop_oneof![Just((0..8).collect()), some];
        (order, Just((0..8).collect::<Vec<_>>()).prop_shuffle()).prop_map(
            move |(order, segments)| Board {
                bus,
                order,
                segments,
                flip,
                anode,
            },
        )
    })
}

impl Board {
    fn spec(&self) -> String {
        let order: Vec<_> = self.order.iter().map(usize::to_string).collect();
        let segments: String = self
            .segments
            .iter()
            .map(|&segment| char::from(b"abcdefgp"[segment]))
            .collect();
        let (flip, anode) = (
            if self.flip { ",flip" } else { "" },
            if self.anode { ",anode" } else { "" },
        );
        format!(
            "{},order={},segments={segments}{flip}{anode}",
            self.bus.0,
            order.join(":")
        )
    }

    /// The memory that shows `seen`. `point_before` is that of the position left of this chip.
    fn ram(&self, seen: &[u8], mut point_before: u8) -> Ram {
        let mut ram = [0; 48];
        for (index, &byte) in seen.iter().enumerate() {
            let turned = byte & 0x40 | byte << 3 & 0x38 | byte >> 3 & 0x07 | point_before;
            let (index, physical) = if self.flip {
                (seen.len() - 1 - index, turned)
            } else {
                (index, byte)
            };
            let address = self.order[index];
            for output in (0..8).filter(|&output| physical >> self.segments[output] & 1 != 0) {
                let (at, bit) = if self.anode {
                    (address / 8 * 16 + output, address % 8)
                } else {
                    (address, output)
                };
                ram[at] |= 1 << bit;
            }
            point_before = byte & 0x80;
        }
        ram
    }
}

#[derive(Clone, Debug)]
enum Step {
    Write(Index, Vec<u8>),
    Shift(i32, bool),
    Blink(Index, Index, bool),
    Blank(Index, Index, bool),
    Brightness(u8),
    Test(bool),
    Scroll,
    Clear,
    Reset,
    /// Something that the bus does not show, and then the refresh that must repair it.
    Unnoticed(Fault),
}

fn step() -> impl Strategy<Value = (Step, Fault)> {
    let (index, on) = (any::<Index>, any::<bool>);
    let step = prop_oneof![
        6 => (index(), prop::collection::vec(prop_oneof![Just(0), any::<u8>()], 0..40)).prop_map(|(at, bytes)| Step::Write(at, bytes)),
        4 => (-9..=9, on()).prop_map(|(by, wrap)| Step::Shift(by, wrap)),
        2 => (index(), index(), on()).prop_map(|(a, b, on)| Step::Blink(a, b, on)),
        2 => (index(), index(), on()).prop_map(|(a, b, on)| Step::Blank(a, b, on)),
        1 => select(&[0, 1, 50, 100]).prop_map(Step::Brightness),
        1 => prop::bool::weighted(0.3).prop_map(Step::Test),
        2 => select(vec![Step::Scroll, Step::Clear, Step::Reset]),
        4 => select(&[Fault::Glitch, Fault::Plug]).prop_map(Step::Unnoticed),
    ];
    let fault = prop_oneof![
        3 => Just(Fault::Fail(0)),
        1 => (1..8_u32).prop_map(Fault::Fail),
        1 => (1..8_u32).prop_map(Fault::Lie),
        1 => (1..12_u32).prop_map(Fault::Overrun),
    ];
    (step, fault)
}

#[derive(Clone, Copy, Default)]
struct Position {
    segments: u8,
    blink: bool,
    blank: bool,
}

#[derive(Default)]
struct Model {
    positions: Vec<Position>,
    off: bool,
    test: bool,
    scrolled: Option<usize>,
}

impl Model {
    fn set(&mut self, first: usize, digits: &[u8]) {
        self.positions[first..]
            .iter_mut()
            .zip(digits)
            .for_each(|(position, &byte)| position.segments = byte);
        self.scrolled = None;
    }

    fn scroll_to(&mut self, offset: usize) {
        self.set(0, &digits(MARQUEE)[offset..]);
        self.scrolled =
            Some(offset).filter(|offset| offset + self.positions.len() < digits(MARQUEE).len());
    }

    /// Takes `step`, and has the panel take it too.
    fn take(&mut self, step: &Step, rig: &Rig) -> Result<()> {
        let (panel, width) = (&rig.panel, self.positions.len());
        let span = |a: &Index, b: &Index| (a.index(width), 1 + b.index(width - a.index(width)));
        match *step {
            Step::Write(at, ref bytes) => {
                let at = at.index(width);
                self.set(at, bytes);
                panel.write(at, &bytes[..bytes.len().min(width - at)])
            }
            Step::Shift(by, wrap) => {
                let from = |to: i32| {
                    if wrap {
                        (to - by).rem_euclid(width as i32)
                    } else {
                        to - by
                    }
                };
                let old = |to| {
                    self.positions
                        .get(from(to) as usize)
                        .map_or(0, |old| old.segments)
                };
                self.set(0, &(0..width as i32).map(old).collect::<Vec<_>>());
                if wrap {
                    panel.rotate(by)
                } else {
                    panel.shift(by)
                }
            }
            Step::Blink(a, b, on) => {
                let (first, count) = span(&a, &b);
                self.positions[first..][..count]
                    .iter_mut()
                    .for_each(|position| position.blink = on);
                panel.set_blink(first, count, on)
            }
            Step::Blank(a, b, on) => {
                let (first, count) = span(&a, &b);
                self.positions[first..][..count]
                    .iter_mut()
                    .for_each(|position| position.blank = on);
                panel.set_blank(first, count, on)
            }
            Step::Brightness(percent) => {
                self.off = percent == 0;
                panel.set_brightness(percent)
            }
            Step::Test(on) => {
                self.test = on;
                panel.test(on)
            }
            Step::Scroll => {
                self.scroll_to(0);
                panel.scroll(MARQUEE, HOUR, Scroll::Once)
            }
            Step::Clear => {
                (self.positions, self.scrolled) = (vec![Position::default(); width], None);
                panel.clear()
            }
            Step::Reset => {
                *self = Self {
                    positions: vec![Position::default(); width],
                    ..Self::default()
                };
                panel.reset()
            }
            Step::Unnoticed(fault) => {
                rig.inject(fault);
                rig.tick();
                if let Some(offset) = self.scrolled {
                    self.scroll_to(offset + 1);
                }
                Ok(())
            }
        }
    }

    fn seen(&self, dark: bool) -> Vec<u8> {
        let is_hidden = |position: &Position| self.off || position.blank || position.blink && dark;
        let seen = |position| match (self.test, is_hidden(position)) {
            (true, _) => 0xff,
            (_, true) => 0,
            _ => position.segments,
        };
        self.positions.iter().map(seen).collect()
    }

    fn check(&self, rig: &Rig, boards: &[Board]) {
        assert!(
            rig.wanted()
                .iter()
                .eq(self.positions.iter().map(|position| &position.segments))
        );
        // While the panel blinks in software, only its present phase can be seen.
        let phase = rig
            .panel
            .with_engine(|engine| Ok(engine.blinker.dark))
            .unwrap();
        let phase = rig.panel.blinks_in_software().then_some(phase);
        for dark in phase.map_or(vec![false, true], |dark| vec![dark]) {
            let (seen, mut first) = (self.seen(dark), 0);
            for (chip, board) in boards.iter().enumerate() {
                let point_before = if chip > 0 && boards[chip - 1].flip {
                    seen[first - 1] & 0x80
                } else {
                    0
                };
                let expected = board.ram(&seen[first..][..board.order.len()], point_before);
                let (view, can_test) = (
                    rig.chips[chip].view(),
                    Chip::named(board.bus.0).unwrap().caps.test,
                );
                assert_eq!(
                    (view.test, rig.chips[chip].violation()),
                    (self.test && can_test, None)
                );
                if !view.test {
                    assert_eq!(
                        lit(&view, if dark { view.blink } else { 0 }),
                        expected,
                        "chip {chip}, dark: {dark}"
                    );
                }
                first += board.order.len();
            }
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded::seeded(400))]

    #[test]
    fn the_chips_equal_the_picture(
        boards in prop::collection::vec(board(), 1..4),
        no_burst in any::<bool>(),
        steps in prop::collection::vec(step(), 1..40),
    ) {
        let specs: Vec<_> = boards.iter().map(Board::spec).collect();
        let buses: Vec<_> = specs.iter().zip(&boards).map(|(spec, board)| (spec.as_str(), board.bus.1)).collect();
        let rig = Rig::new(&buses);
        rig.inject(if no_burst { Fault::NoBurst } else { Fault::Glitch });
        rig.panel.clear().unwrap();
        let mut model = Model { positions: vec![Position::default(); rig.panel.digits()], ..Model::default() };

        for (step, fault) in steps {
            // A refresh has nobody to tell of a failure, so its faults must be few enough to retry.
            let is_lasting = matches!(fault, Fault::Fail(5..) | Fault::Lie(5..));
            if !(is_lasting && matches!(step, Step::Unnoticed(_))) {
                rig.inject(fault);
            }
            let result = model.take(&step, &rig);
            [Fault::Fail(0), Fault::Lie(0), Fault::Overrun(0)].into_iter().for_each(|end| rig.inject(end));
            if let Err(error) = result {
                prop_assert!(is_lasting && error.kind() == ErrorKind::Io, "{}", error);
                // Any call sends what the failed one could not.
                rig.panel.test(model.test).unwrap();
            }
            model.check(&rig, &boards);
        }
    }
}
