//! Lights a chip's own digit addresses and outputs, whatever the spec says is wired to them.

use zlg::tooling::{Internals, Wiring};
use zlg::{ChipSpec, Panel, Spec};

use super::options::rewired;
use crate::{Result, terminal};

pub struct Lamp {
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

impl Lamp {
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

    /// Lights `outputs` at each of a chip's `lit` addresses, or everything if there is no `only`.
    pub fn light(&mut self, spec: &Spec, only: Option<(usize, &[u8], u8)>) -> Result {
        let (mut parts, mut segments) = (Vec::new(), Vec::new());
        for (index, chip) in spec.chips().iter().enumerate() {
            let most = most_addresses(chip);
            let (lit, outputs) = match only {
                None => (&most[..], 0xff),
                Some((chosen, lit, outputs)) if chosen == index => (lit, outputs),
                Some(_) => (&[][..], 0),
            };
            let is_within = lit.iter().all(|address| most.contains(address));
            let wiring = plain(chip, if is_within { &most } else { lit });
            let wiring =
                wiring.ok_or("the chip cannot drive those digits together: start again")?;
            let byte = |address| if lit.contains(address) { outputs } else { 0 };
            segments.extend(wiring.order.iter().map(byte));
            parts.push(rewired(chip, &wiring));
        }
        Ok(self.open(&parts.join(" + "))?.write(0, &segments)?)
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
