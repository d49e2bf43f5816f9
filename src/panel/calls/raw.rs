//! The datasheets' own commands and registers.

use crate::chip::{Next, Stale};
use crate::error::Result;
use crate::panel::Panel;
use crate::transport::Transport;

impl Panel {
    /// Sends one write as the datasheet prints it; for a chip with registers, the register and then
    /// data. What it does to the display shows in [`read`](Self::read), and survives a refresh.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) for a chip or command that does not exist, and
    /// inside a batch. After a [bus error](Self#errors), the command has had no lasting effect,
    /// except perhaps on a digit that another command changed just before.
    pub fn command(&self, chip: usize, bytes: &[u8]) -> Result<()> {
        self.chip(chip)?;
        self.with_buffer(|buffer| buffer.check_no_batch("a raw command"))?;
        self.with_engine(|engine| engine.command(chip, bytes))
    }

    /// Makes one read; `request` is the command or the first register.
    ///
    /// Reading the key registers takes the key, so use either that or [`read_key`](Self::read_key).
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7289b,sim")?;
    /// let mut key = [0];
    /// panel.query(0, 0x15, &mut key)?;
    /// assert_eq!(key, [0xff]); // no key is down
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) for a chip or read that does not exist, or a [bus
    /// error](Self#errors).
    pub fn query(&self, chip: usize, request: u8, reply: &mut [u8]) -> Result<()> {
        self.chip(chip)?;
        self.with_engine(|engine| {
            let (first, count) = (request, reply.len());
            engine.prepare_for(chip, Next::Query { first, count })?;
            engine.devices.use_bus(chip, |link| {
                link.read(true, |driver, bus| driver.query(bus, request, reply))
            })?;
            // An overrun may have changed the display. The reply stands even if the repair fails.
            let _ = engine.sync();
            Ok(())
        })
    }

    /// Lends a chip's bus, with no cache, no retries and nothing else on it.
    pub(crate) fn lend_bus<T>(
        &self,
        chip: usize,
        work: impl FnOnce(&mut dyn Transport) -> Result<T>,
    ) -> Result<T> {
        self.chip(chip)?;
        self.with_engine(|engine| {
            let link = &mut engine.devices.list[chip].link;
            link.invalidate(Stale::Everything);
            work(&mut *link.bus)
        })
    }
}
