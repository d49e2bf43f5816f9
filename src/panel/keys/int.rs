//! A chip's INT pin. It is a trait so that tests can wire it to a simulated chip.

use std::os::fd::RawFd;

use crate::error::Result;
use crate::transport::gpio::{Edges, SharedLine};

pub trait Int: Send {
    /// A descriptor that is readable while there are edges to take.
    fn fd(&self) -> Option<RawFd>;

    fn is_low(&mut self) -> Result<bool>;

    fn take_edges(&mut self) -> Result<Edges>;
}

impl Int for SharedLine {
    fn fd(&self) -> Option<RawFd> {
        self.lock().fd()
    }

    fn is_low(&mut self) -> Result<bool> {
        Ok(!self.lock().get()?)
    }

    fn take_edges(&mut self) -> Result<Edges> {
        self.lock().take_edges()
    }
}
