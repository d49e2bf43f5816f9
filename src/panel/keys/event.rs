//! What a key did.

use std::fmt;
use std::time::Duration;

/// One press, release, repeat or gesture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeyEvent {
    /// When the key was read, by `CLOCK_MONOTONIC`.
    pub time: Duration,
    /// The chip's place in the spec, from 0.
    pub chip: usize,
    /// The datasheet's number for the key.
    pub key: u8,
    /// What it did.
    pub action: Action,
    /// Counts 1, 2, … on repeats, and is otherwise 0.
    pub repeat: u32,
    /// Bit n is set if the chip's function key Fn is down after the event.
    pub modifiers: u8,
    /// How many events a full queue dropped just before this one.
    pub lost: u32,
}

/// What a key did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// It came up. Ordinary keys of the ZLG7290 and ZLG72128B never report this.
    Release,
    /// It went down.
    Press,
    /// It is still down.
    Repeat,
    /// A press was neither held nor doubled. See [`set_gestures`](crate::Panel::set_gestures).
    Click,
    /// It was pressed twice in quick succession.
    DoubleClick,
    /// It has been down for a long time.
    Hold,
}

/// The word that `zlgctl keys` prints, such as `press` or `double-click`.
impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Release => "release",
            Self::Press => "press",
            Self::Repeat => "repeat",
            Self::Click => "click",
            Self::DoubleClick => "double-click",
            Self::Hold => "hold",
        })
    }
}

impl KeyEvent {
    pub(crate) fn new(key: u8, action: Action) -> Self {
        Self {
            time: Duration::ZERO,
            chip: 0,
            key,
            action,
            repeat: 0,
            modifiers: 0,
            lost: 0,
        }
    }
}
