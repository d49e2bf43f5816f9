//! One chip of a panel, and how it is opened from its spec.

use std::time::Duration;

use super::keys::Watcher;
use super::link::Link;
use super::reset::{self, ResetLine};
use crate::clock::{Moment, millis};
use crate::error::{ErrorKind, Result};
use crate::sim::{Remote, Simulator};
use crate::spec::{Bus, ChipSpec};
use crate::timer::Timer;
use crate::transport::gpio::{Claims, Role};
use crate::transport::{BitBang, I2c, Protocol, Spi, Transport};

pub struct Unit {
    pub spec: ChipSpec,
    pub link: Link,
    pub watcher: Watcher,
    pub reset_line: Option<ResetLine>,
    pub simulator: Option<Simulator>,
    /// These two run from the handle's first use on.
    pub refresh: Timer,
    pub reset_every: Timer,
    /// When a reset that is waiting for keys to come up happens anyway.
    pub reset_by: Option<Moment>,
}

/// Claims the chips' buses and lines, and checks that those on I²C answer. Shows nothing.
pub fn open_all(specs: Vec<ChipSpec>) -> Result<Vec<Unit>> {
    let mut claims = Claims::default();
    let opened = specs
        .into_iter()
        .enumerate()
        .map(|(index, spec)| open(index, spec, &mut claims));
    let mut units = opened.collect::<Result<Vec<_>>>()?;
    reset::release_all(&units)?;
    for unit in &mut units {
        if let (Bus::I2c(_), Some(i2c)) = (&unit.spec.bus, &unit.spec.chip.i2c) {
            unit.link.read(true, |driver, bus| {
                driver.query(bus, i2c.harmless_register, &mut [0])
            })?;
        }
    }
    Ok(units)
}

fn open(index: usize, spec: ChipSpec, claims: &mut Claims) -> Result<Unit> {
    let (bus, simulator): (Box<dyn Transport>, _) = match &spec.bus {
        Bus::Sim => {
            let simulator = Simulator::new(spec.chip);
            (Box::new(simulator.clone()), Some(simulator))
        }
        _ => (open_bus(&spec, claims)?, None),
    };
    let int = spec
        .int
        .as_ref()
        .map(|name| claims.own("int", name, Role::Interrupt))
        .transpose()?;
    let reset_line = match (&spec.reset, spec.chip.reset) {
        (Some(name), Some(timing)) => {
            let line = claims.share("reset", name, Role::AsFound)?;
            Some(ResetLine { line, timing })
        }
        _ => None,
    };
    Ok(Unit {
        link: Link::new((spec.chip.driver)(), bus),
        watcher: Watcher::new(index, &spec, int),
        reset_line,
        simulator,
        refresh: Timer::default(),
        reset_every: Timer::default(),
        reset_by: None,
        spec,
    })
}

fn open_bus(spec: &ChipSpec, claims: &mut Claims) -> Result<Box<dyn Transport>> {
    let (chip, name) = (spec.chip, spec.chip.name);
    let wire = chip.three_wire.map(|timing| timing(spec.timing));
    Ok(
        match (&spec.bus, wire, chip.i2c.as_ref().zip(spec.address)) {
            (Bus::I2c(path), _, Some((i2c, address))) => Box::new(I2c::open(
                path,
                address,
                (i2c.timing)(spec.timing),
                name,
                (i2c.advice)(address),
            )?),
            (Bus::Spi { path, three_wire }, Some(wire), _) => {
                Box::new(Spi::open(path, *three_wire, wire, name)?)
            }
            (Bus::Gpio { cs, clk, dio }, Some(wire), _) => {
                // The select first, so that the chip ignores whatever the others do as they are claimed.
                let lines = [
                    claims.own("cs", cs, Role::Output(true))?,
                    claims.share("clk", clk, Role::Output(wire.clock_idles_high))?,
                    claims.share("dio", dio, Role::Input)?,
                ];
                Box::new(BitBang::new(lines, wire, name))
            }
            (Bus::SimSocket(path), ..) => Box::new(Remote::connect(path, spec)?),
            _ => {
                return Err(ErrorKind::Internal
                    .because(format_args!("{name} was given a bus that it lacks")));
            }
        },
    )
}

impl Unit {
    /// Whether to pulse RST now. A key that is held across a reset would be pressed twice, so that
    /// waits, but not for ever: a stuck key may be the very fault that the reset is for.
    pub fn reset_is_due(&mut self, now: Moment) -> bool {
        const LONGEST_WAIT: Duration = millis(5000);
        if self.reset_every.fires(now) {
            self.reset_by.get_or_insert(now + LONGEST_WAIT);
        }
        let is_idle = self.watcher.is_idle();
        self.reset_by
            .take_if(|latest| is_idle || *latest <= now)
            .is_some()
    }

    /// Whether the chip shows by its acknowledge that it is there.
    pub fn acknowledges(&self) -> bool {
        self.link.bus.protocol() != Protocol::ThreeWire
    }
}
