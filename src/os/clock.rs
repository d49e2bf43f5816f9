//! The monotonic clock, and waiting on it.

use std::cell::Cell;
use std::mem::MaybeUninit;
use std::time::Duration;

/// A reading of `CLOCK_MONOTONIC`. Unlike an `Instant`, a test can make one up and C can read it.
pub type Moment = Duration;

/// A sleep overshoots by 50 µs or more, which only a wait this long can afford.
pub const LONG_WAIT_NANOS: u64 = 500_000;
/// About twice the CPU time that a sleep costs.
const SHORT_WAIT_NANOS: u64 = 12_000;

thread_local! {
    static SLEEPS_PRECISELY: Cell<bool> = const { Cell::new(false) };
    /// While a test sets this, it is its thread's time in nanoseconds, and only a wait moves it.
    #[cfg(test)]
    pub static MADE_UP: Cell<Option<u64>> = const { Cell::new(None) };
}

pub const fn micros(count: u64) -> Duration {
    Duration::from_micros(count)
}

pub const fn millis(count: u64) -> Duration {
    Duration::from_millis(count)
}

pub fn now() -> Moment {
    Duration::from_nanos(nanos_now())
}

pub fn earliest(moments: impl IntoIterator<Item = Option<Moment>>) -> Option<Moment> {
    moments.into_iter().flatten().min()
}

/// Takes the kernel's 50 µs of timer slack off this thread's sleeps. Only call it on our own thread.
pub fn sleep_precisely() {
    // SAFETY: this option takes one integer.
    SLEEPS_PRECISELY.set(unsafe { libc::prctl(libc::PR_SET_TIMERSLACK, 1 as libc::c_ulong) } == 0);
}

/// The shortest wait that this thread can sleep through without making it much longer.
pub fn shortest_sleep_nanos() -> u64 {
    match SLEEPS_PRECISELY.get() {
        true => SHORT_WAIT_NANOS,
        false => LONG_WAIT_NANOS,
    }
}

/// Waits for `moment`, through any signal, and returns the time then.
pub fn wait_until(moment: Moment) -> Moment {
    Duration::from_nanos(wait_until_nanos(nanos(moment), LONG_WAIT_NANOS))
}

// The same in plain nanoseconds, for a loop in which a `Duration`'s arithmetic would be felt.

pub fn nanos(time: Duration) -> u64 {
    time.as_nanos() as u64
}

#[inline(always)]
pub fn nanos_now() -> u64 {
    #[cfg(test)]
    if let Some(time) = MADE_UP.get() {
        return time;
    }
    let mut time = MaybeUninit::uninit();
    // SAFETY: with this clock the call cannot fail, and it fills `time`. A wrapper that checked
    // would lengthen every bit-banged edge.
    let time = unsafe {
        libc::clock_gettime(libc::CLOCK_MONOTONIC, time.as_mut_ptr());
        time.assume_init()
    };
    time.tv_sec as u64 * 1_000_000_000 + time.tv_nsec as u64
}

/// Sleeps if the wait is at least `shortest_sleep`, and otherwise spins.
#[inline(always)]
pub fn wait_until_nanos(moment: u64, shortest_sleep: u64) -> u64 {
    #[cfg(test)]
    MADE_UP.set(MADE_UP.get().map(|time| time.max(moment)));
    loop {
        let time = nanos_now();
        if time >= moment {
            return time;
        }
        if moment - time >= shortest_sleep {
            std::thread::sleep(Duration::from_nanos(moment - time));
        }
    }
}
