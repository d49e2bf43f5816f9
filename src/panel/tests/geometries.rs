//! Random alphanumeric digits and dot matrices. After each step the chips must show what a plain
//! model does.
//!
//! The model sees both as columns of dots. A digit is one column, with a dot for each segment.

mod boards;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use self::boards::{Board, alphanumeric, matrices, matrix};
use super::{Rig, lit};
use crate::sim::Fault;
use crate::spec::Spec;

/// Letters that any font draws alike: their segments by number, and their columns from the top.
const LETTERS: [(char, &[usize], [u8; 5]); 4] = [
    (' ', &[], [0; 5]),
    ('T', &[0, 15, 10, 13], [1, 1, 0x7f, 1, 1]),
    ('L', &[3, 16, 4, 5], [0x7f, 0x40, 0x40, 0x40, 0x40]),
    ('H', &[1, 2, 4, 5, 6, 8], [0x7f, 8, 8, 8, 0x7f]),
];
const POINT: usize = 7;

#[derive(Clone, Debug)]
enum Step {
    /// A rectangle of pixels, or one segment.
    Dots([Index; 4], Vec<bool>),
    /// Each letter's index, and whether a point follows it.
    Text(Vec<(usize, bool)>),
    Blink(Index, Index, bool),
    Blank(Index, Index, bool),
    Brightness(u8),
    Test(bool),
    Clear,
    /// Something that the bus does not show, and then the refresh that must repair it.
    Unnoticed(Fault),
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    use prop::collection::vec;
    let (index, on) = (any::<Index>, any::<bool>);
    let step = prop_oneof![
        6 => (any::<[Index; 4]>(), vec(on(), 1..40)).prop_map(|(at, dots)| Step::Dots(at, dots)),
        2 => vec((0..LETTERS.len(), on()), 0..8).prop_map(Step::Text),
        2 => (index(), index(), on()).prop_map(|(a, b, on)| Step::Blink(a, b, on)),
        2 => (index(), index(), on()).prop_map(|(a, b, on)| Step::Blank(a, b, on)),
        1 => select(&[0, 50, 100]).prop_map(Step::Brightness),
        1 => prop::bool::weighted(0.3).prop_map(Step::Test),
        1 => Just(Step::Clear),
        3 => select(&[Fault::Glitch, Fault::Plug]).prop_map(Step::Unnoticed),
    ];
    vec(step, 1..30)
}

/// The start and length of a part of `0..length`.
fn span(start: Index, count: Index, length: usize) -> (usize, usize) {
    let start = start.index(length);
    (start, 1 + count.index(length - start))
}

#[derive(Default)]
struct Model {
    is_matrix: bool,
    columns: Vec<Vec<bool>>,
    blink: Vec<bool>,
    blank: Vec<bool>,
    off: bool,
    test: bool,
}

impl Model {
    fn new(boards: &[Board], is_matrix: bool) -> Self {
        let width: usize = boards.iter().map(|board| board.leds.len()).sum();
        let height = boards[0].leds[0].len();
        let positions = match (is_matrix, height) {
            (false, _) => width,
            (true, ..7) => 0,
            (true, _) => (width + 1) / 6,
        };
        Self {
            is_matrix,
            columns: vec![vec![false; height]; width],
            blink: vec![false; positions],
            blank: vec![false; positions],
            ..Self::default()
        }
    }

    fn erase(&mut self) {
        self.columns.iter_mut().for_each(|dots| dots.fill(false));
    }

    fn draw_letter(&mut self, position: usize, letter: usize, point: bool) {
        let (_, segments, columns) = LETTERS[letter];
        if !self.is_matrix {
            let digit = &mut self.columns[position];
            segments.iter().for_each(|&segment| digit[segment] = true);
            digit[POINT] = point;
            return;
        }
        let columns = columns.into_iter().chain([u8::from(point) << 6]);
        for (dots, bits) in self.columns[6 * position..].iter_mut().zip(columns) {
            let top = (dots.len() - 7) / 2;
            (0..7).for_each(|row| dots[top + row] = bits >> row & 1 != 0);
        }
    }

