//! The calls that tell what the display shows.

use std::ffi::{c_char, c_int};

use super::arguments::{self, unsigned};
use super::guard;
use super::handle::zlg_panel;

/// Gets the segment bytes that the program has set for `count` digits, starting
/// at `position`. The result includes hidden digits and the edits of an open
/// batch.
///
/// Returns 0. It can return a bus error only if it must first read back the
/// result of zlg_command().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_read(
    panel: *mut zlg_panel,
    position: c_int,
    segments: *mut u8,
    count: usize,
) -> c_int {
    guard::status(panel, |panel| {
        let segments = arguments::bytes_mut("segments", segments, count)?;
        panel.read(unsigned("position", position)?, segments)
    })
}

/// Gets the text that a person would read on the display now. This is useful in
/// tests. The text has one character for each position, with any '.' and ':'
/// between them. Raw segments that form no digit or letter give '?'. The call
/// reads the committed picture, and treats a blinking digit as lit. On a dot
/// matrix, a comma is read as ','. If the spec has `font`, the text has the
/// characters that are wholly shown.
///
/// Returns the length of the whole text; see "Buffers" above. It can return a
/// bus error only if it must first read back the result of zlg_command().
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_read_text(
    panel: *mut zlg_panel,
    buffer: *mut c_char,
    size: usize,
) -> c_int {
    guard::count(panel, |panel| {
        arguments::print(&panel.read_text()?, buffer, size)
    })
}

/// Returns 1 if `position` is set to blink in the committed picture, and
/// otherwise 0. While a notice is showing, it returns 0 for every position.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_is_blinking(panel: *mut zlg_panel, position: c_int) -> c_int {
    guard::count(panel, |panel| {
        Ok(panel.is_blinking(unsigned("position", position)?)?.into())
    })
}

/// Draws the committed picture in ASCII. Seven-segment digits take three lines,
/// and alphanumeric digits take five. A matrix takes one line of '#' and '.' for
/// each row. If any indicator LEDs are lit, a last line names them. Hidden
/// digits are drawn dark, and blinking digits are drawn lit. With `sim`, the
/// drawing shows what the simulated chips hold.
///
/// Returns the length of the whole drawing; see "Buffers" above. It can return a
/// bus error only if it must first read back the result of zlg_command(), or
/// update a simulated chip.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_render(
    panel: *mut zlg_panel,
    buffer: *mut c_char,
    size: usize,
) -> c_int {
    guard::count(panel, |panel| {
        arguments::print(&panel.render()?, buffer, size)
    })
}
