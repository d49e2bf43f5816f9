//! From the chips' states back to what a person sees.

use super::{Layout, Led};
use crate::chip::{Ram, State, bit};
use crate::text;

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

    /// Draws the panel as text, given the LEDs that are lit on each chip.
    pub fn draw(&self, lit: &[Ram]) -> String {
        let is_lit = |led: Led| led.is_set(&lit[usize::from(led.chip)]);
        let digits = self.digits.iter().map(|digit| digit.gather(is_lit) as u8);
        let mut drawing = text::draw(&digits.collect::<Vec<_>>());
        let indicators = self.indicators.iter().filter(|&&(_, led)| is_lit(led));
        let names: Vec<&str> = indicators.map(|(name, _)| name.as_str()).collect();
        if !names.is_empty() {
            drawing += &format!("lit: {}\n", names.join(" "));
        }
        drawing
    }
}
