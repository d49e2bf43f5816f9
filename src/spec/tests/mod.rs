mod config;
mod mistakes;
mod options;
mod privilege;
mod properties;
mod resolve;
mod settings;

use std::fs;
use std::path::Path;

use super::{Bus, ChipSpec, Spec};
use crate::error::{ErrorKind, Result};

#[track_caller]
fn chip(text: &str) -> ChipSpec {
    let [chip] = Spec::parse(text).unwrap().chips.try_into().unwrap();
    chip
}

/// All that a spec says, without how it was spelt.
#[track_caller]
fn meaning(spec: Result<Spec>) -> String {
    let mut chips = spec.unwrap().chips;
    chips.iter_mut().for_each(|chip| chip.text.clear());
    format!("{chips:?}")
}

#[track_caller]
fn assert_means(spec: Result<Spec>, plain: &str) {
    assert_eq!(meaning(spec), meaning(Spec::parse(plain)));
}

#[track_caller]
fn assert_fails<T>(result: Result<T>, kind: ErrorKind, words: &str) {
    let Err(error) = result else {
        panic!("no error that says {words:?}");
    };
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(words), "{words:?} in: {error}");
}

/// A folder of one test's own, removed with it.
struct Folder(Box<Path>);

impl Folder {
    fn new() -> Self {
        let (process, thread) = (std::process::id(), std::thread::current().id());
        let path = std::env::temp_dir().join(format!("zlg-spec-{process}-{thread:?}"));
        fs::create_dir_all(&path).unwrap();
        Self(path.into())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}
