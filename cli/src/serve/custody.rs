//! Whether the service has its chips. While it has not, its picture lives on simulated ones.

use std::time::Duration;

use zlg::tooling::service::open_without_borrowing;
use zlg::{ErrorKind, Panel, Spec};

use super::subscriber::now;
use crate::display::runner::Runner;
use crate::error::Result;
use crate::io::terminal::{self, Warnings};
use crate::keys::still_trying;

/// The pause between attempts to take the chips doubles from the first of these to the second. A
/// program that is dying closes its descriptors one by one.
const SHORTEST_PAUSE: Duration = Duration::from_millis(20);
const LONGEST_PAUSE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub struct Custody {
    absence: Option<Absence>,
    /// A picture that has been returned, while a child of the borrower may yet replace it.
    pub left: Vec<String>,
    warnings: Warnings,
}

/// The chips are lent, busy or unplugged.
struct Absence {
    /// Why the last attempt to take them failed. There is none while they are lent.
    cause: Option<zlg::Error>,
    next_attempt: Duration,
    pause: Duration,
}

impl Absence {
    fn because(cause: Option<zlg::Error>) -> Self {
        Self {
            cause,
            next_attempt: now(),
            pause: SHORTEST_PAUSE,
        }
    }
}

impl Custody {
    /// Opens the panel. It fails only for what no waiting can cure.
    pub fn open(spec: Spec) -> Result<(Self, Runner)> {
        use ErrorKind::{Busy, Io, NoDevice, NoReply};
        let mut custody = Self::default();
        let panel = match open_without_borrowing(spec.clone()) {
            Err(cause) if matches!(cause.kind(), Busy | Io | NoDevice | NoReply) => {
                custody.warn(&cause);
                custody.absence = Some(Absence::because(Some(cause)));
                Panel::from_spec(spec.clone().simulated())?
            }
            opened => opened?,
        };
        Ok((custody, Runner::new(panel, spec)))
    }

    pub fn has_chips(&self) -> bool {
        self.absence.is_none()
    }

    /// Why a picture cannot be shown, unless the reason is a loan.
    pub fn trouble(&self) -> Option<&zlg::Error> {
        self.absence.as_ref()?.cause.as_ref()
    }

    /// Lets go of the chips, for a borrower.
    pub fn let_go(&mut self, runner: &mut Runner) -> Result {
        if self.has_chips() {
            runner.move_to(Panel::from_spec(runner.spec.clone().simulated())?);
        }
        self.absence = Some(Absence::because(None));
        Ok(())
    }

    /// How soon the next attempt is due, if the chips are not lent.
    pub fn timeout(&self) -> Option<Duration> {
        Some(self.absence.as_ref()?.next_attempt.saturating_sub(now()))
    }

    /// Makes what a borrower has left a part of the service's picture.
    pub fn settle(&mut self, runner: &mut Runner) -> Result {
        match std::mem::take(&mut self.left) {
            left if left.is_empty() => Ok(()),
            left => runner.adopt(&left),
        }
    }

    /// Tries to take the chips, and to show the service's picture.
    pub fn take(&mut self, runner: &mut Runner) -> Result {
        let opened = (!self.has_chips()).then(|| open_without_borrowing(runner.spec.clone()));
        let panel = opened.transpose()?;
        let adopted = self.settle(runner);
        if let Some(panel) = panel {
            runner.move_to(panel);
            if self.trouble().is_some() {
                terminal::warn("the service has its chips now");
            }
            *self = Self::default();
        }
        runner.panel.flush()?;
        adopted
    }

    /// Like [`take`](Self::take), when an attempt is due. A failure leads to a warning.
    pub fn keep_trying(&mut self, runner: &mut Runner) {
        if self.timeout() != Some(Duration::ZERO) {
            return;
        }
        let Err(error) = self.take(runner) else {
            return;
        };
        let cause = error.downcast_ref::<zlg::Error>().cloned();
        if let Some(absence) = &mut self.absence {
            absence.next_attempt = now() + absence.pause;
            absence.pause = LONGEST_PAUSE.min(2 * absence.pause);
            absence.cause.clone_from(&cause);
        }
        cause.inspect(|cause| self.warn(cause));
    }

    fn warn(&mut self, cause: &zlg::Error) {
        self.warnings.note(Err(still_trying(cause).into()), "");
    }
}
