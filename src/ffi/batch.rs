//! Several display calls as one change.

use std::ffi::{c_int, c_uint};

use super::arguments::{self};
use super::flags::ZLG_WAIT;
use super::guard;
use super::handle::zlg_panel;

/// Opens a batch. Until zlg_commit(), display calls edit the picture but do not
/// use the bus. The chips keep showing the last committed picture, and its
/// scrolls, blinking and refreshes continue.
///
/// Batches can be nested, and only the outermost commit has an effect. All
/// threads share one batch, so only one thread should use batches. Inside a
/// batch, zlg_command(), zlg_reset() and a scroll with ZLG_WAIT return
/// ZLG_ERR_ARGUMENT.
///
/// Returns 0.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_begin(panel: *mut zlg_panel) -> c_int {
    guard::status(panel, |panel| panel.begin())
}

/// Closes a batch and shows its picture. `flags` is 0 or ZLG_WAIT.
///
/// With ZLG_WAIT, the call returns when this picture, or a later one, has been
/// sent. Without ZLG_WAIT, the call returns at once, and the panel's thread
/// sends the newest picture at most 50 times a second. zlg_close() sends a
/// committed picture that is still waiting.
///
/// Returns 0 or a bus error. Without ZLG_WAIT, the error comes from the previous
/// background send, and the new picture is still committed. Returns
/// ZLG_ERR_ARGUMENT if no batch is open.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_commit(panel: *mut zlg_panel, flags: c_uint) -> c_int {
    guard::status(panel, |panel| {
        let [wait] = arguments::flags(flags, [ZLG_WAIT])?;
        panel.commit(wait)
    })
}

/// Waits until the chips hold the committed picture. If the last attempt to send
/// it failed, the call sends it again. It sends nothing on a handle that has had
/// no display call, and it does not commit an open batch.
///
/// Returns 0 or a bus error.
///
/// Since 1.2.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_flush(panel: *mut zlg_panel) -> c_int {
    guard::status(panel, |panel| panel.flush())
}
