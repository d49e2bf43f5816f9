//! Gets a line's folder in sysfs, and keeps other handles away from it.
//!
//! An export has no owner and outlives a crash, so it shows nothing about who uses the line. The
//! claim is a `flock` on the line's `value`, which every kernel has and which ends with its holder.

use std::fs::{self, File};
use std::io::{self, ErrorKind::PermissionDenied, Write};
use std::os::fd::AsRawFd;
use std::path::{Path, PathBuf};
use std::time::Duration;

use nix::errno::Errno;
use nix::fcntl::{FlockArg, flock};

use super::{CLASS, EXPORT, UNEXPORT};
use crate::error::{Error, ErrorKind, Result, in_english};
use crate::os::clock::{self, Moment, millis};
use crate::os::descriptor;
use crate::transport::node;

/// How long udev may take to give a new folder's files to their group.
const UDEV_TIME: Duration = millis(2000);
const UDEV_POLL: Duration = millis(10);

pub struct Export {
    number: u32,
    folder: PathBuf,
    /// The line, as errors call it.
    place: String,
    /// Set if we made the export. It is the file `export`, with the byte at our number locked.
    made_by: Option<File>,
    udev_deadline: Moment,
}

impl Export {
    /// Takes the export that is there, or makes one.
    pub fn new(number: u32, place: &str) -> Result<Self> {
        let mut export = Self {
            number,
            folder: Path::new(CLASS).join(format!("gpio{number}")),
            place: place.into(),
            made_by: None,
            udev_deadline: Moment::ZERO,
        };
        if !export.folder.exists() {
            export.make()?;
        }
        Ok(export)
    }

    /// The line's `value`. The line is ours while this descriptor, or a fork's copy, is open.
    pub fn claim(&self) -> Result<File> {
        let value = self.open("value")?;
        let fd = value.as_raw_fd();
        match flock(fd, FlockArg::LockExclusiveNonblock) {
            Ok(()) => {
                node::mark_if_service(fd, None);
                Ok(value)
            }
            Err(cause) => {
                let path = self.folder.join("value");
                Err(node::cannot_lock(fd, &path, None, &self.place, cause))
            }
        }
    }

    pub fn has(&self, file: &str) -> bool {
        self.folder.join(file).exists()
    }

    pub fn open(&self, file: &str) -> Result<File> {
        let path = self.folder.join(file);
        loop {
            match File::options().read(true).write(true).open(&path) {
                Err(it) if it.kind() == PermissionDenied && clock::now() < self.udev_deadline => {
                    clock::wait_until(clock::now() + UDEV_POLL);
                }
                result => return result.map_err(|cause| cannot_open(&path, cause)),
            }
        }
    }

    pub fn refusal(&self, cause: io::Error) -> Error {
        let place = &self.place;
        let (kind, message) = match cause.raw_os_error() {
            Some(libc::EBUSY) => (
                ErrorKind::Busy,
                format!(
                    "{place} is held by the kernel or another program: release it there, or use \
                     another line; /sys/kernel/debug/gpio names the holder"
                ),
            ),
            _ => (
                ErrorKind::Io,
                format!(
                    "cannot claim {place} ({}): check its pin's function",
                    in_english(&cause)
                ),
            ),
        };
        kind.caused_by(cause, message)
    }

    /// If a line's driver has named it, its folder has that name and does not show its number. The
    /// only way to find the folder is then to see it appear, so an old export must be made again.
    fn make(&mut self) -> Result<()> {
        /// Another program can export a line in the same instant.
        const TRIES: usize = 4;
        let path = Path::new(EXPORT);
        let file = File::options().write(true).open(path);
        let mut file = file.map_err(|cause| cannot_open(path, cause))?;
        let is_unused = match node::lock_byte(file.as_raw_fd(), self.number) {
            Ok(()) => true,
            // Before Linux 3.15 there are no such locks, and any claimed folder may be this line's.
            Err(Errno::EINVAL) => !named_folders().iter().any(|folder| is_claimed(folder)),
            Err(cause) => {
                return Err(node::cannot_lock(
                    file.as_raw_fd(),
                    path,
                    Some(self.number),
                    &self.place,
                    cause,
                ));
            }
        };
        for _ in 0..TRIES {
            let before = named_folders();
            match file.write_all(self.number.to_string().as_bytes()) {
                Ok(()) => {
                    let mut new = named_folders();
                    new.retain(|folder| !before.contains(folder));
                    if !self.folder.exists() && new.len() == 1 {
                        self.folder = new.remove(0);
                    }
                    if self.folder.exists() {
                        self.made_by = Some(file);
                        self.udev_deadline = clock::now() + UDEV_TIME;
                        return Ok(());
                    }
                }
                Err(_) if self.folder.exists() => return Ok(()),
                Err(cause) if cause.raw_os_error() == Some(libc::EBUSY) && is_unused => {}
                Err(cause) => return Err(self.refusal(cause)),
            }
            match self.unexport() {
                Ok(()) => {}
                Err(cause) if cause.kind() == PermissionDenied => {
                    return Err(cannot_open(Path::new(UNEXPORT), cause));
                }
                // It was not exported, so something else has it.
                Err(_) => break,
            }
        }
        Err(self.refusal(Errno::EBUSY.into()))
    }

    fn unexport(&self) -> io::Result<()> {
        fs::write(UNEXPORT, self.number.to_string())
    }
}

/// The descriptor from `claim` must be closed first. If a fork still has it, the export stays.
impl Drop for Export {
    fn drop(&mut self) {
        descriptor::above_standard(|| {
            if self.made_by.is_some() && !is_claimed(&self.folder) {
                // If this fails, the next open takes the export over.
                let _ = self.unexport();
            }
        });
    }
}

fn is_claimed(folder: &Path) -> bool {
    File::open(folder.join("value"))
        .is_ok_and(|value| flock(value.as_raw_fd(), FlockArg::LockSharedNonblock).is_err())
}

/// The exports that are not called gpioN.
fn named_folders() -> Vec<PathBuf> {
    let is_numbered = |name: &str| {
        let number = name.strip_prefix("gpio");
        number.is_some_and(|number| number.parse::<u32>().is_ok())
    };
    let entries = fs::read_dir(CLASS).into_iter().flatten().flatten();
    let named = entries.filter(|entry| !is_numbered(&entry.file_name().to_string_lossy()));
    let folders = named.map(|entry| entry.path());
    Vec::from_iter(folders.filter(|folder| folder.join("value").exists()))
}

fn cannot_open(path: &Path, cause: io::Error) -> Error {
    if cause.raw_os_error() != Some(libc::EROFS) {
        return node::SYSFS_GPIO.cannot_open(path, cause);
    }
    let message = format!(
        "no permission for {}, since /sys is read-only here: give a service \
         ProtectKernelTunables=no, or a container a writable /sys",
        path.display()
    );
    ErrorKind::Permission.caused_by(cause, message)
}
