//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::request::{Look, Placing, Request};

/// Show text on a front panel's digits, and read its keys
///
/// zlgctl drives the ZLG7289A, ZLG7289B, ZLG7290, ZLG72128B and FZH216.
/// Each display command sets the whole display, which stays lit afterwards.
/// While `zlgctl serve` holds the panel, commands go through that service, so
/// several scripts can share the panel.
///
/// -p takes a spec or a name. A spec is a chip, its bus and any options:
///   zlg7290,i2c=1,int=GPIO17
///   zlg72128,i2c=1,address=0x20,digits=6
///   zlg7289b,spi=0.0,3wire
///   fzh216,cs=GPIO8,clk=GPIO11,dio=GPIO10
///   zlg7289a,sim
///
/// A name is looked up in $ZLG_CONFIG, or else in /etc/zlg.conf. Without -p,
/// the panel is $ZLG_PANEL, or else the one named `default`. If no panel is
/// configured, display commands draw a simulated panel.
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

The exit status is 0 for success, 1 for a failure, and 2 for wrong usage.")]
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
    Sim(super::sim::Args),
    Doctor(Doctor),
    /// Test whether the chips behave as libzlg assumes. This overwrites the display
    #[command(after_help = "\
Examples:
  zlgctl -p zlg7290,i2c=1 selftest > report.txt    measure, and ask what you see
  zlgctl -p zlg7290,i2c=1 selftest < /dev/null     only measure")]
    Selftest,
    /// Find the panel's wiring by asking what is lit, and print the spec
    #[command(after_help = "\
Examples:
  zlgctl -p zlg7290,i2c=1 wiring
  zlgctl -p zlg7290,i2c=1,matrix=8x8 wiring          a dot matrix
  zlgctl -p zlg7290,i2c=1 wiring >> /etc/zlg.conf    if the file has no `default`")]
    Wiring,
    Serve(Serve),
}

/// List the buses and GPIO lines, check the panel, and say what to fix
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl doctor                     list devices, and check the default panel
  zlgctl -p zlg7290,i2c=1 doctor    check this panel
  zlgctl doctor --scan              find the chips that are on I²C")]
pub struct Doctor {
    /// Try 0x38, 0x30 and 0x20 on every I²C bus, and print a spec for each answer
    ///
    /// The scan sends a register number to any device at those addresses. A port
    /// expander such as the PCF8574 would set its outputs to that number.
    #[arg(long, verbatim_doc_comment)]
    pub scan: bool,
}

/// Share the panel between scripts, through a socket, a FIFO and uinput
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl serve --fifo /tmp/display --keymap panel.keys &
  echo 21.5°C > /tmp/display")]
pub struct Serve {
    /// Read lines from this FIFO, and create it if needed. The socket is PATH.sock
    #[arg(long, value_name = "PATH", default_value = "/run/zlg/display")]
    pub fifo: PathBuf,
    /// Read the key map from FILE. It has lines such as `7 = KEY_ENTER`; `1:7` is key 7 of chip 1
    #[arg(long, value_name = "FILE")]
    pub keymap: Option<PathBuf>,
    /// Do not create a Linux keyboard, so that /dev/uinput is not needed
    #[arg(long, conflicts_with = "keymap")]
    pub no_keys: bool,
    #[command(flatten)]
    pub placing: Placing,
    #[command(flatten)]
    pub look: Look,
}
