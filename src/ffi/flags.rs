//! The flags that calls take.

use std::ffi::c_uint;

/// Flag of zlg_text_at() and zlg_notice(): align to the right.
pub const ZLG_RIGHT: c_uint = 1;
/// Flag of zlg_text_at(): show the start of what is too long.
pub const ZLG_CLIP: c_uint = 2;
/// Flag of zlg_number() and zlg_integer(): fill the field with zeros, after
/// any sign.
pub const ZLG_ZERO_PAD: c_uint = 4;
/// Flag of zlg_number() and zlg_integer(): base 16, for whole
/// numbers from 0 up.
pub const ZLG_HEX: c_uint = 8;
/// Flag of zlg_shift(): rotate. Flag of zlg_scroll(): loop.
pub const ZLG_WRAP: c_uint = 16;
/// Flag of zlg_scroll(): return only at the end. Flag of zlg_commit(): return
/// only when the picture is on the wire.
pub const ZLG_WAIT: c_uint = 32;

/// Flag of every call that takes text and flags: a character with no glyph, or a
/// byte that is not UTF-8, shows as a blank. Since 1.1.0.
pub const ZLG_LENIENT: c_uint = 64;
