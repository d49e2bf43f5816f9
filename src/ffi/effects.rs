//! The display calls that leave the digits' content, and a scroll, alone.

use std::ffi::{c_char, c_int, c_uint};

use super::arguments::{self, open, unsigned};
use super::guard;
use super::handle::zlg_panel;
use crate::clock::millis;

/// Switches the indicator LED, or all of those, that the spec names with
/// `led.NAME`. Case is ignored.
///
/// Returns 0 or a bus error. An unknown name is ZLG_ERR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_led(
    panel: *mut zlg_panel,
    name: *const c_char,
    on: c_int,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        // SAFETY: by the same rules.
        let name = unsafe { arguments::string("name", name) }?;
        open(panel)?.set_led(&String::from_utf8_lossy(name), on != 0)
    })
}

/// Makes an indicator LED blink until it is next set. The library does it, for
/// as long as the handle is open. Since 1.1.0.
///
/// Returns as zlg_set_led() does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_blink_led(panel: *mut zlg_panel, name: *const c_char) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        // SAFETY: by the same rules.
        let name = unsafe { arguments::string("name", name) }?;
        open(panel)?.blink_led(&String::from_utf8_lossy(name))
    })
}

/// Lights a share of the LEDs with this name, from the first on, and switches
/// the others off. `fraction` is from 0 to 1, and is rounded to the nearest LED.
/// Since 1.1.0.
///
/// Returns as zlg_set_led() does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_level(
    panel: *mut zlg_panel,
    name: *const c_char,
    fraction: f64,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        // SAFETY: by the same rules.
        let name = unsafe { arguments::string("name", name) }?;
        open(panel)?.set_level(&String::from_utf8_lossy(name), fraction)
    })
}

/// Makes `count` positions blink, or stop, whatever they show now or later.
/// Where the chip cannot, the library does it for as long as the handle is open.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_blink(
    panel: *mut zlg_panel,
    position: c_int,
    count: c_int,
    on: c_int,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        open(panel)?.set_blink(
            unsigned("position", position)?,
            unsigned("count", count)?,
            on != 0,
        )
    })
}

/// Sets the times of a blink, to the nearest that each chip can do. A ZLG7289
/// has fixed times, so from this call on the library does its blinking, and
/// zlg_close() hands it back to the chip.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_blink_time(
    panel: *mut zlg_panel,
    on_ms: c_uint,
    off_ms: c_uint,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| open(panel)?.set_blink_time(millis(on_ms.into()), millis(off_ms.into())))
}

/// Hides `count` positions, or shows them again. Their content is kept.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_blank(
    panel: *mut zlg_panel,
    position: c_int,
    count: c_int,
    on: c_int,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        open(panel)?.set_blank(
            unsigned("position", position)?,
            unsigned("count", count)?,
            on != 0,
        )
    })
}

/// 0 is dark and 1 to 100 is lit, on every chip. One that can dim takes the
/// nearest of its levels.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_brightness(panel: *mut zlg_panel, percent: c_int) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| open(panel)?.set_brightness(unsigned("percent", percent)?))
}

/// Lamp test: lights every LED. The ZLG7289 and ZLG72128B also flash them.
/// Switching it off brings the content back, with any changes made meanwhile.
///
/// Returns 0 or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_test(panel: *mut zlg_panel, on: c_int) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| open(panel)?.test(on != 0))
}
