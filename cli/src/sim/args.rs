//! The command line of `sim`. build.rs reads this file too, so it may use only clap and std.

use std::path::PathBuf;

/// Draw a live panel in the terminal, for other programs to open
///
/// It shows the panel's chip and wiring, whatever bus the panel names. With no panel it takes on
/// those of each program that connects. One program has the chip at a time, and either side may
/// restart.
///
/// Click or hold a key, or type the digit or letter on it. A right click latches a key, as any
/// press of a function key does. q quits. With no terminal it prints the spec to open, and then a
/// line for each frame, and reads `press N` and `release N` from standard input.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zlgctl sim --socket /tmp/zlg.sock
  ZLG_PANEL=zlg7290,sim=/tmp/zlg.sock ./my-program     in another terminal
  zlgctl -p zlg72128,digits=6,order=reverse sim        a board that is wired this way")]
pub struct Args {
    /// The Unix socket to serve, which programs open with `CHIP,sim=PATH`
    ///
    /// The default is the panel's own sim=PATH, else $XDG_RUNTIME_DIR/zlg.sock, else
    /// /tmp/zlg-UID.sock. Only its owner can open it.
    #[arg(long, value_name = "PATH")]
    pub socket: Option<PathBuf>,
}
