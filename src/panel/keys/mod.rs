//! From a chip to the program: `watcher` reads, `keypad` makes events, `gestures` adds to them,
//! and `queue` holds them.

mod event;
mod gestures;
mod int;
mod keypad;
mod queue;
mod watcher;

pub use event::{Action, KeyEvent};
pub use gestures::Gestures;
pub use int::Int;
pub use queue::Queue;
pub use watcher::Watcher;
