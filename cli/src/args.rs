//! The command line. build.rs reads this file too, so it may use only clap and std.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, value_parser};

/// Show text on a front panel's digits, and read its keys
///
/// zlgctl drives the ZLG7289A, ZLG7289B, ZLG7290, ZLG72128B and FZH216.
/// One run sets the whole display, which stays lit afterwards.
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
    ///
    /// A spec is a chip, its bus and any options:
    ///   zlg7290,i2c=1,int=GPIO17
    ///   zlg72128,i2c=1,address=0x20,digits=6
    ///   zlg7289b,spi=0.0,3wire
    ///   fzh216,cs=GPIO8,clk=GPIO11,dio=GPIO10
    ///   zlg7289a,sim
    ///
    /// A name is looked up in $ZLG_CONFIG, else /etc/zlg.conf. Without this
    /// option the panel is $ZLG_PANEL, else the one named `default`. If none
    /// is configured, display commands draw a simulated one.
    #[arg(short, long, global = true, value_name = "SPEC", verbatim_doc_comment)]
    #[arg(display_order = 100)]
    pub panel: Option<String>,

    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    Text(Text),
    Number(Number),
    Raw(Raw),
    /// Darken the display
    Clear,
    /// Light every LED, until the next display command
    Test,
    /// Reset the chips, by pin where one is wired
    Reset,
    Clock(Clock),
    Keys(Keys),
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

/// Show text, or each line of standard input
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl text 21.5°C
  zlgctl text --loop 'Too long to fit'
  sensor | zlgctl text --right -")]
pub struct Text {
    /// The text, or - for standard input. What is too long scrolls once
    #[arg(allow_hyphen_values = true)]
    pub text: OsString,
    #[command(flatten)]
    pub placing: Placing,
    #[command(flatten)]
    pub look: Look,
}

/// Show a number, at the right
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl number -9.5
  zlgctl number 3.14159 --decimals 2")]
pub struct Number {
    /// The number. One that does not fit shows as dashes, and is a failure
    #[arg(allow_hyphen_values = true, value_parser = number)]
    pub value: Value,
    /// Round to N decimals; -1 is as many as fit, less trailing zeros
    #[arg(long, value_name = "N", default_value_t = -1, allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(i32).range(-1..))]
    pub decimals: i32,
    #[command(flatten)]
    pub look: Look,
}

/// Set each digit's segments, from the left
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl raw 76 79 38 73     HELP
  zlgctl raw 0x80            the first digit's decimal point")]
pub struct Raw {
    /// A byte for each digit: segment a is 01, b 02, ... g 40, the decimal point 80
    #[arg(required = true, value_name = "HEX", value_parser = hex_byte)]
    pub bytes: Vec<u8>,
    #[command(flatten)]
    pub look: Look,
}

/// Show the local time, until interrupted
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl clock --brightness 20
  TZ=Asia/Shanghai zlgctl clock")]
pub struct Clock {
    #[command(flatten)]
    pub look: Look,
}

/// Print a line for each key event
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl keys                        find each key's number
  zlgctl keys --json --count 1       wait for one event
  zlgctl keys --keymap panel.keys    make the keypad a keyboard")]
pub struct Keys {
    /// Print each event as a JSON object
    #[arg(long)]
    pub json: bool,
    /// End after N events
    #[arg(long, value_name = "N")]
    pub count: Option<u64>,
    /// Also make the keypad a Linux keyboard
    #[arg(long)]
    pub uinput: bool,
    /// Lines such as `7 = KEY_ENTER`, or `1:7` for chip 1. Implies --uinput
    #[arg(long, value_name = "FILE")]
    pub keymap: Option<PathBuf>,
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

/// Own the panel: lines from a FIFO to the display, keys to uinput
#[derive(Args)]
#[command(after_help = "\
Examples:
  zlgctl serve --fifo /tmp/display --keymap panel.keys &
  echo 21.5°C > /tmp/display")]
pub struct Serve {
    /// The FIFO to read, which is made if it is not there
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

#[derive(Args, Clone, Copy)]
pub struct Placing {
    /// Scroll what is too long over and over
    #[arg(long = "loop")]
    pub looped: bool,
    /// Put what fits at the right
    #[arg(long)]
    pub right: bool,
}

#[derive(Args, Clone, Copy, Default)]
pub struct Look {
    /// Blink. If the chip cannot, stay and do it until interrupted
    #[arg(long)]
    pub blink: bool,
    /// From 0 (dark) to 100. Only the FZH216 has steps in between
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u8).range(..=100))]
    pub brightness: Option<u8>,
}

/// A whole number is kept apart, since an `f64` would round one of over 53 bits.
#[derive(Clone, Copy)]
pub enum Value {
    Integer(i64),
    Float(f64),
}

fn number(text: &str) -> Result<Value, &'static str> {
    let plain = text.trim().replace('\u{2212}', "-");
    let integer = plain.parse().map(Value::Integer);
    let value = integer.or_else(|_| plain.parse().map(Value::Float));
    value.or(Err("write a number such as -9.5 or 1e3"))
}

fn hex_byte(text: &str) -> Result<u8, &'static str> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    u8::from_str_radix(digits.unwrap_or(text), 16)
        .or(Err("write bytes from 00 to ff, with spaces between them"))
}
