//! The monotonic clock, and waiting on it.

use std::time::Duration;

use nix::time::{ClockId, clock_gettime};

/// A reading of `CLOCK_MONOTONIC`. Unlike an `Instant`, a test can make one up and C can read it.
pub type Moment = Duration;

/// A sleep overshoots by 50 µs or more, which only a wait this long can afford.
const SHORTEST_SLEEP: Duration = Duration::from_micros(500);

pub const fn micros(count: u64) -> Duration {
    Duration::from_micros(count)
}

pub const fn millis(count: u64) -> Duration {
    Duration::from_millis(count)
}

#[inline]
pub fn now() -> Moment {
    let time = clock_gettime(ClockId::CLOCK_MONOTONIC).expect("Linux has a monotonic clock");
    time.into()
}

/// Waits for `moment`, through any signal, and returns the time then.
#[inline]
pub fn wait_until(moment: Moment) -> Moment {
    loop {
        let time = now();
        if time >= moment {
            return time;
        }
        if moment - time >= SHORTEST_SLEEP {
            std::thread::sleep(moment - time);
        }
    }
}
