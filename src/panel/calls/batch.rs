//! Several display calls as one change.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::error::Result;
use crate::panel::Panel;

impl Panel {
    /// Shows the display calls of `calls` as one change: it does [`begin`](Self::begin) before
    /// them, and [`commit`](Self::commit) after them, even if they fail or panic.
    ///
    /// ```
    /// # use zlg::{NumberStyle, TextStyle};
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.batch(true, |panel| {
    ///     panel.text_at(0, 4, "SEt", TextStyle::new())?;
    ///     panel.number(4, 4, 21.5, NumberStyle::new())?;
    ///     panel.set_blink(4, 4, true)
    /// })?;
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The error of `calls`, or else that of the commit.
    pub fn batch<T>(&self, wait: bool, calls: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        self.begin()?;
        let done = catch_unwind(AssertUnwindSafe(|| calls(self)));
        let committed = self.commit(wait);
        let value = done.unwrap_or_else(|panic| resume_unwind(panic))?;
        committed.map(|()| value)
    }

    /// Opens a batch. Until it is committed, display calls edit the picture without using the bus,
    /// and the chips go on showing the last committed picture. Prefer [`batch`](Self::batch),
    /// which cannot leave a batch open after an error.
    ///
    /// Batches nest, and only the outermost commit counts. All threads share one batch, so only one
    /// thread should use batches.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io) if a forked child cannot take the panel over.
    pub fn begin(&self) -> Result<()> {
        self.edit_after_read_back(|buffer| {
            buffer.begin();
            Ok(())
        })
    }

    /// Closes a batch, and has its picture shown.
    ///
    /// With `wait`, it returns when that picture, or a later one, is on the wire. Without, it
    /// returns at once, and the panel's thread sends the newest picture at most 50 times a second.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if no batch is open. With `wait`, a
    /// [bus error](Self#errors). Without it, the bus error of the previous send that nobody waited
    /// for, if that failed; this picture is committed all the same.
    pub fn commit(&self, wait: bool) -> Result<()> {
        if wait {
            return self.wait_for(self.with_buffer(|buffer| buffer.commit())?);
        }
        let (is_news, result) = self.with_buffer(|buffer| {
            Ok(match buffer.commit()? {
                Some(_) => (buffer.send_later(), buffer.last_unattended_result()),
                None => (false, Ok(())),
            })
        })?;
        if is_news {
            self.wake_worker();
        }
        result
    }

    /// Returns when the chips hold the committed picture, and sends it again if the last attempt
    /// failed. A panel that has had no display call sends nothing.
    ///
    /// # Errors
    ///
    /// A [bus error](Self#errors).
    pub fn flush(&self) -> Result<()> {
        self.with_engine(|engine| engine.show())
    }
}
