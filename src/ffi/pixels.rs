//! The calls for dot matrices.

use std::ffi::c_int;

use super::arguments::{self, null, unsigned};
use super::guard;
use super::handle::zlg_panel;

/// Gets the width and height of the dot matrix in pixels, as the user sees it.
/// Both are 0 on a panel of digits.
///
/// Returns 0.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_matrix_size(
    panel: *const zlg_panel,
    width: *mut c_int,
    height: *mut c_int,
) -> c_int {
    guard::status(panel, |panel| {
        let size = panel.matrix_size().unwrap_or_default();
        if width.is_null() || height.is_null() {
            return Err(null(if width.is_null() { "width" } else { "height" }));
        }
        (*width, *height) = (size.0 as c_int, size.1 as c_int);
        Ok(())
    })
}

/// Sets a rectangle of `width` by `height` pixels on a dot matrix. The top left
/// corner of the rectangle is at `x`, `y`, and the top left corner of the matrix
/// is at 0, 0. `pixels` holds one byte for each pixel, row by row. A pixel is
/// lit if its byte is not 0. A scroll ends if this call sets any of its columns.
///
/// Returns 0 or a bus error. Returns ZLG_ERR_ARGUMENT if a pixel is outside the
/// matrix.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_pixels(
    panel: *mut zlg_panel,
    x: c_int,
    y: c_int,
    width: c_int,
    height: c_int,
    pixels: *const u8,
) -> c_int {
    guard::status(panel, |panel| {
        let (x, y) = (unsigned("x", x)?, unsigned("y", y)?);
        let (width, height) = (unsigned("width", width)?, unsigned("height", height)?);
        panel.check_area((x, y), (width, height))?;
        let pixels = arguments::bytes("pixels", pixels, width * height)?;
        panel.set_pixels(x, y, width, height, pixels)
    })
}