    /// Takes `step`, and has the panel take it too.
    fn take(&mut self, step: &Step, rig: &Rig) -> crate::Result<()> {
        let (panel, positions) = (&rig.panel, self.blink.len());
        match *step {
            Step::Dots([a, b, c, d], ref dots) if self.is_matrix => {
                let (x, width) = span(a, b, self.columns.len());
                let (y, height) = span(c, d, self.columns[0].len());
                let dots = dots.iter().cycle().take(width * height);
                let pixels: Vec<_> = dots.map(|&on| u8::from(on)).collect();
                for (index, &pixel) in pixels.iter().enumerate() {
                    self.columns[x + index % width][y + index / width] = pixel != 0;
                }
                panel.set_pixels(x, y, width, height, &pixels)
            }
            Step::Dots([a, b, ..], ref dots) => {
                // The last two segments are only on some digits.
                let (position, segment) = (a.index(positions), b.index(15));
                self.columns[position][segment] = dots[0];
                panel.set_segment(position, segment as u8, dots[0])
            }
            Step::Text(_) | Step::Blink(..) | Step::Blank(..) if positions == 0 => Ok(()),
            Step::Text(ref letters) => {
                let mut text = String::new();
                self.erase();
                for (position, &(letter, point)) in letters.iter().take(positions).enumerate() {
                    // A point with no LED is typeset in other ways, and the last may have none.
                    let point = point && letter != 0 && position + 1 < positions;
                    self.draw_letter(position, letter, point);
                    text.push(LETTERS[letter].0);
                    text.extend(point.then_some('.'));
                }
                panel.text(&text)
            }
            Step::Blink(a, b, on) => {
                let (first, count) = span(a, b, positions);
                self.blink[first..][..count].fill(on);
                panel.set_blink(first, count, on)
            }
            Step::Blank(a, b, on) => {
                let (first, count) = span(a, b, positions);
                self.blank[first..][..count].fill(on);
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
            Step::Clear => {
                self.erase();
                self.blink.fill(false);
                self.blank.fill(false);
                panel.clear()
            }
            Step::Unnoticed(fault) => {
                rig.inject(fault);
                rig.tick();
                Ok(())
            }
        }
    }

    fn is_seen(&self, x: usize, y: usize, dark: bool) -> bool {
        let position = if self.is_matrix { x / 6 } else { x };
        let is_set = |marks: &[bool]| marks.get(position).or(marks.last()) == Some(&true);
        let is_hidden = self.off || is_set(&self.blank) || dark && is_set(&self.blink);
        self.test || self.columns[x][y] && !is_hidden
    }

    fn check(&self, rig: &Rig, boards: &[Board]) {
        // While the panel blinks in software, only its present phase can be seen.
        let phase = rig.panel.with_engine(|engine| Ok(engine.blinker.dark));
        let phases = match rig.panel.blinks_in_software() {
            true => vec![phase.unwrap()],
            false => vec![false, true],
        };
        for dark in phases {
            let mut left = 0;
            for (board, chip) in boards.iter().zip(&rig.chips) {
                let wanted = board.ram(|x, y| self.is_seen(left + x, y, dark));
                let view = chip.view();
                let mut shown = lit(&view, if dark { view.blink } else { 0 });
                if self.test {
                    // The lamp test may also light outputs that show nothing otherwise.
                    shown = std::array::from_fn(|at| shown[at] & wanted[at]);
                }
                assert_eq!(chip.violation(), None);
                assert!(self.test || !view.test);
                if !view.test {
                    assert_eq!(shown, wanted, "{}, dark: {dark}", board.spec);
                }
                left += board.leds.len();
            }
        }
    }
}

fn run(boards: &[Board], is_matrix: bool, steps: &[Step]) {
    let buses = boards.iter().map(|it| (it.spec.as_str(), it.protocol));
    let rig = Rig::new(&buses.collect::<Vec<_>>());
    let mut model = Model::new(boards, is_matrix);
    let size = (model.columns.len(), model.columns[0].len());
    assert_eq!(rig.panel.matrix_size(), is_matrix.then_some(size));
    assert_eq!(rig.panel.digits(), model.blink.len());
    rig.inject(Fault::Glitch);
    rig.panel.clear().unwrap();
    for step in steps {
        model.take(step, &rig).unwrap();
        model.check(&rig, boards);
    }
}

proptest! {
    #![proptest_config(crate::seeded::seeded(200))]

    #[test]
    fn matrices_equal_the_picture(boards in matrices(), steps in steps()) {
        run(&boards, true, &steps);
    }

    #[test]
    fn alphanumeric_digits_equal_the_picture(board in alphanumeric(), steps in steps()) {
        run(&[board], false, &steps);
    }

    #[test]
    fn a_matrix_is_accepted_if_its_chip_has_the_pins(board in (1..18_usize).prop_flat_map(matrix)) {
        let result = Spec::parse(&format!("{},sim", board.spec));
        prop_assert_eq!(result.is_ok(), board.has_pins, "{:?}", result.err());
    }
}
