//! The monotonic clock, and waiting on it.

use std::mem::MaybeUninit;
use std::time::Duration;

/// A reading of `CLOCK_MONOTONIC`. Unlike an `Instant`, a test can make one up and C can read it.
pub type Moment = Duration;

/// A sleep overshoots by 50 µs or more, which only a wait this long can afford.
const SHORTEST_SLEEP_NANOS: u64 = 500_000;

pub const fn micros(count: u64) -> Duration {
    Duration::from_micros(count)
}

pub const fn millis(count: u64) -> Duration {
    Duration::from_millis(count)
}

pub fn now() -> Moment {
    Duration::from_nanos(nanos_now())
}

/// Waits for `moment`, through any signal, and returns the time then.
pub fn wait_until(moment: Moment) -> Moment {
    Duration::from_nanos(wait_until_nanos(nanos(moment)))
}

// The same in plain nanoseconds, for a loop in which a `Duration`'s arithmetic would be felt.

pub fn nanos(time: Duration) -> u64 {
    time.as_nanos() as u64
}

#[inline(always)]
pub fn nanos_now() -> u64 {
    let mut time = MaybeUninit::uninit();
    // SAFETY: with this clock the call cannot fail, and it fills `time`. A wrapper that checked
    // would lengthen every bit-banged edge.
    let time = unsafe {
        libc::clock_gettime(libc::CLOCK_MONOTONIC, time.as_mut_ptr());
        time.assume_init()
    };
    time.tv_sec as u64 * 1_000_000_000 + time.tv_nsec as u64
}

#[inline(always)]
pub fn wait_until_nanos(moment: u64) -> u64 {
    loop {
        let time = nanos_now();
        if time >= moment {
            return time;
        }
        if moment - time >= SHORTEST_SLEEP_NANOS {
            std::thread::sleep(Duration::from_nanos(moment - time));
        }
    }
}
