//! The scene that calls edit, and the one that the chips are to show. A batch keeps them apart.
//!
//! This is all that the picture's lock covers, so nothing here may wait or use a bus.

use std::sync::Arc;
use std::sync::atomic::{Ordering, fence};

use crate::error::{Error, ErrorKind, Result};
use crate::layout::{Layout, Scene, Snapshot};
use crate::os::clock::Moment;
use crate::os::fork;
use crate::os::lock::Lock;

/// Counts commits. It is 0 until the first, and until then nothing is written to the chips.
pub type Revision = u64;

pub struct SceneBuffer {
    committed: Scene,
    /// What an open batch edits. Outside a batch it is only spare memory.
    draft: Scene,
    /// How many batches are open, one inside the other.
    depth: usize,
    /// The thread that opened the outermost.
    opener: usize,
    draft_is_edited: bool,
    /// The draft is being copied over the committed scene.
    is_committing: bool,
    revision: Revision,
    /// A commit that nobody waits for is in no snapshot yet.
    has_unsent: bool,
    /// The error of the last attempt to send such a commit.
    failure: Option<Error>,
    /// A chip may hold results of raw commands that the scene lacks.
    pub needs_read_back: bool,
}

/// What a snapshot was taken of.
#[derive(Clone, Copy)]
pub struct Receipt {
    pub revision: Revision,
    /// It holds a commit that nobody waits for.
    pub is_unattended: bool,
    serial: u64,
}

impl SceneBuffer {
    pub fn new(layout: &Layout, brightness: &[u8]) -> Lock<Self> {
        let geometry = Arc::new(layout.geometry());
        let buffer = Self {
            committed: Scene::new(layout, geometry.clone(), brightness),
            draft: Scene::new(layout, geometry, brightness),
            depth: 0,
            opener: 0,
            draft_is_edited: false,
            is_committing: false,
            revision: 0,
            has_unsent: false,
            failure: None,
            needs_read_back: false,
        };
        Lock::with_repair(buffer, Self::repair)
    }

    /// In a forked child, another thread's edit may be half done, but that leaves valid cells.
    fn repair(&mut self, was_in_use: bool) {
        if self.is_committing {
            self.take_draft();
        }
        // Nobody would commit the batch of a thread that the child does not have.
        if self.opener != fork::survivor() {
            self.depth = 0;
        }
        if was_in_use {
            std::mem::forget(self.failure.take());
            self.each_scene(|scene| scene.picture.pause());
        }
    }

    /// Whether there has been a display call.
    pub fn has_picture(&self) -> bool {
        self.revision > 0
    }

    pub fn committed(&self) -> &Scene {
        &self.committed
    }

    /// The scene with every edit so far, those of an open batch too.
    pub fn latest(&self) -> &Scene {
        match self.depth {
            0 => &self.committed,
            _ => &self.draft,
        }
    }

    /// Makes a change, which must leave the scene as it was if it fails. Outside a batch this is a
    /// commit too, and the result is its revision.
    pub fn edit(
        &mut self,
        change: &mut dyn FnMut(&mut Scene) -> Result<()>,
    ) -> Result<Option<Revision>> {
        if self.depth > 0 {
            change(&mut self.draft)?;
            self.draft_is_edited = true;
            return Ok(None);
        }
        change(&mut self.committed)?;
        self.revision += 1;
        Ok(Some(self.revision))
    }

    /// Makes a change that has already happened on a chip, so that no batch can hold it back.
    pub fn amend(&mut self, change: impl Fn(&mut Scene)) {
        self.each_scene(change);
        self.revision += 1;
    }

    /// Sets one of the program's own glyphs. No batch holds that back, since it shows nothing.
    pub fn set_glyph(&mut self, character: char, segments: u32) -> Result<()> {
        self.committed.picture.own.set(character, segments)?;
        self.draft.picture.own.set(character, segments)
    }

    fn each_scene(&mut self, mut change: impl FnMut(&mut Scene)) {
        change(&mut self.committed);
        if self.depth > 0 {
            change(&mut self.draft);
        }
    }

    /// Gives up what needs the panel's thread.
    pub fn hand_back(&mut self, layout: &Layout) {
        self.committed.picture.end_notice();
        for (settings, chip) in self.committed.chip_settings.iter_mut().zip(&layout.chips) {
            settings.blink_time.take_if(|_| !chip.chip.caps.blink_time);
        }
    }

    /// Refuses a call that needs the bus at once, which `what` names, while a batch is open.
    pub fn check_no_batch(&self, what: &str) -> Result<()> {
        if self.depth > 0 {
            return Err(ErrorKind::Argument.because(format_args!(
                "{what} cannot be part of a batch: commit the batch first"
            )));
        }
        Ok(())
    }

    pub fn begin(&mut self) {
        if self.depth == 0 {
            self.draft.copy_from(&self.committed);
            (self.opener, self.draft_is_edited) = (fork::this_thread(), false);
        }
        self.depth += 1;
    }

    /// Closes a batch. If it was the outermost, returns the revision that is now to be shown.
    pub fn commit(&mut self) -> Result<Option<Revision>> {
        let no_batch =
            || ErrorKind::Argument.because("there is no batch to commit: begin one first");
        self.depth = self.depth.checked_sub(1).ok_or_else(no_batch)?;
        if self.depth > 0 {
            return Ok(None);
        }
        if self.draft_is_edited {
            self.take_draft();
        }
        Ok(Some(self.revision))
    }

    /// The fences keep the stores in this order, for a child that is forked between them.
    fn take_draft(&mut self) {
        self.is_committing = true;
        fence(Ordering::SeqCst);
        self.committed.copy_from(&self.draft);
        self.revision += 1;
        fence(Ordering::SeqCst);
        self.is_committing = false;
    }

    /// Leaves the last commit to the panel's thread. Returns whether that is news to the thread.
    pub fn send_later(&mut self) -> bool {
        !std::mem::replace(&mut self.has_unsent, true)
    }

    pub fn has_unsent(&self) -> bool {
        self.has_unsent
    }

    /// How the last attempt to send a commit that nobody waited for ended.
    pub fn last_unattended_result(&self) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    pub fn take_snapshot(&mut self, layout: &Layout, snapshot: &mut Snapshot) -> Receipt {
        self.committed.compose(layout, snapshot);
        Receipt {
            revision: self.revision,
            is_unattended: std::mem::take(&mut self.has_unsent),
            serial: snapshot.serial,
        }
    }

    /// Takes note that a snapshot has gone to the chips, or has failed to.
    pub fn note_sent(&mut self, receipt: Receipt, result: &Result<()>, now: Moment) {
        if receipt.is_unattended {
            self.failure = result.clone().err();
        }
        self.each_scene(|scene| scene.picture.start(receipt.serial, now));
    }

    /// Moves scrolls and ends notices. Returns whether the committed picture has changed.
    pub fn advance(&mut self, now: Moment) -> bool {
        if self.depth > 0 {
            self.draft.picture.advance(now);
        }
        self.committed.picture.advance(now)
    }

    /// When [`advance`](Self::advance) next has something to do.
    pub fn next_due(&self) -> Option<Moment> {
        self.committed.picture.due()
    }
}
