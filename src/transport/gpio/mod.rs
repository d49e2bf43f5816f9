//! GPIO lines through whichever the kernel has: one of the character device's two ABIs, or sysfs.

mod claims;
mod find;
pub mod sysfs;
mod uapi;
mod v1;
mod v2;

use std::io;
use std::os::fd::RawFd;
use std::sync::Arc;

pub use claims::Claims;
pub use find::{GpioChip, chip_paths};

use crate::error::{Error, ErrorKind, Result, in_english};
use crate::os::lock::{Guard, Lock};

pub struct LineInfo {
    pub name: Option<String>,
    pub holder: Option<String>,
}

/// What a line is asked to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Whatever it is now, so that its level can be read undisturbed.
    AsFound,
    Output(bool),
    Input,
    /// An input whose edges, both ways, can be waited for.
    Interrupt,
}

/// One claimed line in one of the ABIs.
trait Handle: Send {
    fn set(&mut self, level: bool) -> io::Result<()>;
    fn get(&mut self) -> io::Result<bool>;
    fn configure(&mut self, role: Role, pull_up: bool) -> io::Result<()>;
    /// Takes the oldest edge, and tells whether it rose.
    fn next_edge(&mut self) -> io::Result<bool>;
    fn fd(&self) -> Option<RawFd>;
}

/// A claimed line. Each has a request to itself, so that changing the direction of one disturbs no other.
pub struct Line {
    handle: Box<dyn Handle>,
    name: String,
    role: Role,
    can_pull_up: bool,
}

/// The edges that an interrupt line has had.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edges {
    pub fell: bool,
    pub rose: bool,
}

impl Line {
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Drives the line. It costs nothing if the line is at that level already.
    #[inline(always)]
    pub fn set(&mut self, level: bool) -> Result<()> {
        let result = match self.role {
            Role::Output(now) if now == level => return Ok(()),
            Role::Output(_) => self.handle.set(level),
            _ => self.handle.configure(Role::Output(level), false),
        };
        self.note(Role::Output(level), result)
    }

    /// Makes the line an input.
    pub fn let_go(&mut self) -> Result<()> {
        let result = with_pull_up(&mut self.can_pull_up, |pull_up| {
            self.handle.configure(Role::Input, pull_up)
        });
        self.note(Role::Input, result)
    }

    pub fn get(&mut self) -> Result<bool> {
        self.handle.get().map_err(|cause| self.error(cause))
    }

    /// Stops trusting the remembered direction and level.
    pub fn invalidate(&mut self) {
        self.role = Role::AsFound;
    }

    /// A descriptor that is readable while an interrupt line has edges to take.
    pub fn fd(&self) -> Option<RawFd> {
        self.handle.fd()
    }

    pub fn take_edges(&mut self) -> Result<Edges> {
        /// What the kernel queues for a line. Noise could refill it for ever.
        const QUEUE: usize = 16;
        let mut edges = Edges::default();
        for _ in 0..QUEUE {
            match self.handle.next_edge() {
                Ok(true) => edges.rose = true,
                Ok(false) => edges.fell = true,
                Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => break,
                Err(cause) => return Err(self.error(cause)),
            }
        }
        Ok(edges)
    }

    #[inline(always)]
    fn note(&mut self, role: Role, result: io::Result<()>) -> Result<()> {
        self.role = role;
        if let Err(cause) = result {
            self.invalidate();
            return Err(self.error(cause));
        }
        Ok(())
    }

    #[cold]
    fn error(&self, cause: io::Error) -> Error {
        let name = &self.name;
        let message = format!(
            "GPIO line {name} failed ({}): the kernel's log may say why",
            in_english(&cause)
        );
        ErrorKind::Io.caused_by(cause, message)
    }
}

fn cannot_interrupt(place: &str, cause: io::Error) -> Error {
    let message = format!("{place} cannot interrupt: use another line, or leave out `int` to poll");
    ErrorKind::Unsupported.caused_by(cause, message)
}

/// Asks with a pull-up, and goes on without from the first time that only that is refused.
fn with_pull_up<T>(can: &mut bool, mut ask: impl FnMut(bool) -> io::Result<T>) -> io::Result<T> {
    match ask(*can) {
        Err(_) if *can => ask(false).inspect(|_| *can = false),
        result => result,
    }
}

/// A line that several chips of a panel may be wired to.
#[derive(Clone)]
pub struct SharedLine(Arc<Lock<Line>>);

impl SharedLine {
    pub fn lock(&self) -> Guard<'_, Line> {
        self.0.lock()
    }

    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
