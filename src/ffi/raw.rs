//! The datasheets' own commands and registers.

use std::ffi::c_int;

use super::arguments::{self, open, unsigned};
use super::guard;
use super::handle::zlg_panel;

/// Sends one write to a chip as its datasheet prints it; for the ZLG7290 and
/// ZLG72128B, a register and then data. It counts as a display call. What it
/// does to the display shows in zlg_read() and survives a refresh.
///
/// Returns 0, or a bus error, and then the command has had no lasting effect.
/// One that the datasheet does not have is ZLG_ERR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_command(
    panel: *mut zlg_panel,
    chip: c_int,
    bytes: *const u8,
    count: usize,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        // SAFETY: by the same rules.
        let bytes = unsafe { arguments::bytes("bytes", bytes, count) }?;
        open(panel)?.command(unsigned("chip", chip)?, bytes)
    })
}

/// Reads `count` bytes from a chip; `request` is the command or the first
/// register. Reading the key registers takes the key, so a program uses either
/// that or zlg_read_key().
///
/// Returns 0 or a bus error. A read that the datasheet does not have is
/// ZLG_ERR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_query(
    panel: *mut zlg_panel,
    chip: c_int,
    request: c_int,
    reply: *mut u8,
    count: usize,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        // SAFETY: by the same rules.
        let reply = unsafe { arguments::bytes_mut("reply", reply, count) }?;
        open(panel)?.query(
            unsigned("chip", chip)?,
            unsigned("request", request)?,
            reply,
        )
    })
}
