//! A line for each check.

use std::cell::Cell;
use std::error::Error;
use std::fmt::Display;
use std::rc::Rc;

use zlg::{ErrorKind, Spec, printable};

use crate::io::terminal;

const RED: u8 = 31;
const GREEN: u8 = 32;
const YELLOW: u8 = 33;

/// It ignores a failure to print, so that `doctor | head` still has the verdict for its status.
pub struct Report {
    /// Which chip the checks are of, where there are several.
    subject: String,
    has_warned: Rc<Cell<bool>>,
}

impl Report {
    pub fn begin(spec: &Spec) -> Self {
        let chips = Vec::from_iter(spec.chips().iter().map(|chip| chip.text()));
        let _ = terminal::print(format!("Checking {}\n", printable(&chips.join(" + "))));
        Self {
            subject: String::new(),
            has_warned: Rc::default(),
        }
    }

    pub fn on_chip(&self, spec: &Spec, index: usize) -> Self {
        let subject = (spec.chips().len() > 1).then(|| format!("chip {index}: "));
        Self {
            subject: subject.unwrap_or_default(),
            has_warned: self.has_warned.clone(),
        }
    }

    pub fn pass(&self, step: &str, detail: impl Display) {
        self.line("ok", GREEN, step, detail);
    }

    /// For what may cause trouble, but need not.
    pub fn warn(&self, step: &str, advice: impl Display) {
        self.has_warned.set(true);
        self.line("warn", YELLOW, step, advice);
    }

    pub fn has_warned(&self) -> bool {
        self.has_warned.get()
    }

    /// For what cannot be checked.
    pub fn skip(&self, step: &str, reason: impl Display) {
        self.line("--", YELLOW, step, reason);
    }

    /// Gives the error for the command to end with.
    pub fn fail(&self, step: &str, advice: impl Display) -> Box<dyn Error> {
        self.line("FAIL", RED, step, advice);
        format!("the check `{step}` failed: fix that, and run this again").into()
    }

    fn line(&self, verdict: &str, colour: u8, step: &str, detail: impl Display) {
        let mut verdict = format!("{verdict:4}");
        if terminal::has_colour() {
            verdict = format!("\x1b[{colour}m{verdict}\x1b[m");
        }
        let detail = printable(&format!("{}{detail}", self.subject));
        let _ = terminal::print(format!("  {verdict}  {step:10}  {detail}\n"));
    }
}

/// The check that an error belongs to.
pub fn step_of(error: &zlg::Error) -> &'static str {
    match error.kind() {
        ErrorKind::NoDevice => "node",
        ErrorKind::Permission => "permission",
        ErrorKind::Unsupported => "adapter",
        ErrorKind::NoReply | ErrorKind::Io => "reply",
        _ => "open",
    }
}
