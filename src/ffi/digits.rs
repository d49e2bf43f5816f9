//! The calls that set digits. Each of them ends a scroll.

use std::ffi::{c_char, c_int, c_uint};

use super::arguments::{self, open, out_of_range, unsigned};
use super::guard;
use super::handle::zlg_panel;
use crate::clock::millis;
use crate::{Decode, ErrorKind, NumberStyle, Scroll, TextStyle};

/// Download mode: 0 to 15 show 0-9, '-', E, H, L, P and a blank.
pub const ZLG_DECODE_BCD: c_int = 0;
/// Download mode: 0 to 15 show 0-9 and A, b, C, d, E, F.
pub const ZLG_DECODE_HEX: c_int = 1;
/// Download mode: segments in the ZLG7289's order, a as bit 6 to g as bit 0.
pub const ZLG_RAW_7289: c_int = 2;
/// Download mode: 0 to 31 show "0123456789AbCdEFGHiJLoPqrtUychT ", the codes of
/// the ZLG7290 and ZLG72128B.
pub const ZLG_DECODE_ALPHA: c_int = 3;
/// Download mode: a segment byte.
pub const ZLG_RAW: c_int = 4;

/// Flag of zlg_text_at(): align to the right.
pub const ZLG_RIGHT: c_uint = 1;
/// Flag of zlg_text_at(): show the start of what is too long.
pub const ZLG_CLIP: c_uint = 2;
/// Flag of zlg_number(): fill the field with zeros, after any sign.
pub const ZLG_ZERO_PAD: c_uint = 4;
/// Flag of zlg_number(): base 16, for whole numbers from 0 up.
pub const ZLG_HEX: c_uint = 8;
/// Flag of zlg_shift(): rotate. Flag of zlg_scroll(): loop.
pub const ZLG_WRAP: c_uint = 16;
/// Flag of zlg_scroll(): return only at the end. Flag of zlg_commit(): return
/// only when the picture is on the wire.
pub const ZLG_WAIT: c_uint = 32;

/// Shows `data` on one digit in a download `mode`; every mode works on every
/// chip. A non-zero `dp` also lights the point.
///
/// Returns 0 or a bus error. Data outside the mode's range is ZLG_ERR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_download(
    panel: *mut zlg_panel,
    mode: c_int,
    position: c_int,
    dp: c_int,
    data: c_int,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let mode = match mode {
            ZLG_DECODE_BCD => Decode::Bcd,
            ZLG_DECODE_HEX => Decode::Hex,
            ZLG_RAW_7289 => Decode::Raw7289,
            ZLG_DECODE_ALPHA => Decode::Alpha,
            ZLG_RAW => Decode::Raw,
            _ => return Err(out_of_range("mode", mode, "the modes are 0 to 4")),
        };
        open(panel)?.download(
            mode,
            unsigned("position", position)?,
            dp != 0,
            unsigned("data", data)?,
        )
    })
}

/// Sets `count` digits from `position` on, a segment byte each.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_write(
    panel: *mut zlg_panel,
    position: c_int,
    segments: *const u8,
    count: usize,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        // SAFETY: by the same rules.
        let segments = unsafe { arguments::bytes("segments", segments, count) }?;
        open(panel)?.write(unsigned("position", position)?, segments)
    })
}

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

/// Shows text from the left, and blanks the rest.
///
/// '.', ',' and ':' light the previous digit's point, or a digit of their own
/// when there is none or it is lit already. Where the spec has `led.colon`, that
/// shows ':' instead. All printable ASCII has a glyph, as have the degree, micro
/// and minus signs and the full-width forms.
///
/// Returns 0 or a bus error; ZLG_ERR_RANGE if it is too long; ZLG_ERR_TEXT for
/// another character or for bytes that are not UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_text(panel: *mut zlg_panel, utf8: *const c_char) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    // SAFETY: by the same rules.
    guard::status(|| open(panel)?.text(unsafe { arguments::utf8("utf8", utf8) }?))
}

