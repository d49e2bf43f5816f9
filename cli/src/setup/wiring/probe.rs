//! Lights a chip's own digit addresses and outputs, whatever the spec says is wired to them.

use zlg::tooling::probe::Internals;
use zlg::tooling::wiring::{Font, Wiring};
use zlg::{ChipSpec, Panel, Spec};

use crate::error::Result;
use crate::io::terminal;
use zlg::tooling::wiring::{POINT, rewired, usual_segments};

/// An FZH216 has pins for this many outputs, however many digits it drives.
const SURE_OUTPUTS: usize = 16;

/// Some outputs at one address, as a mask.
#[derive(Clone, Copy)]
pub struct Spot {
    pub chip: usize,
    pub address: u8,
    pub outputs: u8,
}

pub struct Probe {
    /// The panel, and the spec that it was opened with.
    open: Option<(Panel, String)>,
    is_simulated: bool,
}

/// The datasheet's wiring, with a digit at each of `addresses`, if the chip has pins for that.
fn plain(spec: &ChipSpec, addresses: &[u8]) -> Option<Wiring> {
    let mut wiring = Wiring::plain(0);
    (wiring.order, wiring.anode) = (addresses.to_vec(), spec.wiring().anode);
    let lacking = wiring.address_without_pins(spec.chip());
    lacking.is_none().then_some(wiring)
}

/// Every address at which a digit can be.
pub fn addresses(spec: &ChipSpec) -> impl Iterator<Item = u8> {
    (0..spec.wiring().addresses(spec.chip())).filter(|&address| plain(spec, &[address]).is_some())
}

/// As many addresses as can be driven at once. An FZH216's last ones exclude its later grids.
fn most_addresses(spec: &ChipSpec) -> Vec<u8> {
    let mut most = Vec::from_iter(addresses(spec));
    while plain(spec, &most).is_none() {
        most.pop();
    }
    most
}

pub fn is_alphanumeric(spec: &ChipSpec) -> bool {
    matches!(spec.wiring().font, Font::Fourteen | Font::Sixteen)
}

/// The usual alphanumeric wiring, changed to have a segment on `output`, if the chip has the pins.
fn alphanumeric(spec: &ChipSpec, addresses: &[u8], output: usize) -> Option<Wiring> {
    let mut wiring = Wiring::plain(0);
    (wiring.order, wiring.anode) = (addresses.to_vec(), spec.wiring().anode);
    wiring.font = spec.wiring().font;
    wiring.segments = usual_segments(wiring.font);
    wiring.segments.truncate(SURE_OUTPUTS);
    if output >= wiring.segments.len() {
        wiring.segments.retain(|&segment| segment != Some(POINT));
        wiring.segments.resize(output, None);
        wiring.segments.push(Some(POINT));
    }
    let (rows, outputs) = wiring.limits(spec.chip(), wiring.segments.len());
    let is_within = output < outputs.into() && addresses.iter().all(|&address| address < rows);
    (is_within && wiring.address_without_pins(spec.chip()).is_none()).then_some(wiring)
}

/// Every address at which a digit of the spec's kind can be.
pub fn digit_addresses(spec: &ChipSpec) -> Vec<u8> {
    let fits =
        |&address: &u8| !is_alphanumeric(spec) || alphanumeric(spec, &[address], 0).is_some();
    addresses(spec).filter(fits).collect()
}

/// How many outputs the digits at `addresses` can have.
pub fn outputs(spec: &ChipSpec, addresses: &[u8]) -> usize {
    let has_pin = |&output: &usize| alphanumeric(spec, addresses, output).is_some();
    match is_alphanumeric(spec) {
        true => (0..).take_while(has_pin).count(),
        false => 8,
    }
}

/// How to wire one chip, and the outputs to light at which of its addresses.
type Plan = (Option<Wiring>, Vec<u8>, u32);

