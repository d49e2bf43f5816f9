//! The option `font`, and reading the file that it names.

use std::fmt;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};

use super::options::Given;
use super::settings;
use crate::error::{ErrorKind, Result};
use crate::os::lock::Lock;
use crate::text::BitmapFont;
use crate::text::bitmap::{bdf, small};

#[derive(Clone)]
pub struct FontChoice {
    /// There is none for the font `small`.
    path: Option<PathBuf>,
    /// Panels that are open at once, from copies of one spec, share the font.
    loaded: Arc<Lock<Weak<BitmapFont>>>,
}

impl FontChoice {
    pub(super) fn parse(option: &Given) -> Result<Self> {
        Ok(Self {
            path: (!option.is("small")).then(|| option.value.into()),
            loaded: Arc::new(Lock::new(Weak::new())),
        })
    }

    pub fn load(&self) -> Result<Arc<BitmapFont>> {
        if let Some(font) = self.loaded.lock().upgrade() {
            return Ok(font);
        }
        let font = Arc::new(self.path.as_deref().map_or_else(|| Ok(small()), read)?);
        // The old value is dropped only after the store, which a forked child must find whole.
        let _old = std::mem::replace(&mut *self.loaded.lock(), Arc::downgrade(&font));
        Ok(font)
    }
}

fn read(path: &Path) -> Result<BitmapFont> {
    let (file, name) = (
        settings::open(path).map_err(|error| error.within("`font`"))?,
        path.display(),
    );
    let is_too_large = file.metadata().is_ok_and(|it| it.len() > bdf::MOST_BYTES);
    let mut source = BufReader::with_capacity(1 << 16, file.take(bdf::MOST_BYTES));
    // A large font of another kind is better told how to become BDF.
    bdf::check_kind(&mut source, &name)?;
    if is_too_large {
        return Err(ErrorKind::Spec.because(format_args!(
            "{name} is larger than 16 MiB: remove the characters that you do not need"
        )));
    }
    bdf::parse(&mut source, &name)
}

impl PartialEq for FontChoice {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

impl fmt::Debug for FontChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)
    }
}
