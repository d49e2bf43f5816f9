//! Counts down from three seconds, and stops early at a key.
//!
//!     cargo run --example countdown -- zlg7290,sim

use std::time::Duration;

use zlg::{NumberStyle, Panel};

fn main() -> zlg::Result<()> {
    let panel = Panel::open(&std::env::args().nth(1).unwrap_or_default())?;
    let style = NumberStyle::new().decimals(Some(1));
    for tenths in (0..=30).rev() {
        panel.number(0, panel.digits(), f64::from(tenths) / 10.0, style)?;
        if panel.read_key(Some(Duration::from_millis(100)))?.is_some() {
            break;
        }
    }
    print!("{}", panel.render()?);
    Ok(())
}
