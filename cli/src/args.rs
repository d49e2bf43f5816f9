//! The command line. build.rs reads this file too, so it may use only clap and std.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::request::{Look, Placing, Request};

/// Show text on a front panel's digits, and read its keys
///
/// zlgctl drives the ZLG7289A, ZLG7289B, ZLG7290, ZLG72128B and FZH216.
/// One run sets the whole display, which stays lit afterwards. While
/// `zlgctl serve` has the panel, commands go through it, and scripts share it.
///
/// -p takes a spec or a name. A spec is a chip, its bus and any options:
///   zlg7290,i2c=1,int=GPIO17
///   zlg72128,i2c=1,address=0x20,digits=6
///   zlg7289b,spi=0.0,3wire
///   fzh216,cs=GPIO8,clk=GPIO11,dio=GPIO10
///   zlg7289a,sim
///
/// A name is looked up in $ZLG_CONFIG, or else in /etc/zlg.conf. Without -p,
/// the panel is $ZLG_PANEL, or else the one named `default`. If none is
/// configured, display commands draw a simulated one.
#[derive(Parser)]
#[command(name = "zlgctl", version, verbatim_doc_comment)]
// Otherwise clap would print argv[0], escapes and all.
#[command(bin_name = "zlgctl")]
#[command(after_help = "\
Examples:
  zlgctl text 21.5°C                try it with no hardware
  zlgctl doctor                     list this board's buses and lines
  zlgctl -p zlg7290,i2c=1 doctor    check a panel
  zlgctl -p zlg7290,i2c=1 wiring    find how it is wired
  zlgctl -p zlg7290,i2c=1 number -9.5

Exit status: 0, 1 for a failure, 2 for wrong usage.")]
pub struct Cli {
    /// The panel: a spec such as zlg7290,i2c=1, or a name
    #[arg(short, long, global = true, value_name = "SPEC")]
    #[arg(display_order = 100)]
    pub panel: Option<String>,

    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Request(Request),
    Sim(crate::sim::Args),
    Doctor(Doctor),
    /// Write to the panel, and report whether its chips behave as assumed
    #[command(after_help = "\
Examples:
  zlgctl -p zlg7290,i2c=1 selftest > report.txt    measure, and ask what is seen
  zlgctl -p zlg7290,i2c=1 selftest < /dev/null     only measure")]
    Selftest,
    /// Light one thing at a time, ask what is seen, and print the spec
    #[command(after_help = "\
Examples:
  zlgctl -p zlg7290,i2c=1 wiring
  zlgctl -p zlg7290,i2c=1,matrix=8x8 wiring          a dot matrix
  zlgctl -p zlg7290,i2c=1 wiring >> /etc/zlg.conf    if it has no `default` yet")]
    Wiring,
    Serve(Serve),
}

/// List buses and lines; with a panel, check it and say what to fix
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl doctor                     list, and check the default panel
  zlgctl -p zlg7290,i2c=1 doctor    check this panel
  zlgctl doctor --scan              find the chips that are on I²C")]
pub struct Doctor {
    /// Try 0x38, 0x30 and 0x20 on every I²C bus, and print a spec for each answer
    ///
    /// It sends a register's number to whatever is at those addresses. A port
    /// expander such as the PCF8574 would take that for its outputs.
    #[arg(long, verbatim_doc_comment)]
    pub scan: bool,
}

/// Hold the panel for all scripts: serve a socket, a FIFO and uinput
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl serve --fifo /tmp/display --keymap panel.keys &
  echo 21.5°C > /tmp/display")]
pub struct Serve {
    /// The FIFO to read, which is made if it is not there. The socket is PATH.sock
    #[arg(long, value_name = "PATH", default_value = "/run/zlg/display")]
    pub fifo: PathBuf,
    /// Lines such as `7 = KEY_ENTER`, or `1:7` for chip 1
    #[arg(long, value_name = "FILE")]
    pub keymap: Option<PathBuf>,
    /// Serve the display alone, with no need of /dev/uinput
    #[arg(long, conflicts_with = "keymap")]
    pub no_keys: bool,
    #[command(flatten)]
    pub placing: Placing,
    #[command(flatten)]
    pub look: Look,
}
