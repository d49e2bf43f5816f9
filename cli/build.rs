//! Writes the man pages and shell completions into `$OUT_DIR`.
//!
//! This runs on the build machine, so it also works where zlgctl itself cannot be run.

use std::path::PathBuf;
use std::{env, io};

use clap::CommandFactory;
use clap_complete::Shell;

#[path = "src/args.rs"]
mod args;
#[path = "src/sim/args.rs"]
mod sim;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    for shell in [Shell::Bash, Shell::Fish, Shell::Zsh] {
        clap_complete::generate_to(shell, &mut args::Cli::command(), "zlgctl", &folder)?;
    }
    clap_mangen::generate_to(args::Cli::command(), &folder)
}
