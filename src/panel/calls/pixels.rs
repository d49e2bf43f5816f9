//! The calls for dot matrices.

use super::refuse;
use crate::error::Result;
use crate::panel::Panel;

impl Panel {
    /// The width and height of the matrix as the user sees it, or `None` on a panel of digits.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg72128,sim,matrix=8x12,rotate=90")?;
    /// assert_eq!(panel.matrix_size(), Some((12, 8)));
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn matrix_size(&self) -> Option<(usize, usize)> {
        self.try_to_resume();
        let size = self.layout.size;
        (size.width > 0).then_some((size.width, size.height))
    }

    /// Sets `width` by `height` pixels, from `x`, `y` on. Pixel 0, 0 is at the top left.
    ///
    /// `pixels` has a byte for each, row by row, and any byte but 0 is lit. It ends the scrolls
    /// whose columns it sets.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim,matrix=4x2")?;
    /// panel.set_pixels(1, 0, 2, 2, &[1, 0, 0, 1])?;
    /// assert_eq!(panel.render()?, ".#..\n..#.\n");
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if a pixel is off the matrix or `pixels` has
    /// another length, or a [bus error](Self#errors).
    pub fn set_pixels(
        &self,
        x: usize,
        y: usize,
        width: usize,
        height: usize,
        pixels: &[u8],
    ) -> Result<()> {
        self.edit(|scene| {
            let area = self.layout.size.area((x, y), (width, height))?;
            if pixels.len() != width * height {
                let count = pixels.len();
                return refuse(format_args!(
                    "the data's length is {count}, which does not match {width} by {height} \
                     pixels"
                ));
            }
            scene.picture.content.paint(area, pixels);
            Ok(())
        })
    }

    /// Refuses an area that is off the matrix.
    pub(crate) fn check_area(&self, corner: (usize, usize), size: (usize, usize)) -> Result<()> {
        self.layout.size.area(corner, size).map(drop)
    }
}
