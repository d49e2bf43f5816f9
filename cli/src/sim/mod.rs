//! `zlgctl sim`: a live panel in the terminal.

mod args;

pub use args::Args;

use crate::Result;

/// `spec` is what `-p` gave, not yet resolved.
pub fn run(_spec: Option<&str>, _args: &Args) -> Result {
    Err("`sim` is not written yet".into())
}
