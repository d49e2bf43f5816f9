//! The command line of `sim`.

use std::path::PathBuf;

/// Draw a live panel in the terminal, for other programs to open
///
/// The simulator uses the panel's chip and wiring, and ignores its bus. If no panel is given, it
/// uses the chip and wiring of each program that connects. Only one program can open the chip at a
/// time. The program and the simulator can each be restarted.
///
/// Click or hold a key, or type the digit or letter on it. Keys carry their names from the spec,
/// and typing 1 presses the key named 1. A right click latches a key: it stays down until you click
/// it again. A function key always latches. Type q to quit.
///
/// With no terminal, the simulator prints the spec to open, and then a line for each bus frame. It
/// reads `press N` and `release N` from standard input. A press lasts at least 120 ms, and the
/// simulator keeps running when the input ends.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  zlgctl sim --socket /tmp/zlg.sock
  ZLG_PANEL=zlg7290,sim=/tmp/zlg.sock ./my-program     in another terminal
  zlgctl -p zlg72128,digits=6,order=reverse sim        simulate a board with this wiring")]
pub struct Args {
    /// The Unix socket to serve, which programs open with `CHIP,sim=PATH`
    ///
    /// The default is the panel's own sim=PATH. Without that, it is $XDG_RUNTIME_DIR/zlg.sock, or
    /// /tmp/zlg-UID.sock if that variable is not set. Only the socket's owner can open it.
    #[arg(long, value_name = "PATH")]
    pub socket: Option<PathBuf>,
}
