//! From what a program asks for, through the environment and zlg.conf, to a spec.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use super::parse::check_length;
use super::{Spec, config, encoding, mistake, privilege, settings, syntax};
use crate::error::{Error, ErrorKind, Result};

const SYSTEM_CONFIG: &str = "/etc/zlg.conf";
const DEFAULT_PANEL: &str = "default";

impl Spec {
    /// A literal spec, or a panel's name, or if empty the [configured](Self::configured) panel.
    ///
    /// This is how [`Panel::open`](crate::Panel::open) reads its argument. A name is looked up in
    /// `$ZLG_CONFIG`, else in `/etc/zlg.conf`.
    ///
    /// A set-uid, set-gid or similarly privileged program trusts `text`, but not its environment:
    /// a spec in `$ZLG_PANEL`, or a lookup while `$ZLG_CONFIG` is set, is
    /// [`Permission`](crate::ErrorKind::Permission).
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse). Also [`Spec`](crate::ErrorKind::Spec) if there is no such
    /// panel or the config file is wrong or unreadable, but
    /// [`Permission`](crate::ErrorKind::Permission) if this user may not read it and
    /// [`Argument`](crate::ErrorKind::Argument) if it is larger than 1 MiB.
    pub fn resolve(text: &str) -> Result<Self> {
        Sources::of_process().resolve(text)
    }

    /// `$ZLG_PANEL`, else the panel named `default`.
    ///
    /// `None` only if that variable is unset and no panel at all is configured.
    ///
    /// # Errors
    ///
    /// As for [`resolve`](Self::resolve). A config file that has panels, but none named `default`,
    /// is an error.
    pub fn configured() -> Result<Option<Self>> {
        Sources::of_process().configured()
    }
}

/// Where panels come from. Tests make their own, since the environment is shared by threads.
pub(super) struct Sources {
    /// `$ZLG_PANEL`, or empty.
    pub panel: OsString,
    pub config: PathBuf,
    /// The user named the file, so its absence is a mistake.
    pub config_from_env: bool,
    /// The environment is that of a caller who may open less than this process.
    pub is_privileged: bool,
}

impl Sources {
    fn of_process() -> Self {
        let config = env::var_os("ZLG_CONFIG").filter(|path| !path.is_empty());
        Self {
            panel: env::var_os("ZLG_PANEL").unwrap_or_default(),
            config_from_env: config.is_some(),
            config: config.map_or(SYSTEM_CONFIG.into(), PathBuf::from),
            is_privileged: privilege::exceeds_callers(),
        }
    }

    pub fn resolve(&self, text: &str) -> Result<Spec> {
        if let Some(spec) = self.given(text, true)? {
            return Ok(spec);
        }
        self.configured()?.ok_or_else(|| {
            mistake(format_args!(
                "no panel is given: pass a spec such as `zlg7290,i2c=1` or `sim`, set $ZLG_PANEL, \
                 or add `{DEFAULT_PANEL} = SPEC` to {}",
                self.config.display()
            ))
        })
    }

    pub fn configured(&self) -> Result<Option<Spec>> {
        let panel = self.panel.to_str();
        let panel = panel.ok_or_else(|| mistake("it is not UTF-8: set it to a spec in UTF-8"));
        let given = panel.and_then(|panel| self.given(panel, !self.is_privileged));
        if let Some(spec) = given.map_err(|error| error.within("$ZLG_PANEL"))? {
            return Ok(Some(spec));
        }
        let config = self.config()?;
        if config.names().next().is_none() {
            return Ok(None);
        }
        config.panel(DEFAULT_PANEL).map(Some)
    }

    /// The panel that `text` describes or names, unless it is empty.
    fn given(&self, text: &str, may_be_spec: bool) -> Result<Option<Spec>> {
        check_length(text)?;
        match encoding::plain(text).trim() {
            "" => Ok(None),
            name if config::is_name(name) => self.named(name).map(Some),
            spec if may_be_spec => Spec::parse(spec).map(Some),
            _ => Err(refusal("give the name of a panel in that file, not a spec")),
        }
    }

    fn named(&self, name: &str) -> Result<Spec> {
        // A slip in a chip's name is not to be hidden behind a fault of the file.
        let config = self
            .config()
            .map_err(|error| match syntax::nearest_chip(name) {
                Some(chip) => error.within(format_args!(
                    "`{name}` is not a chip (did you mean `{chip}`?)"
                )),
                None => error.within(format_args!("looking for the panel `{name}`")),
            });
        config?.panel(name)
    }

    fn config(&self) -> Result<config::Config<'_>> {
        if self.config_from_env && self.is_privileged {
            return Err(refusal("unset $ZLG_CONFIG"));
        }
        let bytes = match self.config.try_exists() {
            _ if self.config_from_env => {
                settings::read(&self.config).map_err(|error| error.within("$ZLG_CONFIG"))?
            }
            Ok(false) => Vec::new(),
            _ => settings::read(&self.config)?,
        };
        config::parse(&bytes, &self.config)
    }
}

fn refusal(advice: &str) -> Error {
    ErrorKind::Permission.because(format_args!(
        "this program has privileges that its caller does not have, so it takes panels only from \
         {SYSTEM_CONFIG}: {advice}"
    ))
}
