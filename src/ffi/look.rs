//! The calls that tell what the display shows.

use std::ffi::{c_char, c_int};

use super::arguments::{self, open, unsigned};
use super::guard;
use super::handle::zlg_panel;

/// Gets the wanted content of `count` digits from `position` on, blanked or not.
/// It sees the edits of an open batch, and uses the bus only to learn what a raw
/// command did.
///
/// Returns 0, or in that case a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_read(
    panel: *mut zlg_panel,
    position: c_int,
    segments: *mut u8,
    count: usize,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        // SAFETY: by the same rules.
        let segments = unsafe { arguments::bytes_mut("segments", segments, count) }?;
        open(panel)?.read(unsigned("position", position)?, segments)
    })
}

/// Gets what a person would read now, for tests: a character for each position,
/// with '.' and ':' between them. Raw segments that are no digit or letter give
/// '?'. It shows the committed picture, and a blinking digit in its lit phase.
/// Since 1.1.0.
///
/// Returns the length of the whole text in bytes, as snprintf does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_read_text(
    panel: *mut zlg_panel,
    buffer: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    // SAFETY: by the same rules.
    guard::count(|| unsafe { arguments::print(&open(panel)?.read_text()?, buffer, size) })
}

/// Returns 1 if a position of the committed picture is set to blink, and
/// otherwise 0. Under a notice, none is. Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_is_blinking(panel: *mut zlg_panel, position: c_int) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::count(|| {
        Ok(open(panel)?
            .is_blinking(unsigned("position", position)?)?
            .into())
    })
}

/// Draws the committed picture in ASCII: three lines for seven segments, five for
/// alphanumeric digits, or a line of '#' and '.' for each row of a matrix. A last
/// line names the indicator LEDs that are lit, if any are. Blanked digits are
/// dark, and blinking ones are lit. With `sim`, it draws what the simulated chips
/// hold.
///
/// Returns the whole length, as snprintf() does. `buffer` may be NULL if `size`
/// is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_render(
    panel: *mut zlg_panel,
    buffer: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    // SAFETY: by the same rules.
    guard::count(|| unsafe { arguments::print(&open(panel)?.render()?, buffer, size) })
}
