//! The display calls that leave the digits' content, and a scroll, alone.

use std::ffi::{c_char, c_int, c_uint};

use super::arguments::{self, unsigned};
use super::guard;
use super::handle::zlg_panel;
use crate::os::clock::millis;

/// Switches an indicator LED on or off. `name` is the NAME of a `led.NAME`
/// option in the spec, in upper or lower case. If several LEDs have this name,
/// all of them are switched.
///
/// Returns 0 or a bus error. Returns ZLG_ERR_ARGUMENT if no LED has this name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_led(
    panel: *mut zlg_panel,
    name: *const c_char,
    on: c_int,
) -> c_int {
    guard::status(panel, |panel| {
        let name = arguments::string("name", name)?;
        panel.set_led(&String::from_utf8_lossy(name), on != 0)
    })
}

/// Makes an indicator LED blink until another call sets that LED. The library
/// does the blinking, so it stops when the handle is closed.
///
/// Returns 0 or a bus error. Returns ZLG_ERR_ARGUMENT if no LED has this name.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_blink_led(panel: *mut zlg_panel, name: *const c_char) -> c_int {
    guard::status(panel, |panel| {
        let name = arguments::string("name", name)?;
        panel.blink_led(&String::from_utf8_lossy(name))
    })
}

/// Shows a level on the bar of LEDs that have this name. `fraction` is from 0 to
/// 1, and is rounded to the nearest LED. For example, 0.5 lights the first four
/// of eight LEDs and switches the others off.
///
/// Returns 0 or a bus error. Returns ZLG_ERR_ARGUMENT if no LED has this name.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_level(
    panel: *mut zlg_panel,
    name: *const c_char,
    fraction: f64,
) -> c_int {
    guard::status(panel, |panel| {
        let name = arguments::string("name", name)?;
        panel.set_level(&String::from_utf8_lossy(name), fraction)
    })
}

/// Starts or stops the blinking of `count` digits, starting at `position`. The
/// setting stays when their content changes. By default, no digit blinks. If the
/// chip cannot blink these digits, the library does it until the handle is
/// closed.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_blink(
    panel: *mut zlg_panel,
    position: c_int,
    count: c_int,
    on: c_int,
) -> c_int {
    guard::status(panel, |panel| {
        let (position, count) = (unsigned("position", position)?, unsigned("count", count)?);
        panel.set_blink(position, count, on != 0)
    })
}

/// Sets how long a blinking digit is lit and how long it is dark. Each chip uses
/// the nearest times that it supports, and a time under 20 ms counts as 20 ms.
/// By default, a chip uses its own times, and the library's blinking is lit for
/// 500 ms and dark for 500 ms.
///
/// A ZLG7289 has fixed times, so after this call the library does its blinking.
/// zlg_close() lets the chip blink by itself again.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_blink_time(
    panel: *mut zlg_panel,
    on_ms: c_uint,
    off_ms: c_uint,
) -> c_int {
    guard::status(panel, |panel| {
        panel.set_blink_time(millis(on_ms.into()), millis(off_ms.into()))
    })
}

/// Hides `count` digits, starting at `position`, or shows them again if `on` is
/// 0. Their content is kept. By default, no digit is hidden.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_blank(
    panel: *mut zlg_panel,
    position: c_int,
    count: c_int,
    on: c_int,
) -> c_int {
    guard::status(panel, |panel| {
        let (position, count) = (unsigned("position", position)?, unsigned("count", count)?);
        panel.set_blank(position, count, on != 0)
    })
}

/// Sets the brightness, from 0 to 100. On every chip, 0 is dark and any other
/// value is lit. A chip that can dim uses its nearest level. The default is the
/// spec's `brightness`, or 100 if the spec has none.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_brightness(panel: *mut zlg_panel, percent: c_int) -> c_int {
    guard::status(panel, |panel| {
        panel.set_brightness(unsigned("percent", percent)?)
    })
}

/// Starts or ends the lamp test, which lights every LED. The ZLG7289 and
/// ZLG72128B also flash the LEDs. When the test ends, the content is shown
/// again, with any changes that were made during the test.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_test(panel: *mut zlg_panel, on: c_int) -> c_int {
    guard::status(panel, |panel| panel.test(on != 0))
}
