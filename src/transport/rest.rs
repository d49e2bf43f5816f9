//! The rest that a chip needs after a frame, taken before the next one and not in the caller's time.

use std::time::Duration;

use crate::os::clock::{self, millis, nanos};

/// After a broken frame, frames are a sleep apart for this long.
const WARY: Duration = millis(200);
const WARY_REST: Duration = millis(1);
/// The rests between frames on three wires are shorter than this, and sleeping would stretch them.
const SHORTEST_SLEEP_NANOS: u64 = 60_000;

/// Times are in nanoseconds.
#[derive(Default)]
pub struct Rest {
    until: u64,
    wary_until: u64,
}

impl Rest {
    pub fn begin(&mut self, time: Duration) {
        let now = clock::nanos_now();
        let is_wary = now < self.wary_until;
        self.until = now + nanos(if is_wary { time.max(WARY_REST) } else { time });
    }

    /// Rests until the chip has given up the broken frame, and makes the repair likelier to hold.
    ///
    /// On a busy CPU a run of frames outlasts its time slice again and again, but a thread that has
    /// just slept is left alone for long enough to send one. Beside something periodic, on the other
    /// hand, only a quick run fits the gap. So repairs alternate between the two.
    pub fn begin_after_overrun(&mut self, limit: Duration) {
        let now = clock::nanos_now();
        self.wary_until = if now < self.wary_until {
            0
        } else {
            now + nanos(WARY)
        };
        self.begin(limit);
    }

    /// Waits for the end of the rest, and returns the time then.
    pub fn finish(&self) -> u64 {
        clock::wait_until_nanos(
            self.until,
            clock::shortest_sleep_nanos().max(SHORTEST_SLEEP_NANOS),
        )
    }
}

/// Whoever opens the chip next cannot know of the rest.
impl Drop for Rest {
    fn drop(&mut self) {
        self.finish();
    }
}
