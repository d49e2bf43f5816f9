//! A claimed line in sysfs, which has no way to ask for a pull-up.

use std::fs::File;
use std::io;
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::fs::FileExt;

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::epoll::{Epoll, EpollCreateFlags, EpollEvent, EpollFlags};

use super::export::Export;
use crate::error::Result;
use crate::transport::gpio::{Handle, Role, cannot_interrupt};

pub struct Line {
    value: File,
    /// A line whose direction is fixed has none.
    direction: Option<File>,
    edges: Option<EdgeWatch>,
    /// Last, so that it is dropped after the claim on `value`.
    _export: Export,
}

impl Line {
    /// `place` is what errors call the line.
    pub fn request(number: u32, role: Role, place: &str) -> Result<Self> {
        let export = Export::new(number, place)?;
        let value = export.claim()?;
        let refused = |cause| export.refusal(cause);
        let open_if_any = |file| export.has(file).then(|| export.open(file)).transpose();
        let (direction, edge) = (open_if_any("direction")?, open_if_any("edge")?);

        // An earlier user may have left the line inverted, or an interrupt, which cannot be driven.
        put(&export.open("active_low")?, "0").map_err(refused)?;
        if let Some(edge) = &edge {
            put(edge, "none").map_err(refused)?;
        }
        turn(&value, direction.as_ref(), role).map_err(refused)?;

        let mut edges = None;
        if role == Role::Interrupt {
            let armed = edge.map_or(Err(Errno::ENXIO.into()), |edge| put(&edge, "both"));
            armed.map_err(|cause| cannot_interrupt(place, cause))?;
            edges = Some(EdgeWatch::new(export.open("value")?).map_err(refused)?);
        }
        Ok(Self {
            value,
            direction,
            edges,
            _export: export,
        })
    }
}

impl Handle for Line {
    fn set(&mut self, level: bool) -> io::Result<()> {
        put_level(&self.value, level)
    }

    fn get(&mut self) -> io::Result<bool> {
        level(&self.value)
    }

    fn configure(&mut self, role: Role, _pull_up: bool) -> io::Result<()> {
        turn(&self.value, self.direction.as_ref(), role)
    }

    fn next_edge(&mut self) -> io::Result<bool> {
        self.edges.as_mut().ok_or(Errno::EBADF)?.next()
    }

    fn fd(&self) -> Option<RawFd> {
        Some(self.edges.as_ref()?.epoll.0.as_raw_fd())
    }
}

fn put(file: &File, text: &str) -> io::Result<()> {
    file.write_all_at(text.as_bytes(), 0)
}

fn put_level(value: &File, level: bool) -> io::Result<()> {
    put(value, if level { "1" } else { "0" })
}

fn level(value: &File) -> io::Result<bool> {
    let mut text = [0; 2];
    value.read_exact_at(&mut text, 0)?;
    Ok(text[0] != b'0')
}

fn turn(value: &File, direction: Option<&File>, role: Role) -> io::Result<()> {
    match (role, direction) {
        (Role::AsFound, _) | (Role::Interrupt, None) => Ok(()),
        // These two words set the level together with the direction, so there is no glitch.
        (Role::Output(level), Some(file)) => put(file, if level { "high" } else { "low" }),
        (Role::Input | Role::Interrupt, Some(file)) => put(file, "in"),
        (Role::Output(level), None) => put_level(value, level),
        (Role::Input, None) => Err(Errno::EOPNOTSUPP.into()),
    }
}

/// Works out a line's edges. sysfs tells only that there has been one or more since the last read.
struct EdgeWatch {
    /// Opened apart, because reading the level through it would clear the news of an edge.
    value: File,
    /// `value` is always readable, and shows an edge as `POLLPRI | POLLERR`. This is readable only
    /// then, so that it can be waited for like a line of the character device.
    epoll: Epoll,
    /// The level after the last edge that was taken.
    level: bool,
    untaken: u8,
}

impl EdgeWatch {
    fn new(value: File) -> io::Result<Self> {
        let level = level(&value)?;
        let epoll = Epoll::new(EpollCreateFlags::EPOLL_CLOEXEC)?;
        epoll.add(&value, EpollEvent::new(EpollFlags::EPOLLPRI, 0))?;
        Ok(Self {
            value,
            epoll,
            level,
            untaken: 0,
        })
    }

    fn next(&mut self) -> io::Result<bool> {
        if self.untaken == 0 {
            let now = self.level_after_edges()?;
            let now = now.ok_or(io::ErrorKind::WouldBlock)?;
            // A line that is back where it was has had a pulse.
            self.untaken = if now == self.level { 2 } else { 1 };
        }
        self.untaken -= 1;
        self.level = !self.level;
        Ok(self.level)
    }

    fn level_after_edges(&self) -> io::Result<Option<bool>> {
        /// An edge during a read would later pass for a pulse, so we read again. Noise must end too.
        const READS: usize = 4;
        let mut found = None;
        for _ in 0..READS {
            if !self.has_news()? {
                break;
            }
            let read = level(&self.value);
            if read.as_ref().is_err_and(is_gone) {
                // It would end every wait at once.
                let _ = self.epoll.delete(&self.value);
            }
            found = Some(read?);
        }
        Ok(found)
    }

    /// Asks `value` itself, since `epoll` does not hear of a line that has been unexported.
    fn has_news(&self) -> io::Result<bool> {
        loop {
            match poll(&mut [PollFd::new(&self.value, PollFlags::POLLPRI)], 0) {
                Err(Errno::EINTR) => {}
                ready => return Ok(ready? > 0),
            }
        }
    }
}

fn is_gone(cause: &io::Error) -> bool {
    cause.raw_os_error() == Some(libc::ENODEV)
}
