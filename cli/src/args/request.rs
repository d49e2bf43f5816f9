//! The commands that run either directly or through the service.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Args, Subcommand, value_parser};

use super::values::{LedChange, Value, hex_byte, led_state, number, percent, pixel_row, seconds};

#[derive(Subcommand, Clone)]
pub enum Request {
    Text(Text),
    Number(Number),
    Raw(Raw),
    Pixels(Pixels),
    /// Turn off all digits and indicator LEDs
    Clear,
    /// Light every LED, until the next display command
    Test,
    /// Reset the chips, with the reset pin if it is connected
    Reset,
    Clock(Clock),
    Led(Led),
    Brightness(Brightness),
    Keys(Keys),
}

/// Show text, or each line of standard input
#[derive(Args, Clone)]
#[command(group = ArgGroup::new("lasting").args(["looped", "time"]))]
#[command(after_help = "\
Examples:
  zlgctl text 21.5°C
  zlgctl text --loop 'Too long to fit'
  zlgctl text --for 3 HI
  sensor | zlgctl text --right -")]
pub struct Text {
    /// The text, or - for standard input. Text that is too long scrolls once
    #[arg(allow_hyphen_values = true, value_name = "TEXT")]
    pub value: OsString,
    #[command(flatten)]
    pub placing: Placing,
    /// Scroll one digit every MS milliseconds
    #[arg(long, value_name = "MS", default_value_t = STEP_MS, value_parser = value_parser!(u32).range(1..))]
    #[arg(conflicts_with = "time")]
    pub step: u32,
    /// Show a character that has no glyph as a blank
    #[arg(long)]
    pub lenient: bool,
    /// Cut off text that is too long, instead of scrolling it
    #[arg(long, conflicts_with_all = ["looped", "time"])]
    pub clip: bool,
    /// Start the scroll again, even if the same text is still moving
    #[arg(long, conflicts_with = "time")]
    pub restart: bool,
    #[command(flatten)]
    pub field: Field,
    #[command(flatten)]
    pub extras: Extras,
    #[command(flatten)]
    pub look: Look,
}

pub const STEP_MS: u32 = 300;

/// Show a number at the right, or each line of standard input
#[derive(Args, Clone)]
#[command(after_help = "\
Examples:
  zlgctl number -9.5
  zlgctl number 3.14159 --decimals 2
  sensor | zlgctl number --at 4 -")]
pub struct Number {
    /// The number, or - for standard input. If it does not fit or is no number, dashes are shown
    /// and the command fails
    #[arg(allow_hyphen_values = true, value_parser = number)]
    pub value: Value,
    /// Round to N decimals. -1 shows as many as fit, without trailing zeros
    #[arg(long, value_name = "N", default_value_t = -1, allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(i32).range(-1..))]
    pub decimals: i32,
    /// Fill the field with zeros on the left
    #[arg(long)]
    pub zero_pad: bool,
    /// Show a whole number in hexadecimal
    #[arg(long)]
    pub hex: bool,
    #[command(flatten)]
    pub field: Field,
    #[command(flatten)]
    pub extras: Extras,
    #[command(flatten)]
    pub look: Look,
}

/// Set each digit's segments, from the left
#[derive(Args, Clone)]
#[command(after_help = "\
Examples:
  zlgctl raw 76 79 38 73     HELP
  zlgctl raw 0x80            the first digit's decimal point")]
pub struct Raw {
    /// A byte for each digit: segment a is 01, b is 02, ... g is 40, and the decimal point is 80
    #[arg(required = true, value_name = "HEX", value_parser = hex_byte)]
    pub bytes: Vec<u8>,
    #[command(flatten)]
    pub look: Look,
}

/// Draw a rectangle of pixels on a dot matrix
#[derive(Args, Clone)]
#[command(after_help = "\
Examples:
  zlgctl pixels 26 2 010 111 010     a small cross")]
pub struct Pixels {
    /// The column of its left edge. The leftmost column is 0
    pub x: u16,
    /// The row of its top edge. The top row is 0
    pub y: u16,
    /// A word for each row, with 1 for a lit pixel and 0 for a dark one
    #[arg(required = true, value_name = "ROW", value_parser = pixel_row)]
    pub rows: Vec<String>,
}

