//! For tests: a driver on a bus that records its frames as text.

use std::collections::VecDeque;

use super::{Chip, Driver, ReadReason, Reading, State};
use crate::error::Result;
use crate::os::clock::micros;
use crate::transport::{Cost, Protocol, Transport};

pub struct Recorder {
    frames: Vec<String>,
    replies: VecDeque<u8>,
    protocol: Protocol,
    pub cost: Cost,
}

fn hex(bytes: &[u8]) -> String {
    let words: Vec<_> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    words.join(" ")
}

impl Transport for Recorder {
    fn allow(&mut self, _: std::time::Duration) {}

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.frames.push(hex(bytes));
        Ok(())
    }

    fn read(&mut self, request: u8, reply: &mut [u8]) -> Result<()> {
        reply.fill_with(|| {
            self.replies
                .pop_front()
                .expect("a read that the test expects")
        });
        self.frames.push(format!("{request:02x} ? {}", hex(reply)));
        Ok(())
    }

    fn protocol(&self) -> Protocol {
        self.protocol
    }

    fn cost(&self) -> Cost {
        self.cost
    }
}

pub struct Rig {
    pub driver: Box<dyn Driver>,
    pub bus: Recorder,
    pub state: State,
}

impl Rig {
    /// A chip with its usual digits, on a bus where a frame and a byte take these microseconds.
    pub fn new(chip: &Chip, protocol: Protocol, frame: u64, byte: u64) -> Self {
        let (frame, byte) = (micros(frame), micros(byte));
        Self {
            driver: (chip.driver)(),
            bus: Recorder {
                frames: Vec::new(),
                replies: VecDeque::new(),
                protocol,
                cost: Cost { frame, byte },
            },
            state: State::new((1 << chip.digits) - 1),
        }
    }

    /// The same, after its first sync.
    pub fn started(mut self) -> Self {
        self.sync();
        self
    }

    /// What the chip will answer to the next reads.
    pub fn replying(&mut self, replies: &[u8]) -> &mut Self {
        self.bus.replies.extend(replies);
        self
    }

    /// The frames so far: a write as its bytes, and a read as `request ? reply`.
    pub fn frames(&mut self) -> Vec<String> {
        assert_eq!(self.bus.replies, [], "replies that were never read");
        std::mem::take(&mut self.bus.frames)
    }

    pub fn sync(&mut self) -> Vec<String> {
        self.driver.sync(&mut self.bus, &self.state).unwrap();
        self.frames()
    }

    /// Syncs with these bytes from address 0 on.
    pub fn show(&mut self, ram: &[u8]) -> Vec<String> {
        self.state.ram[..ram.len()].copy_from_slice(ram);
        self.sync()
    }

    pub fn command(&mut self, bytes: &[u8]) -> Vec<String> {
        self.driver.check_command(bytes).unwrap();
        self.driver
            .command(&mut self.bus, bytes, &mut self.state)
            .unwrap();
        self.frames()
    }

    pub fn read_back(&mut self) -> Vec<String> {
        self.driver
            .read_back(&mut self.bus, &mut self.state)
            .unwrap();
        self.frames()
    }

    pub fn keys(&mut self, reason: ReadReason) -> Reading {
        self.driver.read_keys(&mut self.bus, reason).unwrap()
    }

    pub fn refuses(&self, command: &[u8]) -> bool {
        self.driver.check_command(command).is_err()
    }
}

pub const NOTHING: [&str; 0] = [];
/// The digits 1 to 9.
pub const COUNTING: [u8; 9] = [0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f];

pub fn latched(key: Option<(u8, u8)>, function_keys: Option<u8>) -> Reading {
    Reading::Latched { key, function_keys }
}
