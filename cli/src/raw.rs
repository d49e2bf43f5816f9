//! `zlgctl raw`: a byte of segments for each digit.

use crate::Result;
use crate::args::Raw;
use crate::screen::Screen;

pub fn run(given: Option<&str>, args: &Raw) -> Result {
    let screen = Screen::open(given, args.look)?;
    let (count, digits) = (args.bytes.len(), screen.digits()?);
    if count > digits {
        return Err(format!("{count} bytes for {digits} digits: give one a digit at most").into());
    }
    screen.show_and_stay(|panel| panel.write(0, &args.bytes))
}
