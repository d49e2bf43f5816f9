//! Something to show, for the user to say whether it looks right.

use zlg::{ErrorKind, Panel};

use crate::error::Result;

const ON_DIGITS: &str = "1234567890AbCdEF";
/// One character must be enough to tell a mirror image.
const ON_MATRIX: &str = "F234567890";

/// Shows the `nth` sample, and returns what the display should do: a verb and its object.
///
/// Each sample differs from the last, so that a write that is lost cannot pass.
pub fn show(panel: &Panel, nth: usize, with_point: bool) -> Result<(&'static str, String)> {
    let sample = match panel.matrix_size() {
        Some((width, height)) if panel.digits() == 0 => {
            let (half, row) = (width.div_ceil(2), nth % height);
            panel.clear()?;
            panel.set_pixels(0, row, half, 1, &vec![1; half])?;
            return Ok((
                "show",
                format!("only the left half of row {} from the top", row + 1),
            ));
        }
        Some(_) => ON_MATRIX,
        None => ON_DIGITS,
    };
    let mut text = String::from_iter(sample.chars().cycle().skip(nth).take(panel.digits()));
    if text.len() > 1 && with_point {
        text.insert(1, '.');
    }
    // In a matrix's own font, fewer characters may fit than there are positions.
    while let Err(error) = panel.text(&text) {
        if error.kind() != ErrorKind::Range {
            return Err(error.into());
        }
        text.pop();
    }
    Ok(("read", text))
}
