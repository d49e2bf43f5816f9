//! The calls that set segments.

use std::ffi::{c_int, c_uint};

use super::arguments::{self, out_of_range, unsigned};
use super::flags::ZLG_WRAP;
use super::guard;
use super::handle::zlg_panel;
use crate::Decode;

/// Download mode: the values 0 to 15 show 0-9, '-', E, H, L, P and a blank.
pub const ZLG_DECODE_BCD: c_int = 0;
/// Download mode: the values 0 to 15 show 0-9, A, b, C, d, E and F.
pub const ZLG_DECODE_HEX: c_int = 1;
/// Download mode: the value has the ZLG7289's bit order. Segments a to g are
/// bits 6 to 0, and the decimal point is bit 7.
pub const ZLG_RAW_7289: c_int = 2;
/// Download mode: the values 0 to 31 show "0123456789AbCdEFGHiJLoPqrtUychT ".
/// These are the codes of the ZLG7290 and ZLG72128B.
pub const ZLG_DECODE_ALPHA: c_int = 3;
/// Download mode: the value is a segment byte.
pub const ZLG_RAW: c_int = 4;

/// Shows `data` on one digit. `mode` is one of the download modes, and every
/// mode works on every chip. If `dp` is not 0, the decimal point is also lit.
///
/// Returns 0 or a bus error. Returns ZLG_ERR_ARGUMENT if `data` is outside the
/// mode's range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_download(
    panel: *mut zlg_panel,
    mode: c_int,
    position: c_int,
    dp: c_int,
    data: c_int,
) -> c_int {
    guard::status(panel, |panel| {
        let mode = match mode {
            ZLG_DECODE_BCD => Decode::Bcd,
            ZLG_DECODE_HEX => Decode::Hex,
            ZLG_RAW_7289 => Decode::Raw7289,
            ZLG_DECODE_ALPHA => Decode::Alpha,
            ZLG_RAW => Decode::Raw,
            _ => return Err(out_of_range("mode", mode, "the modes are 0 to 4")),
        };
        let (position, data) = (unsigned("position", position)?, unsigned("data", data)?);
        panel.download(mode, position, dp != 0, data)
    })
}

/// Sets `count` digits, starting at `position`. `segments` holds one segment
/// byte for each digit.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_write(
    panel: *mut zlg_panel,
    position: c_int,
    segments: *const u8,
    count: usize,
) -> c_int {
    guard::status(panel, |panel| {
        let segments = arguments::bytes("segments", segments, count)?;
        panel.write(unsigned("position", position)?, segments)
    })
}

/// Moves the content of the digits by `by` positions, from -4096 to 4096. A
/// positive value moves it to the right. The digits that become free are dark.
/// With the flag ZLG_WRAP, the content that leaves at one end comes back at the
/// other end. The blink and blank settings do not move.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_shift(panel: *mut zlg_panel, by: c_int, flags: c_uint) -> c_int {
    guard::status(panel, |panel| match arguments::flags(flags, [ZLG_WRAP])? {
        [true] => panel.rotate(by),
        [false] => panel.shift(by),
    })
}

/// Switches one segment of a digit on or off. Segments a to g are 0 to 6, and
/// the decimal point is 7. On alphanumeric digits, 0, 3 and 6 are a1, d1 and g1,
/// and 8 to 16 are g2, h, j, k, l, m, n, a2 and d2.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_segment(
    panel: *mut zlg_panel,
    position: c_int,
    segment: c_int,
    on: c_int,
) -> c_int {
    guard::status(panel, |panel| {
        let (position, segment) = (
            unsigned("position", position)?,
            unsigned("segment", segment)?,
        );
        panel.set_segment(position, segment, on != 0)
    })
}

/// Clears the digits, the indicator LEDs, and the blink and blank settings. A
/// notice stays until its time has passed.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_clear(panel: *mut zlg_panel) -> c_int {
    guard::status(panel, |panel| panel.clear())
}

/// Resets the chips and clears the display. It uses the reset pin if the spec
/// has one. The brightness, the blink times and the lamp test return to their
/// defaults, and a notice ends.
///
/// Returns 0 or a bus error. Returns ZLG_ERR_ARGUMENT inside a batch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_reset(panel: *mut zlg_panel) -> c_int {
    guard::status(panel, |panel| panel.reset())
}
