//! From a chip to the program: `watcher` reads, `keypad` makes events, and `queue` holds them.

mod event;
mod int;
mod keypad;
mod queue;
mod watcher;

pub use event::{Action, KeyEvent};
pub use int::Int;
pub use queue::Queue;
pub use watcher::Watcher;
