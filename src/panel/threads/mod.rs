//! The panel's own thread, and how it lives with the program's threads and signals.

pub mod lock;
pub mod wait;
pub mod worker;
