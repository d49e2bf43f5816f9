//! The panel over simulated chips that can be looked into and made to fail.
//!
//! Time is made up and far ahead of the clock, so the worker never has anything to do.

mod commands;
mod display;
mod fonts;
mod front;
mod geometries;
mod key_model;
mod key_rig;
mod keys;
mod matrix_text;
mod model;
mod pixels;
mod relations;
mod wiring;

use std::cell::Cell;
use std::time::Duration;

use super::Panel;
use crate::chip::{BlinkTime, CHIPS, Chip, Ram, bit};
use crate::os::clock::{self, Moment};
use crate::sim::{Fault, Simulator, View};
use crate::spec::Spec;
use crate::transport::Protocol;

const HOUR: Duration = Duration::from_secs(3600);

/// Each chip on each of its kinds of bus, so that a new chip is tested by being listed.
fn every_bus() -> Vec<(&'static str, Protocol)> {
    let buses = |chip: &'static Chip| {
        let i2c = [Protocol::I2c, Protocol::Smbus].map(|bus| chip.i2c.as_ref().and(Some(bus)));
        let wires = chip.three_wire.and(Some(Protocol::ThreeWire));
        i2c.into_iter()
            .chain([wires])
            .flatten()
            .map(|bus| (chip.name, bus))
    };
    CHIPS.into_iter().flat_map(buses).collect()
}

/// A spec for simulated chips, each given as its name and options, that refreshes hourly.
fn spec<'a>(chips: impl IntoIterator<Item = &'a str>) -> Spec {
    let chips: Vec<_> = chips
        .into_iter()
        .map(|chip| format!("{chip},sim,refresh=3600"))
        .collect();
    Spec::parse(&chips.join(" + ")).unwrap()
}

/// Puts each chip of `engine` on a new simulator with that protocol, and returns those.
fn rewire(engine: &mut super::Engine, protocols: &[Protocol]) -> Vec<Simulator> {
    let devices = engine.devices.list.iter_mut().zip(protocols);
    let rewired = devices.map(|(device, &protocol)| {
        let simulator = Simulator::with_protocol(device.spec.chip, protocol);
        device.link.bus = Box::new(simulator.clone());
        device.simulator = Some(simulator.clone());
        simulator
    });
    rewired.collect()
}

struct Rig {
    panel: Panel,
    chips: Vec<Simulator>,
    now: Cell<Moment>,
}

impl Rig {
    fn new(chips: &[(&str, Protocol)]) -> Self {
        let panel = Panel::from_spec(spec(chips.iter().map(|chip| chip.0))).unwrap();
        let protocols: Vec<_> = chips.iter().map(|chip| chip.1).collect();
        let chips = panel
            .with_engine(|engine| Ok(rewire(engine, &protocols)))
            .unwrap();
        let rig = Self {
            panel,
            chips,
            now: Cell::new(clock::now()),
        };
        rig.slow_the_blink();
        rig
    }

    /// Chips joined by ` + `, each on its first kind of bus.
    fn of(chips: &str) -> Self {
        let protocol = |chip: &str| {
            every_bus()
                .iter()
                .find(|bus| chip.starts_with(bus.0))
                .unwrap()
                .1
        };
        Self::new(
            &chips
                .split(" + ")
                .map(|chip| (chip, protocol(chip)))
                .collect::<Vec<_>>(),
        )
    }

    fn slow_the_blink(&self) {
        let slow = |engine: &mut super::Engine| {
            engine.blinker.usual = BlinkTime {
                lit: HOUR,
                dark: HOUR,
            };
            Ok(())
        };
        self.panel.with_engine(slow).unwrap();
    }

    /// Lets a refresh, a scroll step and a phase of the software blink pass.
    fn tick(&self) {
        self.now.set(self.now.get() + 2 * HOUR);
        let tick = |engine: &mut super::Engine| {
            engine.tick(self.now.get());
            Ok(())
        };
        self.panel.with_engine(tick).unwrap();
    }

    fn inject(&self, fault: Fault) {
        self.chips.iter().for_each(|chip| chip.inject(fault));
    }

    /// The LEDs of one chip that are lit, the chip's own blink being in its lit phase.
    fn lit(&self, chip: usize) -> Ram {
        assert_eq!(self.chips[chip].violation(), None);
        lit(&self.chips[chip].view(), 0)
    }

    fn wanted(&self) -> Vec<u8> {
        let mut digits = vec![0; self.panel.digits()];
        self.panel.read(0, &mut digits).unwrap();
        digits
    }
}

/// What a person sees while the addresses in `dark` are off.
fn lit(view: &View, dark: u64) -> Ram {
    let showing = if view.on {
        view.scanned & !view.blank & !dark
    } else {
        0
    };
    std::array::from_fn(|address| {
        if showing & bit(address as u8) != 0 {
            view.ram[address]
        } else {
            0
        }
    })
}

/// The digits that spell `text`.
fn digits(text: &str) -> Vec<u8> {
    crate::text::tests::cells(text).unwrap()
}
