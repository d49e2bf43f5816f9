//! Moves frames over a bus in time. Nothing here knows a chip: timing arrives as data.

use std::fmt;
use std::time::Duration;

use crate::error::Result;

/// The way to one chip. Dropping it waits out any rest that the chip still needs.
pub trait Transport: Send {
    /// Sends one frame: what lies between a start and a stop, or a select and a deselect.
    fn write(&mut self, bytes: &[u8]) -> Result<()>;

    /// Sends `request` and fills `reply`, in one frame.
    fn read(&mut self, request: u8, reply: &mut [u8]) -> Result<()>;

    fn protocol(&self) -> Protocol;

    fn cost(&self) -> Cost;

    /// Stops trusting what it remembers of the bus, which another process may have moved.
    fn forget(&mut self) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    I2c,
    /// I²C through an adapter that moves a register number and one byte at a time.
    Smbus,
    /// Select, clock and data, by spidev or by GPIO.
    ThreeWire,
}

/// How long a write keeps the bus, for planners to weigh one against another.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// What every frame costs besides its bytes.
    pub frame: Duration,
    pub byte: Duration,
}

impl Cost {
    pub fn of(self, bytes: u32) -> Duration {
        self.frame + self.byte * bytes
    }
}

/// The shape and timing of frames on three wires. Data is taken on the rising edge.
#[derive(Clone, Copy, Debug)]
pub struct WireTiming {
    pub low_bit_first: bool,
    pub clock_idles_high: bool,
    /// A reply bit appears after the rising edge, not before it.
    pub replies_late: bool,
    pub select_to_clock: Duration,
    /// The clock's high time, and its low time.
    pub pulse: Duration,
    /// The shortest `pulse` allowed, for a controller that cannot go as slowly as asked.
    pub shortest_pulse: Duration,
    pub reply_pulse: Duration,
    /// From a byte's last edge to the next one's first, where that takes more than a `pulse`.
    pub between_bytes: Duration,
    pub before_reply: Duration,
    pub clock_to_deselect: Duration,
    /// How long the chip may go on driving the data line after a reply.
    pub after_reply: Duration,
    pub deselected: Duration,
    /// The chip abandons a frame in which two edges are further apart than this.
    pub limit: Option<Duration>,
}

/// What a chip asks of an I²C bus.
#[derive(Clone, Copy, Debug)]
pub struct I2cTiming {
    pub rest_after_write: Duration,
    pub rest_after_read: Duration,
    pub fastest_hz: Option<u32>,
}

/// A GPIO line as a spec names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LineName {
    Name(String),
    /// `chip` is a path, `gpiochipN` or a label.
    Offset {
        chip: String,
        offset: u32,
    },
}

impl fmt::Display for LineName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Offset { chip, offset } => write!(f, "{chip}:{offset}"),
        }
    }
}
