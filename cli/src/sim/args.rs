//! The command line of `sim`. build.rs reads this file too, so it may use only clap and std.

use std::path::PathBuf;

/// Draw a live panel in the terminal, for other programs to open
#[derive(clap::Args)]
pub struct Args {
    /// The Unix socket to serve, which programs open with `CHIP,sim=PATH`
    #[arg(long, value_name = "PATH")]
    pub socket: Option<PathBuf>,
}
