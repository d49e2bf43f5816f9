//! Writes the man pages and shell completions into `$OUT_DIR`.
//!
//! This runs on the build machine, so it also works where zlgctl itself cannot be run.

use std::path::PathBuf;
use std::{env, io};

use args::command_line::Cli;
use clap::CommandFactory;

mod completions;
mod manual;

// Only zlgctl itself reads the values.
#[allow(dead_code)]
#[path = "src/args"]
mod args {
    pub mod command_line;
    pub mod request;
    pub mod sim;
    pub mod values;
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    completions::write(&mut Cli::command(), &folder)?;
    manual::write(Cli::command(), &folder)
}
