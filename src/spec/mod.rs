//! A spec string or a config file, turned into a checked description. Opens no device.

use std::path::PathBuf;
use std::time::Duration;

use crate::chip::{Chip, Pace};
use crate::layout::Wiring;
use crate::transport::LineName;

/// A panel: its chips from left to right.
#[derive(Clone, Debug)]
pub struct Spec {
    pub chips: Vec<ChipSpec>,
}

/// One chip, with every default filled in and every option checked against the chip.
#[derive(Clone, Debug)]
pub struct ChipSpec {
    pub chip: &'static Chip,
    pub bus: Bus,
    /// The 7-bit address, for a chip that is on I²C or simulated as if it were.
    pub address: Option<u8>,
    pub int: Option<LineName>,
    pub reset: Option<LineName>,
    pub pace: Pace,
    pub wiring: Wiring,
    /// `None` is off. A chip that makes its own repeats ignores the times.
    pub repeat: Option<Repeat>,
    pub refresh: Option<Duration>,
    pub reset_every: Option<Duration>,
    /// This chip's part of the spec, which parses by itself to the same.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bus {
    I2c(PathBuf),
    Spi {
        path: PathBuf,
        three_wire: bool,
    },
    Gpio {
        cs: LineName,
        clk: LineName,
        dio: LineName,
    },
    /// The simulator in this process.
    Sim,
    /// A simulator that another process serves.
    SimSocket(PathBuf),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub delay: Duration,
    pub every: Duration,
}
