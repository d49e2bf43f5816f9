//! The panel's own thread, and how it lives with the program's threads, signals and forks.

pub mod fork;
pub mod lock;
pub mod wait;
pub mod worker;
