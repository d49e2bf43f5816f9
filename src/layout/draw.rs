//! From the chips' states back to what a person sees.

use super::scene::Snapshot;
use super::{Layout, Led};
use crate::chip::{Ram, State, bit};
use crate::picture::{Cell, Image, LedState};
use crate::text::{self, Font};

impl Layout {
    /// The LEDs that are lit while `chip` holds `state`, in the lit phase of its own blinking.
    pub fn lit(&self, chip: usize, state: &State) -> Ram {
        let outputs = self.chips[chip].chip.outputs;
        std::array::from_fn(|address| match address as u8 {
            _ if state.test => 0xff,
            at if !state.on || state.blank & bit(at) != 0 => 0,
            at => state.ram[address] & outputs(state.scan, at),
        })
    }

    /// The LEDs of each chip that `snapshot` lights, in the lit phase of any blink.
    pub fn all_lit(&self, snapshot: &Snapshot) -> Vec<Ram> {
        let lit = |chip| self.lit(chip, &self.target(chip, snapshot).lit);
        (0..self.chips.len()).map(lit).collect()
    }

    /// What a person sees, given the LEDs that are lit on each chip.
    pub fn seen(&self, lit: &[Ram]) -> Image {
        let is_lit = |led: Led| led.is_set(&lit[usize::from(led.chip)]);
        let cells = self.digits.iter().map(|digit| Cell {
            segments: digit.gather(is_lit),
            ..Cell::default()
        });
        let indicators = self.indicators.iter().map(|&(_, led)| is_lit(led).into());
        Image {
            cells: cells.collect(),
            indicators: indicators.collect(),
            pixels: self
                .pixels
                .iter()
                .map(|it| it.is_some_and(is_lit))
                .collect(),
        }
    }

    /// Draws what a person sees as text.
    pub fn draw(&self, seen: &Image) -> String {
        let (mut names, mut states) = (String::new(), seen.indicators.iter());
        for list in self
            .indicators
            .chunk_by(|a, b| a.0 == b.0 && a.1.chip == b.1.chip)
        {
            let (name, all) = (&list[0].0, list.len());
            match states
                .by_ref()
                .take(all)
                .filter(|&&it| it != LedState::Off)
                .count()
            {
                0 => {}
                lit if lit == all => names += &format!(" {name}"),
                lit => names += &format!(" {name}({lit}/{all})"),
            }
        }
        match names.is_empty() {
            true => self.draw_display(seen),
            false => format!("{}lit:{names}\n", self.draw_display(seen)),
        }
    }

    fn draw_display(&self, seen: &Image) -> String {
        let segments = seen.cells.iter().map(|cell| cell.segments);
        let fonts = self.digits.iter().map(|digit| digit.font);
        if !seen.pixels.is_empty() {
            let row = |y| seen.pixels.iter().skip(y).step_by(self.size.height);
            let line = |y| row(y).map(|&lit| if lit { '#' } else { '.' }).chain(['\n']);
            (0..self.size.height).flat_map(line).collect()
        } else if fonts.clone().all(|font| font == Font::Seven) {
            text::draw(&Vec::from_iter(segments.map(|it| it as u8)))
        } else {
            text::draw_alphanumeric(&Vec::from_iter(fonts.zip(segments)))
        }
    }
}
