//! Keeps the library's descriptors apart from the program's.

use std::ffi::c_int;
use std::os::fd::{AsRawFd, OwnedFd, RawFd};
use std::sync::atomic::{AtomicU32, Ordering};

use nix::fcntl::{FcntlArg, OFlag, fcntl, open};
use nix::sys::stat::Mode;

use crate::os::lock::Lock;

/// The `libc` crate lacks these two. They differ only on PA-RISC, which Rust does not support.
const F_SETSIG: c_int = 10;
const F_GETSIG: c_int = 11;

struct Placeholders {
    users: usize,
    /// Which of descriptors 0 to 2 are ours.
    held: [bool; 3],
}

static PLACEHOLDERS: Lock<Placeholders> = Lock::with_repair(
    Placeholders {
        users: 0,
        held: [false; 3],
    },
    |placeholders, _| placeholders.users = 0,
);

/// Runs `work`, whose new descriptors will all be 3 or higher.
///
/// If a bus were descriptor 1, `printf` would write to the chip. Moving it afterwards would leave a
/// gap for that, and some crates do not allow it. So closed standard descriptors are occupied
/// meanwhile, by ones that can be neither read nor written.
pub fn above_standard<T>(work: impl FnOnce() -> T) -> T {
    let _occupied = Occupied::new();
    work()
}

struct Occupied;

impl Occupied {
    fn new() -> Self {
        let mut placeholders = PLACEHOLDERS.lock();
        placeholders.users += 1;
        for _ in (0..3).filter(|&fd| fcntl(fd, FcntlArg::F_GETFD).is_err()) {
            match open("/", OFlag::O_PATH | OFlag::O_CLOEXEC, Mode::empty()) {
                Ok(fd @ 0..3) => placeholders.held[fd as usize] = true,
                Ok(fd) => drop(nix::unistd::close(fd)),
                Err(_) => {}
            }
        }
        Self
    }
}

impl Drop for Occupied {
    fn drop(&mut self) {
        let mut placeholders = PLACEHOLDERS.lock();
        placeholders.users = placeholders.users.saturating_sub(1);
        if placeholders.users > 0 {
            return;
        }
        for (fd, is_held) in (0..).zip(std::mem::take(&mut placeholders.held)) {
            // The program may have put a file of its own there with `dup2`.
            if is_held && fcntl(fd, FcntlArg::F_GETFL).is_ok_and(|it| it & libc::O_PATH != 0) {
                let _ = nix::unistd::close(fd);
            }
        }
    }
}

/// A descriptor that can be recognised after a forked child may have closed it and reused its number.
///
/// All eventfds have the same inode, so the tag is the signal for `O_ASYNC`, which is otherwise unused.
pub struct Tagged {
    pub fd: OwnedFd,
    tag: c_int,
}

impl Tagged {
    pub fn new(fd: OwnedFd) -> Self {
        // A child's own panels get other tags than those that it has inherited.
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let signal = (COUNT.fetch_add(1, Ordering::Relaxed) % 31 + 1) as c_int;
        // SAFETY: this command takes an integer.
        unsafe { libc::fcntl(fd.as_raw_fd(), F_SETSIG, signal) };
        let tag = tag_of(fd.as_raw_fd());
        Self { fd, tag }
    }

    pub fn is_still_ours(&self) -> bool {
        tag_of(self.fd.as_raw_fd()) == self.tag
    }
}

fn tag_of(fd: RawFd) -> c_int {
    // SAFETY: this command takes no argument, and changes nothing.
    unsafe { libc::fcntl(fd, F_GETSIG) }
}
