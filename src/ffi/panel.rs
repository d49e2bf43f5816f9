//! Opening, closing and asking about a panel.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;
use std::ptr;

use super::arguments::{self, null, open, unsigned};
use super::guard;
use super::handle::zlg_panel;
use crate::error::{ErrorKind, Result};
use crate::{ChipInfo, Panel};

/// Feature: ordinary keys report releases.
pub const ZLG_HAS_RELEASE: c_int = 1;
/// Feature: zlg_set_brightness() dims, and does not only switch.
pub const ZLG_HAS_BRIGHTNESS: c_int = 2;
/// Feature: zlg_set_blink_time() works. Since 1.1.0, every chip has it.
pub const ZLG_HAS_BLINK_TIME: c_int = 4;
/// Feature: there are function keys, and so modifiers.
pub const ZLG_HAS_FUNCTION_KEYS: c_int = 8;

/// Opens the panel that `spec` describes, such as "zlg7290,i2c=1,int=GPIO17";
/// see zlg.conf(5). One word that is no chip names a panel in $ZLG_CONFIG, else
/// /etc/zlg.conf. NULL or "" means $ZLG_PANEL, else the panel named "default".
/// A set-uid, set-gid or similarly privileged program trusts `spec`, but takes
/// only a name from $ZLG_PANEL, and looks up no name while $ZLG_CONFIG is set:
/// both fail with ZLG_ERR_PERMISSION.
///
/// Opening changes nothing that is shown, and checks that an I2C chip answers.
/// From its first display call on, a handle owns the whole display: what it has
/// not set is dark, steady and at full brightness. A handle that only reads keys
/// never writes the display. A chip has one handle at a time, across processes.
///
/// Returns 0 and sets `*panel`. Otherwise sets it to NULL and returns
/// ZLG_ERR_SPEC, _NO_DEVICE, _PERMISSION, _BUSY, _UNSUPPORTED or a bus error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_open(
    spec: *const c_char,
    mut panel: Option<&mut MaybeUninit<*mut zlg_panel>>,
) -> c_int {
    guard::status(|| {
        let panel = panel
            .take()
            .ok_or_else(|| null("panel"))?
            .write(ptr::null_mut());
        let spec = if spec.is_null() { c"".as_ptr() } else { spec };
        // SAFETY: by the header's rules for pointers.
        let spec = unsafe { arguments::string("spec", spec) }?;
        let spec = crate::text::utf8(spec)
            .map_err(|cause| ErrorKind::Spec.because(format_args!("in the spec: {cause}")))?;
        *panel = Box::into_raw(Box::new(zlg_panel(Panel::open(spec)?)));
        Ok(())
    })
}

/// Sends what is committed, and frees the handle. NULL is fine. The display stays
/// lit, also in mid-blink, and a scroll stays where it is. No other thread may be
/// using the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_close(panel: *mut zlg_panel) {
    if !panel.is_null() {
        guard::status(|| {
            // SAFETY: it came from `zlg_open`, and the caller gives it up.
            drop(unsafe { Box::from_raw(panel) });
            Ok(())
        });
    }
}

/// Returns the number of positions.
#[unsafe(no_mangle)]
pub extern "C" fn zlg_digits(panel: Option<&zlg_panel>) -> c_int {
    guard::count(|| Ok(open(panel)?.digits()))
}

/// Returns the ZLG_HAS_ features that every chip of the panel has.
#[unsafe(no_mangle)]
pub extern "C" fn zlg_features(panel: Option<&zlg_panel>) -> c_int {
    guard::count(|| {
        let has = open(panel)?.features();
        let features = [
            (has.release, ZLG_HAS_RELEASE),
            (has.brightness, ZLG_HAS_BRIGHTNESS),
            (has.blink_time, ZLG_HAS_BLINK_TIME),
            (has.function_keys, ZLG_HAS_FUNCTION_KEYS),
        ];
        Ok(features
            .iter()
            .filter(|(has, _)| *has)
            .map(|&(_, flag)| flag as usize)
            .sum())
    })
}

/// Returns the number of chips. They count from 0, in the order of the spec.
#[unsafe(no_mangle)]
pub extern "C" fn zlg_chips(panel: Option<&zlg_panel>) -> c_int {
    guard::count(|| Ok(open(panel)?.chips().len()))
}

fn chip_info(panel: Option<&zlg_panel>, chip: c_int) -> Result<&ChipInfo> {
    open(panel)?.chip(unsigned("chip", chip)?)
}

/// Writes a chip's name, whichever alias the spec used: "zlg7289a", "zlg7289b",
/// "zlg7290", "zlg72128" or "fzh216". Returns its length, as snprintf() does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_chip_name(
    panel: Option<&zlg_panel>,
    chip: c_int,
    buffer: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    guard::count(|| unsafe { arguments::print(chip_info(panel, chip)?.name, buffer, size) })
}

/// Returns a chip's 7-bit I2C address, or 0 if it is on three wires. A simulated
/// chip that has I2C counts as being on it.
#[unsafe(no_mangle)]
pub extern "C" fn zlg_chip_address(panel: Option<&zlg_panel>, chip: c_int) -> c_int {
    guard::count(|| Ok(chip_info(panel, chip)?.address.unwrap_or(0).into()))
}