/// Show the local time, until interrupted or replaced
#[derive(Args, Clone)]
#[command(after_help = "\
Examples:
  zlgctl clock --brightness 20
  zlgctl clock --format %l:%M --blink-colon
  TZ=Asia/Shanghai zlgctl clock")]
pub struct Clock {
    /// A strftime format. By default, the format depends on the number of digits
    #[arg(long, allow_hyphen_values = true)]
    pub format: Option<String>,
    /// Blink the separator once a second
    #[arg(long)]
    pub blink_colon: bool,
    #[command(flatten)]
    pub field: Field,
    #[command(flatten)]
    pub look: Look,
}

/// Change only one indicator LED. This needs `zlgctl serve`
#[derive(Args, Clone)]
#[command(after_help = "\
Examples:
  zlgctl led usb on
  zlgctl led alarm blink
  zlgctl led bar 40%")]
pub struct Led {
    /// The LED's name, from led.NAME in the spec
    pub name: String,
    /// on, off, blink, or how much of a bar to light, such as 40%
    #[arg(value_parser = led_state)]
    pub state: LedChange,
}

/// Change only the brightness. This needs `zlgctl serve`
#[derive(Args, Clone)]
#[command(after_help = "\
Examples:
  zlgctl brightness 10")]
pub struct Brightness {
    /// From 0 (dark) to 100. Only the FZH216 has levels between off and full brightness
    #[arg(allow_negative_numbers = true, value_parser = percent)]
    pub percent: u8,
}

/// Print a line for each key event
#[derive(Args, Clone)]
#[command(after_help = "\
Examples:
  zlgctl keys                        find each key's number
  zlgctl keys --json --count 1       wait for one event
  zlgctl keys --hold 800             tell long presses from short ones
  zlgctl keys --keymap panel.keys    make the keypad a keyboard")]
pub struct Keys {
    /// Print each event as a JSON object
    #[arg(long)]
    pub json: bool,
    /// Exit after N events
    #[arg(long, value_name = "N")]
    pub count: Option<u64>,
    /// Also report `hold` once a key has been down for MS milliseconds, and otherwise `click`
    #[arg(
        long,
        value_name = "MS",
        default_value_t = 0,
        hide_default_value = true
    )]
    pub hold: u32,
    /// Also report `double-click` for two presses within MS milliseconds, and otherwise `click`
    #[arg(
        long,
        value_name = "MS",
        default_value_t = 0,
        hide_default_value = true
    )]
    pub double: u32,
    /// Also make the keypad a Linux keyboard
    #[arg(long)]
    pub uinput: bool,
    /// Read the key map from FILE. It has lines such as `7 = KEY_ENTER`; `1:7` is key 7 of chip 1.
    /// This implies --uinput
    #[arg(long, value_name = "FILE")]
    pub keymap: Option<PathBuf>,
}

#[derive(Args, Clone, Copy, Default)]
pub struct Field {
    /// Start at this position, and set no digit before it. The leftmost digit is 0
    #[arg(long, value_name = "POSITION")]
    pub at: Option<u16>,
    /// Set only this many digits
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    pub width: Option<u16>,
}

#[derive(Args, Clone, Default)]
pub struct Extras {
    /// Show a notice on all digits for this time, and then restore what they showed
    #[arg(long = "for", value_name = "SECONDS", value_parser = seconds)]
    #[arg(conflicts_with_all = ["at", "width", "blink"])]
    pub time: Option<Duration>,
    /// Also light this indicator LED. It may be given more than once
    #[arg(long = "led", value_name = "NAME")]
    pub leds: Vec<String>,
}

#[derive(Args, Clone, Copy)]
pub struct Placing {
    /// Keep scrolling text that is too long
    #[arg(long = "loop")]
    pub looped: bool,
    /// Align the text to the right, if it fits
    #[arg(long)]
    pub right: bool,
}

#[derive(Args, Clone, Copy, Default)]
pub struct Look {
    /// Blink the digits. If the chip cannot blink by itself, keep running until interrupted
    #[arg(long)]
    pub blink: bool,
    /// From 0 (dark) to 100. Only the FZH216 has levels between off and full brightness
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true)]
    #[arg(value_parser = percent)]
    pub brightness: Option<u8>,
}