fn plan_bytes(spec: &ChipSpec, lit: &[u8], outputs: u32) -> Plan {
    let most = most_addresses(spec);
    let is_within = lit.iter().all(|address| most.contains(address));
    (
        plain(spec, if is_within { &most } else { lit }),
        lit.to_vec(),
        outputs,
    )
}

fn plan_digits(spec: &ChipSpec, lit: Option<&[u8]>, output: Option<u8>) -> Plan {
    let outputs = output.map_or(u32::MAX, |output| 1 << output);
    if !is_alphanumeric(spec) {
        return plan_bytes(spec, lit.unwrap_or(&most_addresses(spec)), outputs);
    }
    let (all, output) = (digit_addresses(spec), output.unwrap_or(0).into());
    let lit = lit.unwrap_or(&all);
    let wiring = alphanumeric(spec, &all, output).or_else(|| alphanumeric(spec, lit, output));
    (wiring, lit.to_vec(), outputs)
}

impl Probe {
    pub fn new(is_simulated: bool) -> Self {
        let open = None;
        Self { open, is_simulated }
    }

    pub fn open(&mut self, spec: &str) -> Result<&Panel> {
        // Another spec's panel closes here, since a chip has one handle at a time.
        let open = match self.open.take().filter(|(_, opened)| opened == spec) {
            Some(open) => open,
            None => (Panel::open(spec)?, spec.to_owned()),
        };
        Ok(&self.open.insert(open).0)
    }

    /// Lights a chip's digits at some addresses, whole or one output of each. With no `only`, it
    /// lights every digit of every chip.
    pub fn light(&mut self, spec: &Spec, only: Option<(usize, &[u8], Option<u8>)>) -> Result {
        self.carry_out(spec, |index, chip| match only {
            None => plan_digits(chip, None, None),
            Some((chosen, lit, output)) if chosen == index => plan_digits(chip, Some(lit), output),
            Some(_) => plan_digits(chip, Some(&[]), None),
        })
    }

    /// Lights outputs as `led.NAME` counts them, which is eight at each address.
    pub fn light_spot(&mut self, spec: &Spec, spot: Spot) -> Result {
        self.carry_out(spec, |index, chip| match index == spot.chip {
            true => plan_bytes(chip, &[spot.address], spot.outputs.into()),
            false => plan_bytes(chip, &[], 0),
        })
    }

    fn carry_out(&mut self, spec: &Spec, plan: impl Fn(usize, &ChipSpec) -> Plan) -> Result {
        let (mut parts, mut digits) = (Vec::new(), Vec::new());
        for (index, chip) in spec.chips().iter().enumerate() {
            let (wiring, lit, outputs) = plan(index, chip);
            let wiring =
                wiring.ok_or("the chip cannot drive those digits together: start again")?;
            let chosen = (0..)
                .zip(&wiring.segments)
                .filter(|(at, _)| outputs >> at & 1 == 1);
            let segments = Vec::from_iter(chosen.filter_map(|(_, &segment)| segment));
            let digit = |address| {
                if lit.contains(address) {
                    segments.clone()
                } else {
                    Vec::new()
                }
            };
            digits.extend(wiring.order.iter().map(digit));
            parts.push(rewired(chip, &wiring));
        }
        let panel = self.open(&parts.join(" + "))?;
        Ok(panel.batch(true, |panel| {
            panel.clear()?;
            for (position, segments) in digits.iter().enumerate() {
                for &segment in segments {
                    panel.set_segment(position, segment, true)?;
                }
            }
            Ok(())
        })?)
    }

    /// Draws a display that is simulated in this process, where nothing else would show it.
    pub fn draw(&self) -> Result {
        if let Some((panel, _)) = self.open.as_ref().filter(|_| self.is_simulated) {
            for line in panel.render()?.lines() {
                terminal::tell(&format!("{}\n", line.trim_end()));
            }
        }
        Ok(())
    }
}
