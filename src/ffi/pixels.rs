//! The calls for dot matrices.

use std::ffi::c_int;

use super::arguments::{self, null, open, unsigned};
use super::guard;
use super::handle::zlg_panel;

/// Gets the size of the matrix as the user sees it, or 0 by 0 on a panel of
/// digits. Since 1.1.0.
///
/// Returns 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_matrix_size(
    panel: *const zlg_panel,
    width: *mut c_int,
    height: *mut c_int,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let size = open(panel)?.matrix_size().unwrap_or_default();
        if width.is_null() || height.is_null() {
            return Err(null(if width.is_null() { "width" } else { "height" }));
        }
        // SAFETY: by the same rules.
        unsafe { (*width, *height) = (size.0 as c_int, size.1 as c_int) };
        Ok(())
    })
}

/// Sets `width` by `height` pixels of a matrix, from `x`, `y` on. Pixel 0, 0 is
/// at the top left. `pixels` has a byte for each, row by row, and any byte but 0
/// is lit. It ends the scrolls whose columns it sets. Since 1.1.0.
///
/// Returns 0 or a bus error. A pixel that is off the matrix is ZLG_ERR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_pixels(
    panel: *mut zlg_panel,
    x: c_int,
    y: c_int,
    width: c_int,
    height: c_int,
    pixels: *const u8,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        let (panel, x, y) = (open(panel)?, unsigned("x", x)?, unsigned("y", y)?);
        let (width, height) = (unsigned("width", width)?, unsigned("height", height)?);
        panel.check_area((x, y), (width, height))?;
        // SAFETY: by the same rules.
        let pixels = unsafe { arguments::bytes("pixels", pixels, width * height) }?;
        panel.set_pixels(x, y, width, height, pixels)
    })
}
