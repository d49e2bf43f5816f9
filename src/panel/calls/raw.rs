//! The datasheets' own commands and registers.

use crate::{Panel, Result};

impl Panel {
    /// Sends one write as the datasheet prints it; for a chip with registers, the register and then
    /// data. What it does to the display shows in [`read`](Self::read), and survives a refresh.
    pub fn command(&self, chip: usize, bytes: &[u8]) -> Result<()> {
        self.with(|engine| engine.command(chip, bytes))
    }

    /// Makes one read; `request` is the command or the first register.
    ///
    /// Reading the key registers takes the key, so use either that or [`read_key`](Self::read_key).
    pub fn query(&self, chip: usize, request: u8, reply: &mut [u8]) -> Result<()> {
        self.with(|engine| {
            engine
                .unit(chip)?
                .link
                .read(true, |driver, bus| driver.query(bus, request, reply))?;
            // An overrun may have changed the display. The reply stands even if mending that fails.
            let _ = engine.sync();
            Ok(())
        })
    }
}
