//! Error codes and messages.

use std::ffi::{c_char, c_int};

use crate::ErrorKind;

/// An argument is not valid. It is NULL, or an unknown mode, flag or LED name,
/// or a position or value that is out of range, or input that is too large.
pub const ZLG_ERR_ARGUMENT: c_int = -1;
/// The spec or the configuration file has a mistake, such as an unknown word, a
/// missing pin, or a bus that the chip does not have.
pub const ZLG_ERR_SPEC: c_int = -2;
/// The device node, GPIO chip, GPIO line or Unix socket does not exist.
pub const ZLG_ERR_NO_DEVICE: c_int = -3;
/// The system refuses access.
pub const ZLG_ERR_PERMISSION: c_int = -4;
/// Another handle or a kernel driver is using the chip or a GPIO line.
pub const ZLG_ERR_BUSY: c_int = -5;
/// The chip does not answer.
pub const ZLG_ERR_NO_REPLY: c_int = -6;
/// The bus failed for a reason that has no code of its own.
pub const ZLG_ERR_IO: c_int = -7;
/// This controller or chip cannot do what was asked.
pub const ZLG_ERR_UNSUPPORTED: c_int = -8;
/// The text or number does not fit.
pub const ZLG_ERR_RANGE: c_int = -9;
/// A character has no glyph, or the text is not UTF-8.
pub const ZLG_ERR_TEXT: c_int = -10;
/// A signal interrupted a call that was waiting.
pub const ZLG_ERR_INTERRUPTED: c_int = -11;
/// The library has a bug. Please report it.
pub const ZLG_ERR_INTERNAL: c_int = -12;

pub(super) fn code(kind: ErrorKind) -> c_int {
    match kind {
        ErrorKind::Argument => ZLG_ERR_ARGUMENT,
        ErrorKind::Spec => ZLG_ERR_SPEC,
        ErrorKind::NoDevice => ZLG_ERR_NO_DEVICE,
        ErrorKind::Permission => ZLG_ERR_PERMISSION,
        ErrorKind::Busy => ZLG_ERR_BUSY,
        ErrorKind::NoReply => ZLG_ERR_NO_REPLY,
        ErrorKind::Io => ZLG_ERR_IO,
        ErrorKind::Unsupported => ZLG_ERR_UNSUPPORTED,
        ErrorKind::Range => ZLG_ERR_RANGE,
        ErrorKind::Text => ZLG_ERR_TEXT,
        ErrorKind::Interrupted => ZLG_ERR_INTERRUPTED,
        ErrorKind::Internal => ZLG_ERR_INTERNAL,
    }
}

/// Returns a short, constant description of an error code. It is "success" for
/// 0, and "unknown error" for a number that is not a code. It is never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn zlg_strerror(error: c_int) -> *const c_char {
    let phrase = match error {
        0 => c"success",
        ZLG_ERR_ARGUMENT => c"invalid argument",
        ZLG_ERR_SPEC => c"invalid panel spec",
        ZLG_ERR_NO_DEVICE => c"no such device",
        ZLG_ERR_PERMISSION => c"permission denied",
        ZLG_ERR_BUSY => c"chip or line is busy",
        ZLG_ERR_NO_REPLY => c"no reply from the chip",
        ZLG_ERR_IO => c"bus failure",
        ZLG_ERR_UNSUPPORTED => c"not supported by this chip or controller",
        ZLG_ERR_RANGE => c"does not fit the display",
        ZLG_ERR_TEXT => c"text cannot be shown",
        ZLG_ERR_INTERRUPTED => c"interrupted by a signal",
        ZLG_ERR_INTERNAL => c"internal error",
        _ => c"unknown error",
    };
    phrase.as_ptr()
}
