//! The flags that calls take.

use std::ffi::c_uint;

/// Flag for zlg_text_at() and zlg_notice(): align the text to the right.
pub const ZLG_RIGHT: c_uint = 1;
/// Flag for zlg_text_at(): if the text is too long, show its start.
pub const ZLG_CLIP: c_uint = 2;
/// Flag for zlg_number() and zlg_integer(): fill the field with leading zeros. A
/// minus sign comes before the zeros.
pub const ZLG_ZERO_PAD: c_uint = 4;
/// Flag for zlg_number() and zlg_integer(): show the number in base 16.
/// zlg_number() then accepts only whole numbers that are not negative.
pub const ZLG_HEX: c_uint = 8;
/// Flag for zlg_shift(): rotate the digits. Flag for zlg_scroll() and
/// zlg_scroll_at(): repeat the scroll without end.
pub const ZLG_WRAP: c_uint = 16;
/// Flag for zlg_scroll() and zlg_scroll_at(): wait until the scroll ends. Flag
/// for zlg_commit(): wait until the picture has been sent.
pub const ZLG_WAIT: c_uint = 32;

/// Flag for every call that takes text and flags: show a blank for a character
/// that has no glyph, and for a byte that is not UTF-8. Since 1.1.0.
pub const ZLG_LENIENT: c_uint = 64;

/// Flag for zlg_scroll() and zlg_scroll_at(): if the same text is still moving in
/// the same field, with the same step and looping, it goes on instead of starting
/// again. This is for programs that redraw everything in a loop. They must not
/// call zlg_clear() first, because that ends the scroll. Since 1.2.0.
pub const ZLG_CONTINUE: c_uint = 128;
