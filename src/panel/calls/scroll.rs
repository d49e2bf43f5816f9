//! The calls for scrolling text.

use std::time::Duration;

use super::{LONGEST_TIME, refuse};
use crate::clock::{self, millis};
use crate::error::Result;
use crate::panel::threads::wait::{SignalsHeld, wait};
use crate::panel::{Engine, Panel};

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
    /// # Errors
    ///
    /// With [`Scroll::Wait`], [`Interrupted`](crate::ErrorKind::Interrupted) when a signal's handler has
    /// run. The scroll goes on.
    pub fn scroll(&self, text: &str, step: Duration, how: Scroll) -> Result<()> {
        if !(millis(1)..=LONGEST_TIME).contains(&step) {
            return refuse("a scroll's step is from 1 ms to 49 days");
        }
        // Held from the start, so that one which comes between two waits ends the next.
        let signals = (how == Scroll::Wait).then(SignalsHeld::new).transpose()?;
        let ours = self.with(|engine| {
            engine.scroller.load(text, how == Scroll::Loop)?;
            engine.picture.write(0, engine.scroller.window());
            let shown = engine.show();
            engine.scroller.start(step, clock::now());
            shown.map(|()| engine.scroller.number)
        })?;
        let Some(signals) = signals else {
            return Ok(());
        };
        while let Some(due) = self.with(|Engine { scroller, .. }| {
            Ok(scroller.due().filter(|_| scroller.number == ours))
        })? {
            let now = clock::now();
            wait(
                &mut [],
                Some(due.clamp(now + millis(1), now + SCROLL_CHECK)),
                Some(&signals),
            )?;
        }
        // Sends nothing, unless the last step failed.
        self.with(Engine::show)
    }

    /// Whether a scroll is still moving.
    pub fn is_scrolling(&self) -> bool {
        self.with(|engine| Ok(engine.scroller.due().is_some()))
            .unwrap_or(false)
    }
}
