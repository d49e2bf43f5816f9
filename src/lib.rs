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

// The build without `tooling` checks the public API's docs, and the one with it finds dead code.
#![cfg_attr(
    not(feature = "tooling"),
    warn(missing_docs, clippy::missing_errors_doc)
)]
#![cfg_attr(not(feature = "tooling"), allow(dead_code, unused_imports))]

mod chip;
mod error;
mod ffi;
mod layout;
mod os;
mod panel;
mod picture;
#[cfg(test)]
mod seeded;
mod sim;
mod spec;
mod text;
#[cfg(feature = "tooling")]
#[doc(hidden)]
pub mod tooling;
mod transport;

/// Makes a user's text safe to print. The message of an [`Error`] is so already.
///
/// ```
/// assert_eq!(zlg::printable("21°\x1b[2J"), r"21°\u{1b}[2J");
/// ```
///
pub use error::printable;
pub use error::{Error, ErrorKind, Result};
pub use panel::{Action, ChipInfo, Features, KeyEvent, Panel, Scroll};
pub use spec::{ChipSpec, Spec, chip_names};
pub use text::{Decode, NumberStyle, TextStyle};

/// The most bytes that a text may have.
///
/// ```
/// let panel = zlg::Panel::open("sim")?;
/// assert!(panel.check_text(&[b'8'; zlg::TEXT_LIMIT]).is_ok());
/// assert!(panel.check_text(&[b'8'; zlg::TEXT_LIMIT + 1]).is_err());
/// # Ok::<(), zlg::Error>(())
/// ```
pub const TEXT_LIMIT: usize = text::LIMIT;
