//! GPIO lines through the character device, by whichever of its two ABIs the kernel has.

mod find;
mod v1;
mod v2;

use std::io;
use std::os::fd::RawFd;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub use find::{GpioChip, LineInfo, chip_paths};
use nix::fcntl::{FcntlArg, OFlag, fcntl};

use super::{LineName, node};
use crate::error::{Error, ErrorKind, Result};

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

/// A claimed line. Each has a request to itself, so that turning one round disturbs no other.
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

    /// Drives the line, and tells whether that took a change.
    #[inline(always)]
    pub fn set(&mut self, level: bool) -> Result<bool> {
        let result = match self.role {
            Role::Output(now) if now == level => return Ok(false),
            Role::Output(_) => self.handle.set(level),
            _ => self.handle.configure(Role::Output(level), false),
        };
        self.note(Role::Output(level), result)?;
        Ok(true)
    }

    /// Makes the line an input.
    pub fn let_go(&mut self) -> Result<()> {
        let result = with_pull_up(&mut self.can_pull_up, |pull_up| {
            self.handle.configure(Role::Input, pull_up)
        });
        self.note(Role::Input, result)
    }

    pub fn get(&mut self) -> Result<bool> {
        self.handle.get().map_err(|cause| self.error(&cause))
    }

    /// Stops trusting the remembered direction and level.
    pub fn forget(&mut self) {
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
                Err(cause) => return Err(self.error(&cause)),
            }
        }
        Ok(edges)
    }

    #[inline(always)]
    fn note(&mut self, role: Role, result: io::Result<()>) -> Result<()> {
        self.role = role;
        if let Err(cause) = result {
            self.forget();
            return Err(self.error(&cause));
        }
        Ok(())
    }

    #[cold]
    fn error(&self, cause: &io::Error) -> Error {
        ErrorKind::Io.because(format_args!(
            "GPIO line {} failed ({cause}): the kernel's log may say why",
            self.name
        ))
    }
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
pub struct SharedLine(Arc<Mutex<Line>>);

impl SharedLine {
    pub fn lock(&self) -> MutexGuard<'_, Line> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// The lines that one panel has claimed so far.
#[derive(Default)]
pub struct Claims(Vec<Claim>);

struct Claim {
    /// The GPIO chip's device number and the offset, since one line has many spellings.
    identity: (u64, u32),
    option: &'static str,
    line: SharedLine,
}

impl Claims {
    /// Claims the line that a spec's `option` names, for this chip alone.
    pub fn own(&mut self, option: &'static str, name: &LineName, role: Role) -> Result<SharedLine> {
        self.claim(option, name, role, false)
    }

    /// Claims the line, or shares it with an earlier chip that has it in the same option.
    pub fn share(
        &mut self,
        option: &'static str,
        name: &LineName,
        role: Role,
    ) -> Result<SharedLine> {
        self.claim(option, name, role, true)
    }

    fn claim(
        &mut self,
        option: &'static str,
        name: &LineName,
        role: Role,
        shared: bool,
    ) -> Result<SharedLine> {
        let (chip, offset) = find::line(name)?;
        let identity = (chip.device_number, offset);
        if let Some(claim) = self.0.iter().find(|claim| claim.identity == identity) {
            if shared && claim.option == option {
                return Ok(claim.line.clone());
            }
            return Err(ErrorKind::Spec.because(format_args!(
                "{option}={name} is the same line as {}={}: each needs its own",
                claim.option,
                claim.line.lock().name
            )));
        }
        let line = request(&chip, offset, name, role)
            .map_err(|cause| refusal(&chip, offset, name, role, &cause))?;
        let line = SharedLine(Arc::new(Mutex::new(line)));
        self.0.push(Claim {
            identity,
            option,
            line: line.clone(),
        });
        Ok(line)
    }
}

fn request(chip: &GpioChip, offset: u32, name: &LineName, role: Role) -> io::Result<Line> {
    let consumer = format!("zlg:{}", node::process_name(std::process::id()));
    let ask = |pull_up| -> io::Result<Box<dyn Handle>> {
        let pull_up = pull_up && matches!(role, Role::Input | Role::Interrupt);
        Ok(match &chip.first_abi {
            None => Box::new(v2::Line::request(
                &chip.file, offset, role, pull_up, &consumer,
            )?),
            Some(lines) => Box::new(v1::Line::request(lines, offset, role, pull_up, &consumer)?),
        })
    };
    let mut can_pull_up = true;
    let handle = with_pull_up(&mut can_pull_up, ask)?;
    if let Some(fd) = handle.fd().filter(|_| role == Role::Interrupt) {
        fcntl(fd, FcntlArg::F_SETFL(OFlag::O_NONBLOCK))?;
    }
    let name = name.to_string();
    Ok(Line {
        handle,
        name,
        role,
        can_pull_up,
    })
}

fn refusal(chip: &GpioChip, offset: u32, name: &LineName, role: Role, cause: &io::Error) -> Error {
    let line = format!(
        "GPIO line {name} (offset {offset} of {})",
        chip.path.display()
    );
    match cause.raw_os_error() {
        Some(libc::EBUSY) => {
            let holder = chip.line(offset).ok().and_then(|info| info.holder);
            let holder = holder.unwrap_or_else(|| "the kernel".into());
            ErrorKind::Busy.because(format_args!(
                "{line} is held by {holder}: free it there, or use another"
            ))
        }
        Some(libc::ENXIO | libc::ENODEV) if role == Role::Interrupt => ErrorKind::Unsupported
            .because(format_args!(
                "{line} cannot interrupt: use another, or leave out `int` to poll"
            )),
        Some(libc::EACCES | libc::EPERM) => {
            ErrorKind::Permission.because(format_args!("the system reserves {line}: use another"))
        }
        _ => ErrorKind::Io.because(format_args!(
            "cannot claim {line} ({cause}): check its pin's function"
        )),
    }
}
