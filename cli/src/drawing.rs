//! The picture of a simulated display, on standard output.

use crate::stop::Stop;
use crate::{Result, terminal};

#[derive(Default)]
pub struct Drawing {
    picture: String,
    /// The cursor is still just below the picture.
    is_last: bool,
}

impl Drawing {
    /// Draws a picture that differs from the last: over it in a terminal, and otherwise below.
    pub fn update(&mut self, picture: String, stop: &Stop) -> Result {
        if picture == self.picture {
            return Ok(());
        }
        let mut output = picture.clone();
        if terminal::has_colour() {
            output = format!("\x1b[1;31m{output}\x1b[m");
        }
        if terminal::is_live() {
            // With wrapping off, since a line that wrapped would spoil the count of lines.
            output = format!("\x1b[?7l{output}\x1b[?7h");
            if self.is_last {
                output = format!("\r\x1b[{}A\x1b[J{output}", self.picture.lines().count());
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
