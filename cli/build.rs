//! Writes the man pages and shell completions into `$OUT_DIR`.
//!
//! This runs on the build machine, so it also works where zlgctl itself cannot be run.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

// Only zlgctl itself reads the values.
#[allow(dead_code)]
#[path = "src/args.rs"]
mod args;
#[allow(dead_code)]
#[path = "src/request.rs"]
mod request;
#[path = "src/sim/args.rs"]
mod sim;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    for shell in [Shell::Bash, Shell::Fish, Shell::Zsh] {
        clap_complete::generate_to(shell, &mut args::Cli::command(), "zlgctl", &folder)?;
    }
    let mut zlgctl = args::Cli::command().disable_help_subcommand(true);
    zlgctl.build();
    let mut commands = zlgctl.get_subcommands().chain([&zlgctl]);
    commands.try_for_each(|command| write_man_page(command, &folder))
}

fn write_man_page(command: &Command, folder: &Path) -> io::Result<()> {
    let man = Man::new(command.clone()).source(concat!("zlgctl ", env!("CARGO_PKG_VERSION")));
    let mut page = Vec::new();
    man.render(&mut page)?;
    // What follows the options in the help gets its own heading, and keeps its lines.
    let page = String::from_utf8_lossy(&page)
        .replace(".SH EXTRA\nExamples:\n", ".SH EXAMPLES\n.nf\n")
        .replace(".SH EXTRA\n", ".SH NOTES\n.nf\n");
    fs::write(folder.join(man.get_filename()), page)
}
