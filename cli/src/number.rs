//! `zlgctl number`.

use zlg::NumberStyle;

use crate::Result;
use crate::args::Number;
use crate::screen::Screen;

pub fn run(given: Option<&str>, args: &Number) -> Result {
    let style = NumberStyle::new().decimals(args.decimals.try_into().ok());
    let screen = Screen::open(given, args.look)?;
    screen.show_and_stay(|panel| panel.number(0, panel.digits(), args.value, style))
}
