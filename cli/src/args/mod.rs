//! The grammar that the command line and the socket share.
//!
//! build.rs reads `command_line`, `request`, `sim` and `values` too, so they may use only clap and std.

pub mod command_line;
pub mod panel;
pub mod request;
pub mod sim;
pub mod usage;
pub mod values;
