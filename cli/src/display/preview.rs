//! The picture of a simulated display, on standard output.

use crate::error::Result;
use crate::io::signals::Stop;
use crate::io::terminal;

#[derive(Default)]
pub struct Preview {
    picture: String,
    /// The cursor is still just below the picture.
    is_last: bool,
}

impl Preview {
    /// Draws a picture that differs from the last: over it in a terminal, and otherwise below.
    pub fn update(&mut self, picture: String, stop: &Stop) -> Result {
        if picture == self.picture {
            return Ok(());
        }
        let mut output = picture.clone();
        let mut lines_up = self.picture.lines().count();
        if terminal::is_live() && self.is_last {
            // The top of a tall matrix has left the screen, and the cursor cannot reach it.
            let hidden = lines_up.saturating_sub(lines_above_cursor());
            output = picture.split_inclusive('\n').skip(hidden).collect();
            lines_up -= hidden;
        }
        if terminal::has_colour() {
            output = format!("\x1b[1;31m{output}\x1b[m");
        }
        if terminal::is_live() {
            // With wrapping off, since a line that wrapped would spoil the count of lines.
            output = format!("\x1b[?7l{output}\x1b[?7h");
            if self.is_last {
                output = format!("\r\x1b[{lines_up}A\x1b[J{output}");
            }
        }
        (self.picture, self.is_last) = (picture, true);
        stop.print(&output)
    }

    /// Other text has followed the picture, and is not to be drawn over.
    pub fn leave(&mut self) {
        self.is_last = false;
    }
}

/// The most lines that the terminal has above its cursor. Not every terminal tells its size.
fn lines_above_cursor() -> usize {
    let rows = crossterm::terminal::window_size().map_or(0, |size| size.rows);
    rows.checked_sub(1).map_or(usize::MAX, usize::from)
}
