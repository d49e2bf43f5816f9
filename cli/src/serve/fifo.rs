//! A FIFO that writers may open and close as they like.

use std::fs::{self, File};
use std::io;
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

use nix::errno::Errno;
use nix::fcntl::{FlockArg, flock};
use nix::sys::stat::Mode;
use nix::unistd::mkfifo;

use crate::error::Result;

/// Before the umask. Whoever could read it would take lines away.
const MODE: Mode = Mode::from_bits_truncate(0o620);

pub struct Fifo {
    /// Carries the lock, and keeps what is written between one reader and the next.
    held: File,
    /// The path, if the FIFO was not there before and so is ours to remove.
    made: Option<PathBuf>,
}

impl Fifo {
    pub fn open(path: &Path) -> Result<Self> {
        Self::claim(path).map_err(|cause| {
            let path = path.display();
            format!("cannot serve {path}: {cause}; choose another path with --fifo").into()
        })
    }

    fn claim(path: &Path) -> io::Result<Self> {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let made = match mkfifo(path, MODE) {
            Ok(()) => Some(path.to_owned()),
            Err(Errno::EEXIST) => None,
            Err(cause) => return Err(cause.into()),
        };
        // Before, since merely opening a device can set it going; and after, against a swap.
        require_fifo(&fs::symlink_metadata(path)?)?;
        let held = open(path, libc::O_NOFOLLOW | libc::O_NOCTTY)?;
        require_fifo(&held.metadata()?)?;
        lock(held.as_raw_fd())?;
        Ok(Self { held, made })
    }

    pub fn file(&self) -> &File {
        &self.held
    }

    /// A reader that never blocks. Once it has ended it stays ready for ever, so take a new one.
    pub fn reader(&self) -> Result<File> {
        // Not by its name, which may be something else by now.
        let link = format!("/proc/self/fd/{}", self.held.as_raw_fd());
        let reader = open(Path::new(&link), 0);
        reader.map_err(|cause| format!("cannot open the FIFO through {link}: {cause}").into())
    }
}

impl Drop for Fifo {
    /// A FIFO with no reader would block its next writer.
    fn drop(&mut self) {
        let identity = |file: io::Result<fs::Metadata>| file.ok().map(|it| (it.dev(), it.ino()));
        let is_ours = |path: &&PathBuf| {
            identity(fs::symlink_metadata(path)) == identity(self.held.metadata())
        };
        if let Some(path) = self.made.as_ref().filter(is_ours) {
            let _ = fs::remove_file(path);
        }
    }
}

fn open(path: &Path, flags: i32) -> io::Result<File> {
    let flags = flags | libc::O_NONBLOCK;
    File::options().read(true).custom_flags(flags).open(path)
}

fn require_fifo(metadata: &fs::Metadata) -> io::Result<()> {
    match metadata.file_type().is_fifo() {
        true => Ok(()),
        false => Err(io::Error::other("it already exists, and is not a FIFO")),
    }
}

fn lock(fd: RawFd) -> io::Result<()> {
    match flock(fd, FlockArg::LockExclusiveNonblock) {
        Err(Errno::EWOULDBLOCK) => Err(io::Error::other("another process serves it")),
        result => Ok(result?),
    }
}
