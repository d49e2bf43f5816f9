//! The datasheets' own commands and registers.

use std::ffi::c_int;

use super::arguments::{self, unsigned};
use super::guard;
use super::handle::zlg_panel;

/// Sends one command to a chip, with the bytes that its datasheet gives. For the
/// ZLG7290 and ZLG72128B, the bytes are a register and then the data. This is a
/// display call: zlg_read() shows the effect of the command, and a refresh keeps
/// that effect. chips.md lists the commands.
///
/// Returns 0 or a bus error. After a bus error, the command has no lasting
/// effect. Returns ZLG_ERR_ARGUMENT inside a batch, or if the datasheet does not
/// have the command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_command(
    panel: *mut zlg_panel,
    chip: c_int,
    bytes: *const u8,
    count: usize,
) -> c_int {
    guard::status(panel, |panel| {
        let bytes = arguments::bytes("bytes", bytes, count)?;
        panel.command(unsigned("chip", chip)?, bytes)
    })
}

/// Reads `count` bytes from a chip into `reply`. `request` is the command, or
/// the first register to read. Reading the key registers removes the key from
/// the chip, so do not read keys both with this call and with zlg_read_key().
///
/// Returns 0 or a bus error. Returns ZLG_ERR_ARGUMENT if the datasheet does not
/// have this read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_query(
    panel: *mut zlg_panel,
    chip: c_int,
    request: c_int,
    reply: *mut u8,
    count: usize,
) -> c_int {
    guard::status(panel, |panel| {
        let reply = arguments::bytes_mut("reply", reply, count)?;
        let (chip, request) = (unsigned("chip", chip)?, unsigned("request", request)?);
        panel.query(chip, request, reply)
    })
}
