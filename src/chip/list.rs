//! Every chip that the library drives.

use super::{Chip, fzh216, zlg7289, zlg7290, zlg72128};

pub static CHIPS: [&Chip; 5] = [
    &zlg7289::ZLG7289A,
    &zlg7289::ZLG7289B,
    &zlg7290::ZLG7290,
    &zlg72128::ZLG72128,
    &fzh216::FZH216,
];

impl Chip {
    /// The chip with this lower-case name or alias.
    pub fn named(name: &str) -> Option<&'static Self> {
        let mut chips = CHIPS.iter().copied();
        chips.find(|chip| chip.name == name || chip.aliases.contains(&name))
    }
}
