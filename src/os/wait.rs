//! Waiting for descriptors, a time or a signal.

use std::io;
use std::os::fd::{AsRawFd, RawFd};

use nix::sys::eventfd::{EfdFlags, eventfd};
use nix::sys::signal::{SigSet, SigmaskHow};
use nix::sys::time::TimeSpec;
use nix::unistd;

use crate::error::{Error, ErrorKind, Result, in_english};
use crate::os::clock::{self, Moment};
use crate::os::descriptor::Tagged;

/// The error for a descriptor or a thread that the system would not give.
pub fn out_of_resources(cause: impl Into<io::Error>) -> Error {
    let cause = cause.into();
    let message = format!(
        "cannot run the panel ({}): check this process's limits",
        in_english(&cause)
    );
    ErrorKind::Io.caused_by(cause, message)
}

/// A descriptor that is readable from when it is notified until it is cleared.
pub struct Notifier(pub Tagged);

impl Notifier {
    pub fn new() -> Result<Self> {
        let flags = EfdFlags::EFD_CLOEXEC | EfdFlags::EFD_NONBLOCK;
        let fd = eventfd(0, flags).map_err(out_of_resources)?;
        Ok(Self(Tagged::new(fd)))
    }

    pub fn fd(&self) -> RawFd {
        self.0.fd.as_raw_fd()
    }

    /// The write can fail only if the descriptor is readable already.
    pub fn notify(&self) {
        let _ = unistd::write(self.fd(), &1_u64.to_ne_bytes());
    }

    /// The read can fail only if the descriptor is clear already.
    pub fn clear(fd: RawFd) {
        let _ = unistd::read(fd, &mut [0; 8]);
    }
}

/// Holds back this thread's signals until it is dropped.
pub struct SignalsHeld {
    before: SigSet,
}

impl SignalsHeld {
    pub fn new() -> Result<Self> {
        let before = SigSet::all().thread_swap_mask(SigmaskHow::SIG_SETMASK);
        before
            .map(|before| Self { before })
            .map_err(out_of_resources)
    }
}

impl Drop for SignalsHeld {
    fn drop(&mut self) {
        let _ = self.before.thread_set_mask();
    }
}

pub fn readable(fd: RawFd) -> libc::pollfd {
    libc::pollfd {
        fd,
        events: libc::POLLIN,
        revents: 0,
    }
}

/// Waits for one of `fds`, or until `deadline`. Signals that were `held` arrive during the wait.
pub fn wait(
    fds: &mut [libc::pollfd],
    deadline: Option<Moment>,
    held: Option<&SignalsHeld>,
) -> Result<()> {
    /// Fits a 32-bit `time_t`. Every caller checks the time, and waits again.
    const LONGEST: Moment = Moment::from_secs(24 * 60 * 60);
    let timeout = deadline.map(|deadline| deadline.saturating_sub(clock::now()).min(LONGEST));
    let timeout = timeout.map(TimeSpec::from);
    let timeout = timeout
        .as_ref()
        .map_or(std::ptr::null(), |time| time.as_ref());
    let mask = held.map_or(std::ptr::null(), |held| held.before.as_ref());
    // SAFETY: each pointer is null or comes from a reference that outlives the call. nix's wrapper
    // borrows the descriptors, which the worker must not: see `worker::run`.
    if unsafe { libc::ppoll(fds.as_mut_ptr(), fds.len() as _, timeout, mask) } >= 0 {
        if fds.iter().any(|fd| fd.revents & libc::POLLNVAL != 0) {
            let message = "the program has closed one of the panel's descriptors: leave them open";
            return Err(ErrorKind::Io.because(message));
        }
        return Ok(());
    }
    match io::Error::last_os_error() {
        cause if cause.kind() == io::ErrorKind::Interrupted => Err(ErrorKind::Interrupted
            .caused_by(
                cause,
                "a signal ended the wait: call again to go on waiting",
            )),
        cause => Err(out_of_resources(cause)),
    }
}
