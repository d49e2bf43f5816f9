//! The calls for text and numbers.

use std::ffi::{c_char, c_int, c_uint};

use super::arguments::{self, open, unsigned};
use super::flags::{ZLG_CLIP, ZLG_HEX, ZLG_LENIENT, ZLG_RIGHT, ZLG_WAIT, ZLG_WRAP, ZLG_ZERO_PAD};
use super::guard;
use super::handle::zlg_panel;
use crate::clock::millis;
use crate::{ErrorKind, NumberStyle, Scroll, TextStyle};

/// Shows text from the left, and blanks the rest.
///
/// '.', ',' and ':' light the previous digit's decimal point, or a digit of their
/// own when there is none or it is lit already. Where the spec has `led.colon`,
/// that shows ':' instead, and the text is moved so that its ':' falls there. All
/// printable ASCII has a glyph. Latin letters lose their accents, and typographic
/// quotes, dashes and spaces become their ASCII likenesses.
///
/// Returns 0 or a bus error; ZLG_ERR_RANGE if it is too long; ZLG_ERR_TEXT for a
/// character with no glyph, or for bytes that are not UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_text(panel: *mut zlg_panel, utf8: *const c_char) -> c_int {
    // SAFETY: by the header's rules for pointers.
    unsafe { zlg_text_at(panel, 0, whole_width(panel), utf8, 0) }
}

/// The number of positions. If there is no panel, the call that uses this says so.
///
/// # Safety
///
/// `panel` is null or open.
unsafe fn whole_width(panel: *mut zlg_panel) -> c_int {
    // SAFETY: passed on to the caller.
    unsafe { panel.as_ref() }.map_or(0, |panel| panel.0.positions() as c_int)
}

/// Like zlg_text(), in the `width` digits from `position` on. Takes the flags
/// ZLG_RIGHT, ZLG_CLIP and ZLG_LENIENT. What is clipped off needs no glyphs.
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
        let panel = open(panel)?;
        let [right, clip, lenient] = arguments::flags(flags, [ZLG_RIGHT, ZLG_CLIP, ZLG_LENIENT])?;
        let (position, width) = (unsigned("position", position)?, unsigned("width", width)?);
        // SAFETY: by the same rules.
        let text = unsafe { arguments::string("utf8", utf8) }?;
        let style = TextStyle::new().right(right).clip(clip).lenient(lenient);
        panel.bytes_at(position, width, text, style)
    })
}

/// Shows a number at the right of the `width` digits from `position` on. Takes
/// the flags ZLG_ZERO_PAD and ZLG_HEX.
///
/// It is rounded to `decimals`, or to as many as fit; -1 means as many as fit,
/// less trailing zeros. Ties round away from zero, and zero has no sign. Only
/// as many decimals are shown as put the decimal point on a digit that has one.
/// With -1, a `float` shows as it was written: 21.3, and not 21.299999.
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

/// Like zlg_number(), and exact for all 64 bits. With ZLG_HEX, `value` counts as
/// unsigned. Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_integer(
    panel: *mut zlg_panel,
    position: c_int,
    width: c_int,
    value: i64,
    flags: c_uint,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let [zero_pad, hex] = arguments::flags(flags, [ZLG_ZERO_PAD, ZLG_HEX])?;
        let (position, width) = (unsigned("position", position)?, unsigned("width", width)?);
        let style = NumberStyle::new().zero_pad(zero_pad).hex(hex);
        open(panel)?.integer(position, width, value, style)
    })
}

/// Shows the start of a text, and moves it one digit every `step_ms` (1 or more)
/// in the background, until its end is showing or another call sets digits.
/// Takes ZLG_LENIENT, and one of the flags ZLG_WRAP and ZLG_WAIT.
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
    unsafe { zlg_scroll_at(panel, 0, whole_width(panel), utf8, step_ms, flags) }
}

/// Like zlg_scroll(), in the `width` digits from `position` on. Several fields
/// can scroll at once, with 16384 characters in all. Only a call that sets a
/// digit of a field ends its scroll. Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_scroll_at(
    panel: *mut zlg_panel,
    position: c_int,
    width: c_int,
    utf8: *const c_char,
    step_ms: c_uint,
    flags: c_uint,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let [wrap, wait, lenient] = arguments::flags(flags, [ZLG_WRAP, ZLG_WAIT, ZLG_LENIENT])?;
        let how = match (wrap, wait) {
            (false, false) => Scroll::Once,
            (false, true) => Scroll::Wait,
            (true, false) => Scroll::Loop,
            (true, true) => {
                return Err(
                    ErrorKind::Argument.because("a scroll that loops has no end to wait for")
                );
            }
        };
        let panel = open(panel)?;
        let field = (unsigned("position", position)?, unsigned("width", width)?);
        // SAFETY: by the same rules.
        let text = unsafe { arguments::string("utf8", utf8) }?;
        let style = TextStyle::new().lenient(lenient);
        panel.scroll_bytes(field, text, millis(step_ms.into()), how, style)
    })
}

/// Returns 1 while any scroll is moving, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_is_scrolling(panel: *mut zlg_panel) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::count(|| Ok(open(panel)?.is_scrolling().into()))
}

/// Covers all digits with a steady text for `ms`, and then uncovers the picture,
/// with any changes made meanwhile. It returns as soon as the text is showing.
/// Takes the flags ZLG_RIGHT and ZLG_LENIENT. Since 1.1.0.
///
/// Indicator LEDs stay. Text that is too long first scrolls once. A new notice
/// replaces the old one. `ms` 0 ends it, and `utf8` may then be NULL.
/// zlg_reset() and zlg_close() end it too.
///
/// Returns 0, a bus error or ZLG_ERR_TEXT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_notice(
    panel: *mut zlg_panel,
    utf8: *const c_char,
    ms: c_uint,
    flags: c_uint,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let [right, lenient] = arguments::flags(flags, [ZLG_RIGHT, ZLG_LENIENT])?;
        let text = match ms {
            0 => &[],
            // SAFETY: by the same rules.
            _ => unsafe { arguments::string("utf8", utf8) }?,
        };
        let style = TextStyle::new().right(right).lenient(lenient);
        open(panel)?.notice_bytes(text, millis(ms.into()), style)
    })
}

/// Adds or replaces one character, given in UTF-8, for this handle's later text,
/// numbers and scrolls. Bit n of `segments` is segment n of zlg_set_segment().
/// A handle takes up to 256 characters. Since 1.1.0.
///
/// Returns 0, or ZLG_ERR_TEXT if `character` is not UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_glyph(
    panel: *mut zlg_panel,
    character: *const c_char,
    segments: u32,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let panel = open(panel)?;
        // SAFETY: by the same rules.
        let character = unsafe { arguments::utf8("character", character) }?;
        let not_one = |_| ErrorKind::Argument.because("`character` must be exactly one character");
        panel.set_glyph(character.parse().map_err(not_one)?, segments)
    })
}
