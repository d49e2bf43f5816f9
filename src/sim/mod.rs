//! The chips in software, behind the same [`Transport`] as the real ones.
//!
//! The models are written from the datasheets and share no constants with the drivers, so that
//! they catch the drivers' mistakes.

#[cfg(test)]
mod damage;
#[cfg(test)]
mod faults;
#[cfg(test)]
mod faulty_bus;
mod fzh216;
mod kinds;
mod model;
mod registers;
mod socket;
#[cfg(test)]
mod tests;
mod words;
mod zlg72128;
mod zlg7289;
mod zlg7290;

use std::sync::Arc;

#[cfg(test)]
pub use faults::Fault;
use kinds::Kind;
use model::Model;
pub use model::View;
pub use socket::{Event, Remote, Server};

use crate::chip::Chip;
use crate::error::Result;
use crate::os::clock::{self, Moment};
use crate::os::lock::{Guard, Lock};
use crate::transport::{Cost, Protocol, Transport};

/// A simulated chip. Its clones are handles to the same one.
#[derive(Clone)]
pub struct Simulator {
    kind: &'static Kind,
    protocol: Protocol,
    board: Arc<Lock<Board>>,
}

struct Board {
    model: Box<dyn Model>,
    violation: Option<String>,
    #[cfg(test)]
    faults: faults::Faults,
}

enum Frame<'a> {
    Write(&'a [u8]),
    Read(u8, &'a mut [u8]),
}

impl Board {
    fn repair(&mut self, was_in_use: bool) {
        if was_in_use {
            // Another thread may have stored only a part of the string.
            std::mem::forget(self.violation.take());
        }
    }

    fn now(&self) -> Moment {
        #[cfg(test)]
        if let Some(time) = self.faults.time {
            return time;
        }
        clock::now()
    }

    fn deliver(&mut self, frame: Frame) {
        let verdict = match frame {
            Frame::Write(bytes) => self.model.write(bytes),
            Frame::Read(request, reply) => {
                // What the chip does not answer reads as the pulled-up line.
                reply.fill(0xff);
                self.model.read(request, reply, self.now())
            }
        };
        if let Err(violation) = verdict {
            self.violation.get_or_insert(violation);
        }
    }
}

impl Simulator {
    /// A chip that has just been powered on.
    pub fn new(chip: &'static Chip) -> Self {
        let kind = Kind::of(chip);
        let board = Board {
            model: (kind.power_on)(),
            violation: None,
            #[cfg(test)]
            faults: faults::Faults::default(),
        };
        Self {
            kind,
            protocol: kind.protocol,
            board: Arc::new(Lock::with_repair(board, Board::repair)),
        }
    }

    /// Presses or releases `key`, which must be one of the chip's numbers.
    pub fn key(&self, key: u8, down: bool) {
        let mut board = self.board();
        #[cfg(test)]
        self.before_key(&mut board, key);
        let now = board.now();
        board.model.key(key, down, now);
    }

    pub fn view(&self) -> View {
        self.board().model.view()
    }

    /// The first rule of the datasheet that a frame broke.
    pub fn violation(&self) -> Option<String> {
        self.board().violation.clone()
    }

    /// What writing `frame` tells the chip, in words, or nothing if that is not known.
    pub fn describe_write(&self, frame: &[u8]) -> String {
        (self.kind.words().write)(frame).unwrap_or_default()
    }

    /// What the chip says with `reply`, in words.
    pub fn describe_read(&self, request: u8, reply: &[u8]) -> String {
        (self.kind.words().read)(request, reply).unwrap_or_else(|| "read".into())
    }

    fn board(&self) -> Guard<'_, Board> {
        self.board.lock()
    }

    /// Tests have a bus with faults in place of this one.
    #[cfg(not(test))]
    fn carry(&self, frame: Frame) -> Result<()> {
        self.board().deliver(frame);
        Ok(())
    }
}

impl Transport for Simulator {
    fn allow(&mut self, _: std::time::Duration) {}

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.carry(Frame::Write(bytes))
    }

    fn read(&mut self, request: u8, reply: &mut [u8]) -> Result<()> {
        self.carry(Frame::Read(request, reply))
    }

    fn protocol(&self) -> Protocol {
        self.protocol
    }

    fn cost(&self) -> Cost {
        self.kind.cost()
    }
}
