//! The mark that `zlgctl serve` leaves on its claims, and the advice for whoever meets it.
//!
//! The mark is part of the claim, so any user who can try the claim can see it, and both end
//! together.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, ErrorKind};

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

/// Whether `error` is that of `holds`. A simulator passes on only the words.
pub fn is_holder(error: &Error) -> bool {
    let is_name = |quoted: &str| quoted == NAME;
    error.kind() == ErrorKind::Busy && error.to_string().split('`').any(is_name)
}

/// The message for a `place` that the service has.
pub fn holds(place: &str) -> String {
    format!(
        "{place} is held by `{NAME}`: join the group zlg, set ZLG_SOCKET if the service's socket \
         is not /run/zlg/display.sock, or stop the service"
    )
}
