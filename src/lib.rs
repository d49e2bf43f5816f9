//! Linux driver for the ZLG7289A, ZLG7289B, ZLG7290, ZLG72128B and FZH216, the chips behind the
//! digits and keys on instruments' front panels.
//!
//! One string describes the hardware, and a [`Panel`] does the rest. The `sim` here stands for a
//! bus, such as `i2c=1,int=GPIO17`.
//!
//! ```
//! use std::time::Duration;
//!
//! let panel = zlg::Panel::open("zlg7290,sim")?;
//! panel.text("21.5°C")?;
//! while let Some(event) = panel.read_key(Some(Duration::from_millis(10)))? {
//!     println!("key {}: {:?}", event.key, event.action);
//! }
//! # Ok::<(), zlg::Error>(())
//! ```
//!
//! It is tested against models of the chips under a real kernel, and has not run on real chips.

mod chip;
mod clock;
mod error;
mod ffi;
mod layout;
mod lock;
mod panel;
mod picture;
mod sim;
mod spec;
mod text;
mod timer;
#[doc(hidden)]
pub mod tooling;
mod transport;

pub use error::{Error, ErrorKind, Result};
pub use panel::{Action, ChipInfo, Features, KeyEvent, Panel, Scroll};
pub use text::{Decode, NumberStyle, TextStyle};
