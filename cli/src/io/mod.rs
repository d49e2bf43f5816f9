//! This process's standard streams and signals.

pub mod lines;
pub mod signals;
pub mod terminal;
