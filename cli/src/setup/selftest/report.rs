//! A plain line for each check, fit to paste into a bug report.

use std::error::Error;

use zlg::{Spec, printable};

use crate::error::Result;
use crate::io::terminal;

pub enum Verdict {
    Holds(String),
    /// The chip is unusual, in a way that the library allows for.
    Differs(String),
    Fails(String),
    Unchecked(String),
}

pub struct Report {
    has_several_chips: bool,
    failures: usize,
    last_error: String,
}

impl Report {
    pub fn new(spec: &Spec) -> Self {
        Self {
            has_several_chips: spec.chips().len() > 1,
            failures: 0,
            last_error: String::new(),
        }
    }

    /// Runs a check of one chip, or of the panel. An error is its verdict, and ends nothing else.
    pub fn check(
        &mut self,
        chip: Option<usize>,
        name: &str,
        run: impl FnOnce() -> Result<Verdict>,
    ) {
        let verdict = run().unwrap_or_else(|error| Verdict::Fails(self.words_for(&*error)));
        self.failures += usize::from(matches!(verdict, Verdict::Fails(_)));
        let (word, detail) = match verdict {
            Verdict::Holds(detail) => ("ok", detail),
            Verdict::Differs(detail) => ("note", detail),
            Verdict::Fails(detail) => ("FAIL", detail),
            Verdict::Unchecked(reason) => ("--", reason),
        };
        let chip = chip.filter(|_| self.has_several_chips);
        let subject = chip
            .map(|chip| format!("chip {chip}: "))
            .unwrap_or_default();
        // With no reader left, the exit status is still the verdict.
        let _ = terminal::print(format_args!(
            "  {word:4}  {name:14}  {subject}{}\n",
            printable(&detail)
        ));
    }

    fn words_for(&mut self, error: &dyn Error) -> String {
        let cause = error.source().map(|cause| format!(" [{cause}]"));
        let words = format!("{error}{}", cause.unwrap_or_default());
        match std::mem::replace(&mut self.last_error, words.clone()) == words {
            true => "the same error".into(),
            false => words,
        }
    }

    pub fn conclude(self) -> Result {
        match self.failures {
            0 => terminal::print("No check failed.\n"),
            count => Err(format!("{count} of the checks failed: see the lines marked FAIL").into()),
        }
    }
}
