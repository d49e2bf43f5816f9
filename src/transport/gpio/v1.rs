//! The first GPIO ABI, which is all that old vendor kernels have.

use std::error::Error;
use std::io;
use std::os::fd::{AsRawFd, RawFd};
use std::path::Path;

use gpio_cdev::{EventRequestFlags, EventType, LineEventHandle, LineHandle, LineRequestFlags};
use nix::errno::Errno;

use super::{Handle, LineInfo, Role};
use crate::os::descriptor;

/// This flag and this call came with Linux 5.5, and `gpio-cdev` has neither.
const BIAS_PULL_UP: LineRequestFlags = LineRequestFlags::from_bits_retain(1 << 5);
nix::ioctl_readwrite!(gpiohandle_set_config, 0xb4, 0x0a, HandleConfig);

#[repr(C)]
pub struct HandleConfig {
    flags: u32,
    default_values: [u8; 64],
    padding: [u32; 4],
}

fn os_error(error: gpio_cdev::Error) -> io::Error {
    let errno = error
        .source()
        .and_then(|cause| match cause.downcast_ref::<Errno>() {
            Some(&errno) => Some(errno as i32),
            None => cause.downcast_ref::<io::Error>()?.raw_os_error(),
        });
    io::Error::from_raw_os_error(errno.unwrap_or(libc::EINVAL))
}

fn flags_and_level(role: Role, pull_up: bool) -> (LineRequestFlags, u8) {
    let (mut flags, level) = match role {
        Role::AsFound => (LineRequestFlags::empty(), 0),
        Role::Output(level) => (LineRequestFlags::OUTPUT, level.into()),
        Role::Input | Role::Interrupt => (LineRequestFlags::INPUT, 0),
    };
    flags.set(BIAS_PULL_UP, pull_up);
    (flags, level)
}

/// The lines of one GPIO chip.
pub struct Lines(Vec<gpio_cdev::Line>);

impl Lines {
    pub fn open(path: &Path) -> io::Result<Self> {
        Ok(Self(
            gpio_cdev::Chip::new(path)
                .map_err(os_error)?
                .lines()
                .collect(),
        ))
    }

    pub fn info(&self, offset: u32) -> io::Result<LineInfo> {
        let info = self.0[offset as usize].info().map_err(os_error)?;
        Ok(LineInfo {
            name: info.name().map(Into::into),
            holder: info.consumer().map(Into::into),
        })
    }
}

pub struct Line {
    line: gpio_cdev::Line,
    consumer: String,
    claim: Claim,
}

enum Claim {
    Level(LineHandle),
    Edges(LineEventHandle),
    /// Given up in order to ask anew, and not got back.
    Lost,
}

impl Line {
    pub fn request(
        lines: &Lines,
        offset: u32,
        role: Role,
        pull_up: bool,
        consumer: &str,
    ) -> io::Result<Self> {
        let mut line = Self {
            line: lines.0[offset as usize].clone(),
            consumer: consumer.into(),
            claim: Claim::Lost,
        };
        line.claim_anew(role, pull_up)?;
        Ok(line)
    }

    fn claim_anew(&mut self, role: Role, pull_up: bool) -> io::Result<()> {
        let (flags, level) = flags_and_level(role, pull_up);
        // In this order, so that a child that is forked in between never holds a closed descriptor.
        drop(std::mem::replace(&mut self.claim, Claim::Lost));
        let claim = descriptor::above_standard(|| match role {
            Role::Interrupt => self
                .line
                .events(flags, EventRequestFlags::BOTH_EDGES, &self.consumer)
                .map(Claim::Edges),
            _ => self
                .line
                .request(flags, level, &self.consumer)
                .map(Claim::Level),
        });
        self.claim = claim.map_err(os_error)?;
        Ok(())
    }
}

impl Handle for Line {
    fn set(&mut self, level: bool) -> io::Result<()> {
        match &self.claim {
            Claim::Level(handle) => handle.set_value(level.into()).map_err(os_error),
            _ => Err(Errno::EBADF.into()),
        }
    }

    fn get(&mut self) -> io::Result<bool> {
        let value = match &self.claim {
            Claim::Level(handle) => handle.get_value(),
            Claim::Edges(handle) => handle.get_value(),
            Claim::Lost => return Err(Errno::EBADF.into()),
        };
        Ok(value.map_err(os_error)? != 0)
    }

    fn configure(&mut self, role: Role, pull_up: bool) -> io::Result<()> {
        let Claim::Level(handle) = &self.claim else {
            return self.claim_anew(role, pull_up);
        };
        let (flags, level) = flags_and_level(role, pull_up);
        let mut config = HandleConfig {
            flags: flags.bits(),
            default_values: [level; 64],
            padding: [0; 4],
        };
        // SAFETY: `HandleConfig` is the kernel's `gpiohandle_config`, and `handle` is open.
        match unsafe { gpiohandle_set_config(handle.as_raw_fd(), &mut config) } {
            // Only on a kernel without the call: this fails while a forked child has the line.
            Err(Errno::EINVAL | Errno::ENOTTY) => self.claim_anew(role, pull_up),
            result => Ok(result.map(drop)?),
        }
    }

    fn next_edge(&mut self) -> io::Result<bool> {
        let Claim::Edges(handle) = &mut self.claim else {
            return Err(Errno::EBADF.into());
        };
        Ok(handle.get_event().map_err(os_error)?.event_type() == EventType::RisingEdge)
    }

    fn fd(&self) -> Option<RawFd> {
        match &self.claim {
            Claim::Edges(handle) => Some(handle.as_raw_fd()),
            _ => None,
        }
    }
}
