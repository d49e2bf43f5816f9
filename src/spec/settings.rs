//! Files of `name = value` lines, however an editor saved them: zlg.conf and key maps.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

use super::encoding::{self, UNREADABLE};
use super::{mistake, syntax};
use crate::error::{Error, ErrorKind, Result, in_english};

const MOST_BYTES: usize = 1 << 20;
/// Any further `#` starts a comment, which keeps a line that is full of them quick.
const MOST_KEPT_HASHES: usize = 64;
const MOST_QUOTED: usize = 100;

/// A file's text. Its lines are split anew at each use, since a list could be many times its size.
#[derive(Debug)]
pub struct Settings<'a> {
    text: String,
    pub(super) path: &'a Path,
    keeps_hash: KeepsHash,
}

impl<'a> Settings<'a> {
    pub(super) fn new(text: String, path: &'a Path, keeps_hash: KeepsHash) -> Result<Self> {
        let settings = Self {
            text,
            path,
            keeps_hash,
        };
        settings.lines().try_for_each(|line| line.map(drop))?;
        Ok(settings)
    }

    /// The settings, in order.
    pub fn iter(&self) -> impl Iterator<Item = Setting<'_>> {
        // Parsing has shown that no line fails.
        self.lines().flatten()
    }

    fn lines(&self) -> impl Iterator<Item = Result<Setting<'_>>> {
        let lines = (1..).zip(lines(&self.text));
        let lines = lines.filter(|(_, text)| !text.is_empty() && !text.starts_with('#'));
        lines.map(|(line, text)| {
            let (name, rest) = split(text).map_err(|error| locate(self.path, line, &error))?;
            Ok(Setting {
                name,
                line,
                rest,
                file: self,
            })
        })
    }
}

/// One `name = value` line.
pub struct Setting<'a> {
    /// Not empty, and in the case that it was written in.
    pub name: &'a str,
    /// Counted from 1.
    pub line: usize,
    rest: &'a str,
    file: &'a Settings<'a>,
}

impl<'a> Setting<'a> {
    /// Not empty. An error has the file and line, and leaves the other lines usable.
    pub fn value(&self) -> Result<&'a str> {
        value(self.rest, self.file.keeps_hash).map_err(|error| self.locate(&error))
    }

    /// A `Spec` error with this line's place in front.
    pub fn mistake(&self, message: impl Display) -> Error {
        self.locate(&mistake(message))
    }

    pub(super) fn locate(&self, error: &Error) -> Error {
        locate(self.file.path, self.line, error)
    }
}

/// The bytes of a file, up to just past the limit that [`parse`] checks. Never waits for a writer.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = open(path)?
        .take(MOST_BYTES as u64 + 1)
        .read_to_end(&mut bytes);
    read.map(|_| bytes)
        .map_err(|error| cannot_read(path, error))
}

/// Opens a regular file for reading.
pub(super) fn open(path: &Path) -> Result<File> {
    let open = || {
        // Checked first, because merely opening a device can set it going.
        if !fs::metadata(path)?.is_file() && path != Path::new("/dev/null") {
            return Err(io::Error::other("it is not a regular file"));
        }
        let flags = libc::O_NONBLOCK | libc::O_NOCTTY;
        File::options().read(true).custom_flags(flags).open(path)
    };
    open().map_err(|error| cannot_read(path, error))
}

fn cannot_read(path: &Path, error: io::Error) -> Error {
    let (kind, advice) = match error.kind() {
        io::ErrorKind::PermissionDenied => (
            ErrorKind::Permission,
            "give this user permission to read it",
        ),
        _ => (ErrorKind::Spec, "check the path"),
    };
    let message = format!(
        "cannot read {}: {}: {advice}",
        path.display(),
        in_english(&error)
    );
    kind.caused_by(error, message)
}

/// The settings in `bytes`. `path` is only for errors. A line with no name fails all.
pub fn parse<'a>(bytes: &[u8], path: &'a Path) -> Result<Settings<'a>> {
    Settings::new(decode(bytes, path)?, path, |_, _| false)
}

/// Given the value before a `#` and the line after it, whether it is part of the value.
type KeepsHash = fn(before: &str, after: &str) -> bool;

pub(super) fn decode(bytes: &[u8], path: &Path) -> Result<String> {
    if bytes.len() > MOST_BYTES {
        let message = format!("{} is larger than 1 MiB: check the path", path.display());
        return Err(ErrorKind::Argument.because(message));
    }
    Ok(encoding::plain(&encoding::decode(bytes)))
}

/// The lines of `text`, trimmed, whatever ends them.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().flat_map(|line| line.trim_end().split('\r'));
    lines.map(str::trim)
}

/// A line's name, and all that follows its `=`.
fn split(line: &str) -> Result<(&str, &str)> {
    let (name, rest) = line.split_once('=').unwrap_or_default();
    let name = syntax::unquote(name);
    if name.is_empty() || name.contains('#') {
        return Err(mistake("write `name = value`, or start a comment with `#`"));
    }
    Ok((readable(name)?, rest.trim()))
}

fn value(rest: &str, keeps_hash: KeepsHash) -> Result<&str> {
    let value = match rest.chars().next() {
        Some(quote @ ('"' | '\'')) => quoted(&rest[1..], quote)?,
        _ => before_comment(rest, keeps_hash),
    };
    match value.trim() {
        "" => Err(mistake("the value is missing: write it after the `=`")),
        value => readable(value),
    }
}

fn quoted(rest: &str, quote: char) -> Result<&str> {
    let unclosed = || {
        mistake(format_args!(
            "the quote is not closed: end the value with {quote}"
        ))
    };
    let (value, after) = rest.split_once(quote).ok_or_else(unclosed)?;
    match after.trim_start().chars().next() {
        None | Some('#') => Ok(value),
        _ => Err(mistake(
            "text follows the closing quote: move it inside, or put `#` before it",
        )),
    }
}

pub(super) fn before_comment(rest: &str, keeps_hash: KeepsHash) -> &str {
    for (kept, (at, _)) in rest.match_indices('#').enumerate() {
        if kept == MOST_KEPT_HASHES || !keeps_hash(&rest[..at], &rest[at + 1..]) {
            return &rest[..at];
        }
    }
    rest
}

fn readable(text: &str) -> Result<&str> {
    if text.contains(UNREADABLE) {
        return Err(mistake(format_args!(
            "`{}` is not UTF-8: save the file as UTF-8",
            excerpt(text)
        )));
    }
    Ok(text)
}

/// As much of a name or value as a message should quote, since one may fill the file.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MOST_QUOTED) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

fn locate(path: &Path, line: usize, error: &Error) -> Error {
    error.within(format_args!("{}:{line}", path.display()))
}
