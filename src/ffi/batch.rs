//! Several display calls as one change.

use std::ffi::{c_int, c_uint};

use super::arguments::{self, open};
use super::flags::ZLG_WAIT;
use super::guard;
use super::handle::zlg_panel;

/// Opens a batch. Until zlg_commit(), display calls edit the picture without
/// using the bus. The chips go on showing the last committed picture, with its
/// scrolls, blinks and refreshes.
///
/// Batches nest, and an inner commit does nothing. All threads share one batch,
/// so only one thread should use batches. zlg_command(), zlg_reset() and a scroll
/// with ZLG_WAIT are ZLG_ERR_ARGUMENT inside a batch.
///
/// Returns 0. Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_begin(panel: *mut zlg_panel) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| open(panel)?.begin())
}

/// Closes a batch, and has its picture shown. Takes the flag ZLG_WAIT.
///
/// With ZLG_WAIT, it returns when that picture, or a later one, is on the wire.
/// Without it, it returns at once, and the panel's thread sends the newest
/// picture at most 50 times a second. zlg_close() sends what is committed.
///
/// Returns 0 or a bus error. Without ZLG_WAIT, that is the error of the previous
/// send that nobody waited for, and this picture is committed all the same. With
/// no batch open, it is ZLG_ERR_ARGUMENT. Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_commit(panel: *mut zlg_panel, flags: c_uint) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let [wait] = arguments::flags(flags, [ZLG_WAIT])?;
        open(panel)?.commit(wait)
    })
}
