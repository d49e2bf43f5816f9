//! The calls for scrolling text.

use std::time::Duration;

use super::{LONGEST_TIME, refuse};
use crate::error::Result;
use crate::os::clock::{self, millis};
use crate::os::wait::{SignalsHeld, wait};
use crate::panel::Panel;
use crate::panel::scene_buffer::SceneBuffer;
use crate::picture::Motion;
use crate::text::TextStyle;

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
    /// It starts over, until a call sets one of its digits.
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
        self.scroll_at(0, self.digits(), text, step, how, TextStyle::new())
    }

    /// Like [`scroll`](Self::scroll), in the `width` digits from `position` on. Several fields can
    /// scroll at once, and only a call that sets a digit of a field ends its scroll.
    ///
    /// ```
    /// # use zlg::{NumberStyle, Scroll, TextStyle};
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// let step = std::time::Duration::from_millis(300);
    /// panel.scroll_at(0, 5, "Boiler one", step, Scroll::Loop, TextStyle::new())?;
    /// panel.number(5, 3, 68.0, NumberStyle::new())?;
    /// assert!(panel.is_scrolling());
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`scroll`](Self::scroll), and [`Argument`](crate::ErrorKind::Argument) for a field
    /// that is empty or off the panel, or a style that aligns or clips.
    pub fn scroll_at(
        &self,
        position: usize,
        width: usize,
        text: &str,
        step: Duration,
        how: Scroll,
        style: TextStyle,
    ) -> Result<()> {
        self.scroll_bytes((position, width), text.as_bytes(), step, how, style)
    }

    pub(crate) fn scroll_bytes(
        &self,
        field: (usize, usize),
        text: &[u8],
        step: Duration,
        how: Scroll,
        style: TextStyle,
    ) -> Result<()> {
        if !(millis(1)..=LONGEST_TIME).contains(&step) {
            return refuse("a scroll's step must be from 1 ms to 49 days");
        }
        if style.right || style.clip {
            return refuse("a scroll cannot be aligned or clipped");
        }
        let looping = how == Scroll::Loop;
        // Held from the start, so that one which comes between two waits ends the next.
        let signals = (how == Scroll::Wait).then(SignalsHeld::new).transpose()?;
        let mut ours = 0;
        let commit = self.edit_after_read_back(|buffer| {
            if how == Scroll::Wait {
                buffer.check_no_batch("a scroll that waits")?;
            }
            buffer.edit(&mut |scene| {
                ours = scene
                    .picture
                    .scroll(field, text, style, Motion { step, looping })?;
                Ok(())
            })
        })?;
        self.wait_for(commit)?;
        signals.map_or(Ok(()), |signals| self.wait_for_scroll(ours, &signals))
    }

    fn wait_for_scroll(&self, number: u64, signals: &SignalsHeld) -> Result<()> {
        let due = |buffer: &mut SceneBuffer| {
            Ok(buffer.committed().picture.content.scrolls.due_of(number))
        };
        while let Some(due) = self.with_buffer(due)? {
            let now = clock::now();
            let until = due.clamp(now + millis(1), now + SCROLL_CHECK);
            wait(&mut [], Some(until), Some(signals))?;
        }
        // The last step may still be on its way, or may have failed.
        self.flush()
    }

    /// Identifies the committed scroll that is moving through `position`, if there is one. Each
    /// scroll gets a new ID, so a program can tell when its own has ended or has been replaced.
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if the position is off the panel.
    pub fn scroll_id(&self, position: usize) -> Result<Option<u64>> {
        self.with_buffer(|buffer| {
            let picture = &buffer.committed().picture;
            picture.geometry.field(position, 1)?;
            Ok(picture.content.scrolls.number_at(position))
        })
    }

    /// Whether any scroll is still moving. One that an open batch has started counts too.
    pub fn is_scrolling(&self) -> bool {
        self.try_is_scrolling().unwrap_or(false)
    }

    pub(crate) fn try_is_scrolling(&self) -> Result<bool> {
        self.with_buffer(|buffer| Ok(buffer.latest().picture.content.scrolls.is_moving()))
    }
}
