//! The display: large digits or a matrix behind dark glass, in square pixels of half a cell.

use std::ops::Range;

use crossterm::style::Attribute;
use zlg::tooling::wiring::Layout;

use super::canvas::{Area, Canvas, Style, clip};
use super::figure::Figure;
use super::light::Light;

const GLASS: u8 = 16;
const UNLIT: u8 = 234;
/// The red of each level of brightness. The last five differ too little to show.
const REDS: [u8; 8] = [88, 124, 160, 196, 196, 196, 196, 196];
/// Rows of glass that hold no digit: one above, and one below for the footer.
const MARGINS: usize = 2;
/// Segments h to n of an alphanumeric digit.
const INNER_SEGMENTS: Range<usize> = 9..15;

/// How the display is set out.
pub struct Glass {
    form: Form,
    /// The cells that its LEDs take.
    columns: usize,
    rows: usize,
}

#[derive(Clone, Copy)]
enum Form {
    Digits {
        figure: Figure,
        per_line: usize,
    },
    /// A matrix with a round dot for each LED.
    Dots,
    /// A matrix with a pixel for each LED.
    Pixels,
}

impl Glass {
    /// The largest display that fits, if any does. Digits take as few lines as they can.
    pub fn fit(layout: &Layout, width: usize, height: usize) -> Option<Self> {
        let fits = |glass: &Self| glass.columns <= width && glass.height() <= height;
        let new = |form, columns, rows| Self {
            form,
            columns,
            rows,
        };
        let (size, count) = (layout.size, layout.digits.len());
        let Some(digit) = layout.digits.first().filter(|_| layout.pixels.is_empty()) else {
            let dots = new(Form::Dots, 2 * size.width, size.height);
            let pixels = new(Form::Pixels, size.width, size.height.div_ceil(2));
            return [dots, pixels].into_iter().find(fits);
        };
        let mut choices = (1..=count).flat_map(|lines| {
            let per_line = count.div_ceil(lines);
            Figure::all(digit.font).into_iter().map(move |figure| {
                let form = Form::Digits { figure, per_line };
                new(form, per_line * figure.pitch(), lines * figure.rows())
            })
        });
        choices.find(fits)
    }

    pub fn height(&self) -> usize {
        self.rows + MARGINS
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
        let mut pixels = vec![vec![None; area.width]; 2 * area.height];
        let spare = area.width - self.columns;
        match self.form {
            Form::Digits { figure, per_line } => {
                let margin = ((spare + figure.gap() / 2) / 2).min(spare);
                for (position, digit) in layout.digits.iter().enumerate() {
                    let left = margin + position % per_line * figure.pitch();
                    let top = 1 + position / per_line * 2 * figure.rows();
                    for (segment, led) in digit.leds.iter().enumerate() {
                        let mut pixel = led.map(|led| light.is_on(led));
                        // With no colour, dots for so many unlit segments would hide the lit ones.
                        if !canvas.colour && INNER_SEGMENTS.contains(&segment) {
                            pixel = pixel.filter(|&is_on| is_on);
                        }
                        for (x, y) in figure.pixels(digit.font, segment, flip) {
                            let place = &mut pixels[top + y][left + x];
                            *place = pixel.max(*place);
                        }
                    }
                }
            }
            Form::Dots | Form::Pixels => {
                let pitch = if matches!(self.form, Form::Dots) {
                    2
                } else {
                    1
                };
                for (index, led) in layout.pixels.iter().enumerate() {
                    let (x, y) = (index / layout.size.height, index % layout.size.height);
                    pixels[2 + y * pitch][spare / 2 + x * pitch] = led.map(|led| light.is_on(led));
                }
            }
        }
        for (y, pair) in (top..).zip(pixels.chunks(2)) {
            for (x, (&upper, &lower)) in pair[0].iter().zip(&pair[1]).enumerate() {
                let (character, style) = match (self.form, upper, canvas.colour) {
                    (Form::Dots, Some(true), _) => ('●', Style::ink(red).on(GLASS)),
                    (Form::Dots, Some(false), true) => ('●', Style::ink(UNLIT).on(GLASS)),
                    (_, _, true) => in_colour(upper, lower, red),
                    (_, _, false) => in_outline(upper, lower),
                };
                canvas.put(x, y, character, style);
            }
        }
        draw_footer(canvas, area, layout, light, red);
    }
}

/// Whether its LED is lit, if it belongs to one.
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
