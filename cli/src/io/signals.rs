//! SIGINT, SIGTERM and SIGHUP as a request to stop, so that destructors get to run.

use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::time::Duration;

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::signal::{SigSet, Signal};
use nix::sys::signalfd::{SfdFlags, SignalFd};

use super::terminal;
use crate::error::Result;

/// A descriptor that is readable from the first such signal on.
pub struct Stop(SignalFd);

impl Stop {
    /// Call this before starting a thread, which would otherwise take the signals and die of them.
    pub fn on_signals() -> Result<Self> {
        Self::on_signals_and(&[])
    }

    /// As [`on_signals`](Self::on_signals), and on `others` too.
    pub fn on_signals_and(others: &[Signal]) -> Result<Self> {
        let mut signals = SigSet::from_iter([Signal::SIGINT, Signal::SIGTERM]);
        signals.extend(others.iter().copied());
        if !is_under_nohup() {
            signals.add(Signal::SIGHUP);
        }
        let fd = SignalFd::with_flags(&signals, SfdFlags::SFD_CLOEXEC)
            .map_err(|cause| format!("cannot watch for signals: {cause}"))?;
        signals.thread_block()?;
        Ok(Self(fd))
    }

    pub fn is_asked(&self) -> bool {
        !matches!(self.wait(&[], Some(Duration::ZERO)), Ok(true))
    }

    /// Waits for a signal, one of `fds` or the timeout, and tells whether to go on.
    pub fn wait(&self, fds: &[PollFd], timeout: Option<Duration>) -> Result<bool> {
        let mut fds = [&[readable(self)], fds].concat();
        let millis = |time: Duration| time.as_micros().div_ceil(1000).min(i32::MAX as u128) as i32;
        match poll(&mut fds, timeout.map_or(-1, millis)) {
            Ok(_) | Err(Errno::EINTR) => Ok(fds[0].any() == Some(false)),
            Err(cause) => Err(format!("cannot wait: {cause}").into()),
        }
    }

    /// Prints, unless a signal comes while a stalled reader holds that up.
    pub fn print(&self, text: &str) -> Result {
        let output = io::stdout();
        let writable = PollFd::new(&output, PollFlags::POLLOUT);
        if self.wait(&[writable], None)? || is_ready(writable) {
            terminal::print(text)?;
        }
        Ok(())
    }
}

impl AsFd for Stop {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.0.as_fd()
    }
}

pub fn readable(fd: &impl AsFd) -> PollFd<'_> {
    PollFd::new(fd, PollFlags::POLLIN)
}

/// Ready only once the other end has gone.
pub fn abandoned(fd: &impl AsFd) -> PollFd<'_> {
    PollFd::new(fd, PollFlags::empty())
}

pub fn is_ready(fd: PollFd) -> bool {
    poll(&mut [fd], 0) == Ok(1)
}

/// A blocked signal arrives even though it is ignored, so this has to be asked.
fn is_under_nohup() -> bool {
    // SAFETY: `sigaction` is plain data, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}
