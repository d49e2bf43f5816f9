//! The person at the terminal, who looks at the panel and presses its keys.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use nix::poll::poll;

use crate::error::Result;
use crate::io::signals::readable;
use crate::io::terminal::tell;
use crate::setup::prompt::{self, ask};
use crate::setup::report::Verdict;

const PATIENCE: Duration = Duration::from_secs(30);
const GLANCE_MS: i32 = 10;

pub struct User(io::Stdin);

impl User {
    pub fn at_terminal() -> Option<Self> {
        Some(io::stdin()).filter(IsTerminal::is_terminal).map(Self)
    }

    /// Asks whether `claim` is true of the display. `advice` is for when it is not.
    pub fn confirm(&self, claim: &str, advice: &str) -> Result<Verdict> {
        loop {
            let answer = ask(&format!(
                "Is it true that {claim} (y, n, or Enter to skip)?"
            ))?;
            return Ok(match answer.unwrap_or_default().as_str() {
                "y" | "yes" => Verdict::Holds(format!("seen: {claim}")),
                "n" | "no" => Verdict::Fails(format!("not seen: {claim}; {advice}")),
                "" => skipped(),
                _ => continue,
            });
        }
    }

    /// Makes a `request`, and waits until `look` finds something, or the user skips it.
    pub fn watch<T>(
        &self,
        request: &str,
        mut look: impl FnMut() -> zlg::Result<Option<T>>,
    ) -> Result<Option<T>> {
        tell(&format!("{request} (or Enter to skip).\n"));
        let start = Instant::now();
        while start.elapsed() < PATIENCE {
            if let Some(found) = look()? {
                return Ok(Some(found));
            }
            if poll(&mut [readable(&self.0)], GLANCE_MS) == Ok(1) {
                return prompt::read().map(|_| None);
            }
        }
        let seconds = PATIENCE.as_secs();
        Err(
            format!("no key came in {seconds} s: check the keypad, and INT if the spec has it")
                .into(),
        )
    }
}

pub fn skipped() -> Verdict {
    Verdict::Unchecked("skipped".into())
}
