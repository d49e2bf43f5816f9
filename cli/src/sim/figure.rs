//! The shapes of digits, in square pixels of half a cell. Row 0 is above the digit.

use std::ops::Range;

use zlg::tooling::wiring::{Font, SEGMENT_NAMES};

/// A digit of one kind and size.
#[derive(Clone, Copy)]
pub enum Figure {
    Bars(Bars),
    Strokes(Strokes),
}

impl Figure {
    /// Those that can show `font`, the largest first.
    pub fn all(font: Font) -> Vec<Self> {
        match font {
            Font::Seven => BARS.map(Self::Bars).into(),
            _ => STROKES.map(Self::Strokes).into(),
        }
    }

    pub fn gap(self) -> usize {
        match self {
            Self::Bars(bars) => bars.gap,
            Self::Strokes(strokes) => strokes.gap,
        }
    }

    pub fn pitch(self) -> usize {
        match self {
            Self::Bars(bars) => 2 * bars.thick + bars.across + bars.gap,
            Self::Strokes(strokes) => 2 * strokes.across + 1 + strokes.gap,
        }
    }

    /// Its height in cells.
    pub fn rows(self) -> usize {
        match self {
            Self::Bars(bars) => (3 * bars.thick + 2 * bars.down).div_ceil(2),
            Self::Strokes(strokes) => strokes.down + 1,
        }
    }

    /// The column and row of each pixel of a segment.
    pub fn pixels(self, font: Font, segment: usize, flip: bool) -> Vec<(usize, usize)> {
        match self {
            Self::Bars(bars) => {
                let (columns, rows) = bars
                    .segments(flip)
                    .get(segment)
                    .cloned()
                    .unwrap_or_default();
                Vec::from_iter(rows.flat_map(|y| columns.clone().map(move |x| (x, y))))
            }
            Self::Strokes(strokes) => {
                // Part of the gap goes before the digit, to keep the first off the screen's edge.
                let indent = |(x, y)| (x + (strokes.gap - 1) / 2, y);
                Vec::from_iter(strokes.pixels(font, segment, flip).into_iter().map(indent))
            }
        }
    }
}

/// The measures of a digit of seven segments.
#[derive(Clone, Copy)]
pub struct Bars {
    thick: usize,
    across: usize,
    down: usize,
    /// From one digit to the next. The decimal point stands in this gap.
    gap: usize,
}

#[rustfmt::skip]
const BARS: [Bars; 7] = [
    Bars { thick: 2, across: 7, down: 8, gap: 4 },
    Bars { thick: 1, across: 6, down: 6, gap: 3 },
    Bars { thick: 1, across: 4, down: 5, gap: 3 },
    Bars { thick: 1, across: 4, down: 4, gap: 2 },
    Bars { thick: 1, across: 3, down: 4, gap: 1 },
    Bars { thick: 1, across: 2, down: 3, gap: 1 },
    Bars { thick: 1, across: 2, down: 2, gap: 1 },
];

impl Bars {
    /// The columns and rows of pixels of each segment, from a to dp.
    fn segments(self, flip: bool) -> [(Range<usize>, Range<usize>); 8] {
        let bar = |start| start..start + self.thick;
        let [top, middle, bottom] = [0, 1, 2].map(|bars| 1 + bars * (self.thick + self.down));
        // Segments of a narrow digit share its corners, or it would fall apart into dots.
        let shared = usize::from(self.across <= 2);
        let between = |from: usize, to: usize| from + self.thick - shared..to + shared;
        let right = bar(self.thick + self.across);
        let across = between(0, right.start);
        let (upper, lower) = (between(top, middle), between(middle, bottom));
        let point = bar(right.end + (self.gap - self.thick) / 2);
        [
            (across.clone(), bar(top)),
            (right.clone(), upper.clone()),
            (right, lower.clone()),
            (across.clone(), bar(bottom)),
            (bar(0), lower),
            (bar(0), upper),
            (across, bar(middle)),
            // A display that is upside down has its decimal points at the top.
            (
                point,
                bar(if flip { top - shared } else { bottom + shared }),
            ),
        ]
    }
}

/// The measures of an alphanumeric digit, from its centre to its edges.
#[derive(Clone, Copy)]
pub struct Strokes {
    across: usize,
    down: usize,
    gap: usize,
}

/// In a narrower digit, the diagonals would run into the upright strokes.
#[rustfmt::skip]
const STROKES: [Strokes; 6] = [
    Strokes { across: 5, down: 8, gap: 4 },
    Strokes { across: 4, down: 6, gap: 3 },
    Strokes { across: 3, down: 6, gap: 3 },
    Strokes { across: 3, down: 5, gap: 3 },
    Strokes { across: 3, down: 4, gap: 3 },
    Strokes { across: 3, down: 4, gap: 2 },
];

impl Strokes {
    /// Each segment joins two points of a grid of three by three, which are numbered row by row.
    fn pixels(self, font: Font, segment: usize, flip: bool) -> Vec<(usize, usize)> {
        let is_split = font == Font::Sixteen;
        let (outer, inner) = match SEGMENT_NAMES[segment] {
            "a1" => (0, if is_split { 1 } else { 2 }),
            "d1" => (6, if is_split { 7 } else { 8 }),
            "a2" => (2, 1),
            "d2" => (8, 7),
            "b" => (2, 5),
            "c" => (8, 5),
            "e" => (6, 3),
            "f" => (0, 3),
            "g1" => (3, 4),
            "g2" => (5, 4),
            "h" => (0, 4),
            "j" => (1, 4),
            "k" => (2, 4),
            "l" => (6, 4),
            "m" => (7, 4),
            "n" => (8, 4),
            _ => {
                return vec![(
                    2 * self.across + 2,
                    if flip { 1 } else { 1 + 2 * self.down },
                )];
            }
        };
        let place = |point: usize| (point % 3 * self.across, 1 + point / 3 * self.down);
        let (from, to) = (place(outer), place(inner));
        let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1));
        // Rounding the distance, and not the place, keeps the four diagonals alike.
        let towards = |from: usize, to: usize, step: usize| {
            let gone = (from.abs_diff(to) * step + steps / 2) / steps;
            if from < to { from + gone } else { from - gone }
        };
        let pixel = |step| (towards(from.0, to.0, step), towards(from.1, to.1, step));
        (0..=steps).map(pixel).collect()
    }
}
