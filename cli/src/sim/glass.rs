//! The display: large digits behind dark glass, in square pixels of half a cell.

use std::ops::Range;

use crossterm::style::Attribute;
use zlg::tooling::Layout;

use super::canvas::{Area, Canvas, Style, clip};
use super::light::Light;

const GLASS: u8 = 16;
const UNLIT: u8 = 234;
/// The red of each level of brightness. The last five differ too little to show.
const REDS: [u8; 8] = [88, 124, 160, 196, 196, 196, 196, 196];
/// Rows of glass that hold no digit: one above, and one below for the footer.
const MARGINS: usize = 2;

/// The measures of a digit in pixels.
#[derive(Clone, Copy)]
struct Size {
    thick: usize,
    across: usize,
    down: usize,
    /// From one digit to the next. The decimal point stands in this gap.
    gap: usize,
}

#[rustfmt::skip]
const SIZES: [Size; 7] = [
    Size { thick: 2, across: 7, down: 8, gap: 4 },
    Size { thick: 1, across: 6, down: 6, gap: 3 },
    Size { thick: 1, across: 4, down: 5, gap: 3 },
    Size { thick: 1, across: 4, down: 4, gap: 2 },
    Size { thick: 1, across: 3, down: 4, gap: 1 },
    Size { thick: 1, across: 2, down: 3, gap: 1 },
    Size { thick: 1, across: 2, down: 2, gap: 1 },
];

impl Size {
    fn pitch(self) -> usize {
        2 * self.thick + self.across + self.gap
    }

    fn rows(self) -> usize {
        (3 * self.thick + 2 * self.down).div_ceil(2)
    }

    /// The columns and rows of pixels of each segment, from a to dp. Row 0 is above the digit.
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

/// How the digits are set out.
pub struct Glass {
    size: Size,
    per_line: usize,
    lines: usize,
}

impl Glass {
    /// The largest digits that fit in the fewest lines, if any do.
    pub fn fit(digits: usize, width: usize, height: usize) -> Option<Self> {
        if digits == 0 {
            let glass = Self {
                size: SIZES[SIZES.len() - 1],
                per_line: 0,
                lines: 0,
            };
            return (MARGINS <= height).then_some(glass);
        }
        let mut choices = (1..=digits).flat_map(|lines| {
            SIZES.map(|size| Self {
                size,
                per_line: digits.div_ceil(lines),
                lines,
            })
        });
        choices.find(|glass| glass.width() <= width && glass.height() <= height)
    }

    fn width(&self) -> usize {
        self.per_line * self.size.pitch()
    }

    pub fn height(&self) -> usize {
        self.lines * self.size.rows() + MARGINS
    }

    pub fn draw(
        &self,
        canvas: &mut Canvas,
        top: usize,
        layout: &Layout,
        flip: bool,
        light: &Light,
    ) {
        let area = Area {
            left: 0,
            top,
            width: canvas.width,
            height: self.height(),
        };
        let red = REDS[usize::from(light.view.level.unwrap_or(7))];
        let pixels = self.pixels(area.width, layout, flip, light);
        for (y, pair) in (top..).zip(pixels.chunks(2)) {
            for (x, (&upper, &lower)) in pair[0].iter().zip(&pair[1]).enumerate() {
                let (character, style) = match canvas.colour {
                    true => in_colour(upper, lower, red),
                    false => in_outline(upper, lower),
                };
                canvas.put(x, y, character, style);
            }
        }
        draw_footer(canvas, area, layout, light, red);
    }

    /// For each pixel of the glass, whether its LED is lit, if it belongs to one.
    fn pixels(&self, width: usize, layout: &Layout, flip: bool, light: &Light) -> Vec<Vec<Pixel>> {
        let mut pixels = vec![vec![None; width]; 2 * self.height()];
        let margin = (width - self.width() + self.size.gap / 2) / 2;
        let margin = margin.min(width - self.width());
        for (position, digit) in layout.digits.iter().enumerate() {
            let left = margin + position % self.per_line * self.size.pitch();
            let top = 1 + position / self.per_line * 2 * self.size.rows();
            for (led, (columns, rows)) in digit.leds.iter().zip(self.size.segments(flip)) {
                for row in &mut pixels[top..][rows] {
                    for pixel in &mut row[left..][columns.clone()] {
                        *pixel = led.map(|led| light.is_on(led)).max(*pixel);
                    }
                }
            }
        }
        pixels
    }
}

type Pixel = Option<bool>;

fn in_colour(upper: Pixel, lower: Pixel, red: u8) -> (char, Style) {
    let colour = |pixel: Pixel| pixel.map_or(GLASS, |is_on| if is_on { red } else { UNLIT });
    // A background fills its cell in any font, where a block may leave a seam.
    match (colour(upper), colour(lower)) {
        (upper, lower) if upper == lower => (' ', Style::PLAIN.on(upper)),
        (upper, lower) => ('▄', Style::ink(lower).on(upper)),
    }
}

fn in_outline(upper: Pixel, lower: Pixel) -> (char, Style) {
    match (upper, lower) {
        (Some(true), Some(true)) => ('█', Style::PLAIN),
        (Some(true), _) => ('▀', Style::PLAIN),
        (_, Some(true)) => ('▄', Style::PLAIN),
        (None, None) => (' ', Style::PLAIN),
        _ => ('·', Style::PLAIN.with(Attribute::Dim)),
    }
}

/// The characters for the LEDs of one name, and whether each is lit. A long bar has two in a cell.
fn lamps(lit: &[bool]) -> Vec<(char, bool)> {
    let per_cell = if lit.len() > 8 { 2 } else { 1 };
    let cell = |leds: &[bool]| match leds {
        [true] if per_cell == 1 => ('●', true),
        [false] if per_cell == 1 => ('○', false),
        [true, true] => ('█', true),
        [true, ..] => ('▌', true),
        [false, true] => ('▐', true),
        _ => ('·', false),
    };
    lit.chunks(per_cell).map(cell).collect()
}

/// The indicator LEDs on the left, and on the right what the digits alone do not tell.
fn draw_footer(canvas: &mut Canvas, area: Area, layout: &Layout, light: &Light, red: u8) {
    let (view, y) = (&light.view, area.top + area.height - 1);
    let state = match view.level {
        _ if view.test => "lamp test".into(),
        _ if !view.on => "display off".into(),
        Some(level) => format!("brightness {}/8", level + 1),
        None => String::new(),
    };
    let label = Style::QUIET.on(GLASS);
    let end = area.width.saturating_sub(state.len() + 2);
    let mut x = 2;
    for list in layout.indicators.chunk_by(|a, b| a.0 == b.0) {
        let lit = Vec::from_iter(list.iter().map(|&(_, led)| light.is_on(led)));
        let lamps = lamps(&lit);
        if x + lamps.len() + 2 < end {
            for (lamp, is_lit) in lamps {
                canvas.put(
                    x,
                    y,
                    lamp,
                    Style::ink(if is_lit { red } else { 238 }).on(GLASS),
                );
                x += 1;
            }
            let name = clip(&zlg::printable(&list[0].0), end - x - 2);
            x = canvas.text(x + 1, y, &name, label) + 2;
        }
    }
    canvas.text(end, y, &state, label);
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_long_bar_has_two_leds_in_a_cell() {
        let drawn = |count, lit| {
            let leds = Vec::from_iter((0..count).map(|led| led < lit));
            String::from_iter(super::lamps(&leds).iter().map(|lamp| lamp.0))
        };
        assert_eq!(
            [drawn(1, 1), drawn(3, 2), drawn(11, 5)],
            ["●", "●●○", "██▌···"]
        );
    }
}
