//! The calls for scrolling text.

use std::time::Duration;

use super::{LONGEST_TIME, refuse};
use crate::clock::{self, millis};
use crate::error::Result;
use crate::panel::Panel;
use crate::panel::threads::wait::{SignalsHeld, wait};

/// How soon a thread that waits for its scroll notices that another has ended it.
const SCROLL_CHECK: Duration = millis(50);

/// How a scroll ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scroll {
    /// With the end of the text showing. The call returns at once.
    #[default]
    Once,
    /// The same, but the call returns only then.
    Wait,
    /// It starts over, until a call sets digits.
    Loop,
}

impl Panel {
    /// Shows the start of `text`, and moves it one digit each `step` in the background.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// let step = std::time::Duration::from_millis(300);
    /// panel.scroll("Good morning", step, zlg::Scroll::Loop)?;
    /// assert!(panel.is_scrolling());
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) for a step under 1 ms, and for [`Scroll::Wait`]
    /// inside a batch. [`Text`](crate::ErrorKind::Text) for a character with no glyph, or a [bus
    /// error](Self#errors). With [`Scroll::Wait`], [`Interrupted`](crate::ErrorKind::Interrupted)
    /// when a signal's handler has run; the scroll goes on.
    pub fn scroll(&self, text: &str, step: Duration, how: Scroll) -> Result<()> {
        if !(millis(1)..=LONGEST_TIME).contains(&step) {
            return refuse("a scroll's step is from 1 ms to 49 days");
        }
        // Held from the start, so that one which comes between two waits ends the next.
        let signals = (how == Scroll::Wait).then(SignalsHeld::new).transpose()?;
        let (commit, ours) = self.to_edit(|stage| {
            if how == Scroll::Wait {
                stage.check_no_batch("a scroll that waits")?;
            }
            let commit = stage
                .edit(&mut |scene| scene.picture.load_scroll(text, step, how == Scroll::Loop))?;
            Ok((commit, stage.latest().picture.scroll.number()))
        })?;
        self.wait_for(commit)?;
        signals.map_or(Ok(()), |signals| self.wait_for_scroll(ours, &signals))
    }

    fn wait_for_scroll(&self, number: u64, signals: &SignalsHeld) -> Result<()> {
        while let Some(due) = self.with_stage(|stage| {
            let scroll = &stage.committed().picture.scroll;
            Ok(scroll.due().filter(|_| scroll.number() == number))
        })? {
            let now = clock::now();
            let until = due.clamp(now + millis(1), now + SCROLL_CHECK);
            wait(&mut [], Some(until), Some(signals))?;
        }
        // The last step may still be on its way, or may have failed.
        self.with_engine(|engine| engine.show())
    }

    /// Whether a scroll is still moving. One that an open batch has started counts too.
    pub fn is_scrolling(&self) -> bool {
        self.with_stage(|stage| Ok(stage.latest().picture.scroll.is_moving()))
            .unwrap_or(false)
    }
}
