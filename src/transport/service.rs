//! The mark that `zlgctl serve` leaves on its claims, and the advice for whoever meets it.
//!
//! The mark is part of the claim, so any user who can try the claim can see it, and both end
//! together.

use std::sync::atomic::{AtomicBool, Ordering};

/// What the service is called, in messages and in the label of a GPIO line.
pub const NAME: &str = "zlgctl serve";

static IS_THIS_PROCESS: AtomicBool = AtomicBool::new(false);

/// Marks whatever this process claims from now on as held by `zlgctl serve`.
pub fn claim_as_service() {
    IS_THIS_PROCESS.store(true, Ordering::Relaxed);
}

pub fn is_this_process() -> bool {
    IS_THIS_PROCESS.load(Ordering::Relaxed)
}

/// The message for a `place` that the service has.
pub fn holds(place: &str) -> String {
    format!(
        "{place} is held by `{NAME}`: use zlgctl's commands with the service's panel, or its FIFO \
         or socket (by default /run/zlg/display and /run/zlg/display.sock; set ZLG_SOCKET for \
         another), or stop the service"
    )
}
