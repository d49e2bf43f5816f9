//! Error codes and messages.

use std::ffi::{c_char, c_int};

use crate::ErrorKind;

/// NULL, an unknown mode, flag or LED name, a position or value outside its
/// range, or input past a limit.
pub const ZLG_ERR_ARGUMENT: c_int = -1;
/// A spec or config file that is wrong on its face: an unknown word, a missing
/// pin, a bus that the chip lacks.
pub const ZLG_ERR_SPEC: c_int = -2;
/// No such node, GPIO chip, line or simulator socket.
pub const ZLG_ERR_NO_DEVICE: c_int = -3;
/// The system refuses access.
pub const ZLG_ERR_PERMISSION: c_int = -4;
/// Another handle or a kernel driver holds the chip or a line.
pub const ZLG_ERR_BUSY: c_int = -5;
/// The chip does not answer.
pub const ZLG_ERR_NO_REPLY: c_int = -6;
/// Any other bus failure.
pub const ZLG_ERR_IO: c_int = -7;
/// This controller or chip cannot do what was asked.
pub const ZLG_ERR_UNSUPPORTED: c_int = -8;
/// Text or a number does not fit.
pub const ZLG_ERR_RANGE: c_int = -9;
/// A character has no glyph, or text is not UTF-8.
pub const ZLG_ERR_TEXT: c_int = -10;
/// A signal ended a wait.
pub const ZLG_ERR_INTERRUPTED: c_int = -11;
/// A bug in this library.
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

/// A fixed phrase for an error code, or for any other number. Never NULL.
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

/// The library's version, as "MAJOR.MINOR.PATCH".
#[unsafe(no_mangle)]
pub extern "C" fn zlg_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
