//! The list of the chips that have a model.

use super::model::Model;
use super::registers::Registers;
use super::{fzh216, zlg7289, zlg7290, zlg72128};
use crate::chip::Chip;
use crate::os::clock::micros;
use crate::transport::{Cost, Protocol};

/// A kind of chip, and the bus that it is simulated on.
pub struct Kind {
    pub name: &'static str,
    pub power_on: fn() -> Box<dyn Model>,
    pub protocol: Protocol,
    /// The typical microseconds for a frame, and for each of its bytes.
    micros: (u64, u64),
}

/// A model's descriptions of frames.
pub struct Words {
    pub write: fn(&[u8]) -> Option<String>,
    pub read: fn(u8, &[u8]) -> Option<String>,
}

/// Makes two tables of one list. Only zlgctl reads `WORDS`, so libzlg.so leaves it out.
macro_rules! kinds {
    ($($name:literal: $model:ty, $power_on:path, $protocol:ident, $micros:expr;)*) => {
        static KINDS: &[Kind] = &[$(Kind {
            name: $name,
            power_on: $power_on,
            protocol: Protocol::$protocol,
            micros: $micros,
        }),*];
        static WORDS: &[Words] = &[$(Words {
            write: <$model>::describe_write,
            read: <$model>::describe_read,
        }),*];
    };
}

kinds! {
    "zlg7289a": zlg7289::Zlg7289,              zlg7289::power_on,  ThreeWire, (40, 145);
    "zlg7289b": zlg7289::Zlg7289,              zlg7289::power_on,  ThreeWire, (40, 145);
    "zlg7290":  Registers<zlg7290::Zlg7290>,   zlg7290::power_on,  I2c,       (1350, 300);
    "zlg72128": Registers<zlg72128::Zlg72128>, zlg72128::power_on, I2c,       (110, 90);
    "fzh216":   fzh216::Fzh216,                fzh216::power_on,   ThreeWire, (5, 13);
}

fn index_of(name: &str) -> usize {
    let index = KINDS.iter().position(|kind| kind.name == name);
    index.expect("every chip has a model")
}

impl Kind {
    pub fn of(chip: &Chip) -> &'static Self {
        &KINDS[index_of(chip.name)]
    }

    pub fn words(&self) -> &'static Words {
        &WORDS[index_of(self.name)]
    }

    pub fn cost(&self) -> Cost {
        Cost {
            frame: micros(self.micros.0),
            byte: micros(self.micros.1),
        }
    }
}
