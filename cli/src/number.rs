//! `zlgctl number`.

use zlg::NumberStyle;

use crate::Result;
use crate::args::{Number, Value};
use crate::screen::Screen;

pub fn run(given: Option<&str>, args: &Number) -> Result {
    let style = NumberStyle::new().decimals(args.decimals.try_into().ok());
    let screen = Screen::open(given, args.look)?;
    let digits = screen.digits()?;
    screen.show_and_stay(|panel| match args.value {
        Value::Integer(value) => panel.integer(0, digits, value, style),
        Value::Float(value) => panel.number(0, digits, value, style),
    })
}
