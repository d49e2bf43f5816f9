//! The names that a spec gives to a chip's keys.

use std::ffi::{CStr, CString};

use super::options::{Options, whole};
use crate::chip::Chip;
use crate::error::Result;

/// The names end in NUL, so that C can borrow them.
#[derive(Clone, Debug)]
pub struct KeyNames(Vec<(u8, CString)>);

impl KeyNames {
    pub(super) fn parse(chip: &Chip, options: &Options) -> Result<Self> {
        let mut names = Self(Vec::new());
        let (first, last) = (chip.key_numbers.start(), chip.key_numbers.end());
        for (name, option) in options.keys() {
            let key = whole(option.value, chip.key_numbers.clone()).ok_or_else(|| {
                option.wrong(format_args!(
                    "{} has the keys {first} to {last}: write the number that `zlgctl keys` shows",
                    chip.name
                ))
            })?;
            if let Some(other) = names.get(key) {
                return Err(option.wrong(format_args!(
                    "`key.{other}` is the same key: keep one of them"
                )));
            }
            let name = CString::new(name).map_err(|_| option.wrong("remove the NUL"))?;
            names.0.push((key, name));
        }
        Ok(names)
    }

    pub fn get(&self, key: u8) -> Option<&str> {
        self.for_c(key)?.to_str().ok()
    }

    pub fn for_c(&self, key: u8) -> Option<&CStr> {
        let named = self.0.iter().find(|(number, _)| *number == key);
        named.map(|(_, name)| name.as_c_str())
    }
}
