//! The way into every C function: pointers and integers are checked and become Rust's own types.

use std::ffi::{c_char, c_int, c_uint};
use std::fmt::Display;
use std::slice;

use crate::error::{Error, ErrorKind, Result};
use crate::text;

pub fn null(name: &str) -> Error {
    ErrorKind::Argument.because(format_args!("`{name}` is NULL"))
}

pub fn out_of_range(name: &str, value: c_int, advice: impl Display) -> Error {
    ErrorKind::Argument.because(format_args!("`{name}` cannot be {value}: {advice}"))
}

/// An `int` as an unsigned type, which the callee checks further.
pub fn unsigned<T: TryFrom<c_int>>(name: &str, value: c_int) -> Result<T> {
    let advice = if value < 0 {
        "it must not be negative"
    } else {
        "it is too large"
    };
    value
        .try_into()
        .map_err(|_| out_of_range(name, value, advice))
}

/// Which of the `known` flags are set. Any other is refused.
pub fn flags<const N: usize>(flags: c_uint, known: [c_uint; N]) -> Result<[bool; N]> {
    match known.iter().fold(flags, |others, flag| others & !flag) {
        0 => Ok(known.map(|flag| flags & flag != 0)),
        others => Err(ErrorKind::Argument.because(format_args!(
            "this call does not accept the flags {others:#x}: zlg.h lists the flags of each call"
        ))),
    }
}

/// A C string's bytes. One that is too long is refused without being read to its end.
///
/// # Safety
///
/// `pointer` is null, or a NUL-terminated string that lives for `'a`.
pub unsafe fn string<'a>(name: &str, pointer: *const c_char) -> Result<&'a [u8]> {
    if pointer.is_null() {
        return Err(null(name));
    }
    // SAFETY: `strnlen` stops at the NUL, and the slice ends before it.
    let bytes =
        unsafe { slice::from_raw_parts(pointer.cast(), libc::strnlen(pointer, text::LIMIT + 1)) };
    within_limit(name, bytes.len()).map(|()| bytes)
}

/// # Safety
///
/// `pointer` is null, or `count` bytes that live for `'a`.
pub unsafe fn bytes<'a>(name: &str, pointer: *const u8, count: usize) -> Result<&'a [u8]> {
    check_array(name, pointer, count)?;
    // SAFETY: it is not null, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts(pointer, count) })
}

/// # Safety
///
/// `pointer` is null, or `count` bytes that nothing else uses for `'a`.
pub unsafe fn bytes_mut<'a>(name: &str, pointer: *mut u8, count: usize) -> Result<&'a mut [u8]> {
    check_array(name, pointer, count)?;
    // SAFETY: it is not null, and the caller vouches for the rest.
    Ok(unsafe { slice::from_raw_parts_mut(pointer, count) })
}

fn check_array(name: &str, pointer: *const u8, count: usize) -> Result<()> {
    if pointer.is_null() {
        Err(null(name))
    } else {
        within_limit(name, count)
    }
}

fn within_limit(name: &str, length: usize) -> Result<()> {
    if length > text::LIMIT {
        return Err(ErrorKind::Argument.because(format_args!(
            "`{name}` is longer than the limit of {} bytes",
            text::LIMIT
        )));
    }
    Ok(())
}

/// Hands `text` back as `snprintf` would.
///
/// # Safety
///
/// `buffer` is null, or `size` bytes that nothing else is using.
pub unsafe fn print(text: &str, buffer: *mut c_char, size: usize) -> Result<usize> {
    if c_int::try_from(size).is_err() {
        return Err(ErrorKind::Argument.because(format_args!(
            "`size` cannot be {size}: the limit is INT_MAX"
        )));
    }
    if size > 0 && buffer.is_null() {
        return Err(null("buffer"));
    }
    if size > 0 {
        // SAFETY: it is not null, and the caller vouches for the rest.
        copy_text(text, unsafe {
            slice::from_raw_parts_mut(buffer.cast(), size)
        });
    }
    Ok(text.len())
}

/// Copies as many whole characters as fit before a NUL.
pub fn copy_text(text: &str, buffer: &mut [u8]) {
    let fitting = (0..buffer.len().min(text.len() + 1)).rfind(|&end| text.is_char_boundary(end));
    if let Some(end) = fitting {
        buffer[..end].copy_from_slice(&text.as_bytes()[..end]);
        buffer[end] = 0;
    }
}