/// Like zlg_text(), in the `width` digits from `position` on. Takes the flags
/// ZLG_RIGHT and ZLG_CLIP.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_text_at(
    panel: *mut zlg_panel,
    position: c_int,
    width: c_int,
    utf8: *const c_char,
    flags: c_uint,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let (panel, [right, clip]) = (
            open(panel)?,
            arguments::flags(flags, [ZLG_RIGHT, ZLG_CLIP])?,
        );
        let (position, width) = (unsigned("position", position)?, unsigned("width", width)?);
        // SAFETY: by the same rules.
        let text = unsafe { arguments::utf8("utf8", utf8) }?;
        panel.text_at(
            position,
            width,
            text,
            TextStyle::new().right(right).clip(clip),
        )
    })
}

/// Shows a number at the right of the `width` digits from `position` on. Takes
/// the flags ZLG_ZERO_PAD and ZLG_HEX.
///
/// It is rounded to `decimals`, or to as many as fit; -1 means as many as fit,
/// less trailing zeros. Ties round away from zero, and zero has no sign.
///
/// Returns 0 or a bus error. What cannot fit, NaN and infinity fill the field
/// with dashes and return ZLG_ERR_RANGE: a stale reading must not stay up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_number(
    panel: *mut zlg_panel,
    position: c_int,
    width: c_int,
    value: f64,
    decimals: c_int,
    flags: c_uint,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let [zero_pad, hex] = arguments::flags(flags, [ZLG_ZERO_PAD, ZLG_HEX])?;
        let decimals = (decimals != -1)
            .then(|| unsigned("decimals", decimals))
            .transpose()?;
        let style = NumberStyle::new()
            .decimals(decimals)
            .zero_pad(zero_pad)
            .hex(hex);
        open(panel)?.number(
            unsigned("position", position)?,
            unsigned("width", width)?,
            value,
            style,
        )
    })
}

/// Shows the start of a text, and moves it one digit every `step_ms` (1 or more)
/// in the background, until its end is showing or another call sets digits.
/// Takes one of the flags ZLG_WRAP and ZLG_WAIT.
///
/// Returns 0, a bus error or ZLG_ERR_TEXT. With ZLG_WAIT, ZLG_ERR_INTERRUPTED if
/// a signal's handler ran; the scroll goes on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_scroll(
    panel: *mut zlg_panel,
    utf8: *const c_char,
    step_ms: c_uint,
    flags: c_uint,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let how = match arguments::flags(flags, [ZLG_WRAP, ZLG_WAIT])? {
            [false, false] => Scroll::Once,
            [false, true] => Scroll::Wait,
            [true, false] => Scroll::Loop,
            [true, true] => {
                return Err(
                    ErrorKind::Argument.because("a scroll that loops has no end to wait for")
                );
            }
        };
        // SAFETY: by the same rules.
        open(panel)?.scroll(
            unsafe { arguments::utf8("utf8", utf8) }?,
            millis(step_ms.into()),
            how,
        )
    })
}

/// Returns 1 while a scroll is moving, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_is_scrolling(panel: *mut zlg_panel) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::count(|| Ok(open(panel)?.is_scrolling().into()))
}

/// Moves the digits `by` positions, -4096 to 4096; positive is to the right.
/// Dark digits come in, or with ZLG_WRAP those that left. Blink and blank stay
/// with their positions.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_shift(panel: *mut zlg_panel, by: c_int, flags: c_uint) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| match arguments::flags(flags, [ZLG_WRAP])? {
        [true] => open(panel)?.rotate(by),
        [false] => open(panel)?.shift(by),
    })
}

/// Switches one segment of a digit: a is 0 to g is 6, and the point is 7.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_segment(
    panel: *mut zlg_panel,
    position: c_int,
    segment: c_int,
    on: c_int,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        open(panel)?.set_segment(
            unsigned("position", position)?,
            unsigned("segment", segment)?,
            on != 0,
        )
    })
}

/// Clears digits, indicator LEDs, blink and blank.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_clear(panel: *mut zlg_panel) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| open(panel)?.clear())
}

/// Resets the chips, by pin where one is wired, and clears. Brightness, blink
/// time and lamp test are again those of a new handle.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_reset(panel: *mut zlg_panel) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| open(panel)?.reset())
}
