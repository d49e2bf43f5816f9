//! The Unix socket's file: private from its first instant, and never put in place of anything alive.

use std::fs;
use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::os::unix::net::{UnixDatagram, UnixListener};
use std::path::{Path, PathBuf};

use nix::errno::Errno;
use nix::sys::socket::{UnixAddr, bind, listen};
use nix::sys::stat::{Mode, fchmod};

use super::new_socket;
use crate::error::{Error, ErrorKind, Result};

const BACKLOG: usize = 16;

/// A listening socket. Dropping it removes its file.
pub struct Listener {
    pub socket: UnixListener,
    path: PathBuf,
    identity: Option<(u64, u64)>,
}

impl Listener {
    pub fn bind(path: &Path) -> Result<Self> {
        remove_if_stale(path)?;
        let socket = listen_at(path).map_err(|errno| failure(path, errno))?;
        Ok(Self {
            socket: socket.into(),
            path: path.into(),
            identity: identity(path),
        })
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        // Someone may have removed the file, and another simulator made its own.
        if identity(&self.path) == self.identity {
            let _ = fs::remove_file(&self.path);
        }
    }
}

fn identity(path: &Path) -> Option<(u64, u64)> {
    let file = fs::symlink_metadata(path).ok()?;
    Some((file.dev(), file.ino()))
}

fn listen_at(path: &Path) -> nix::Result<OwnedFd> {
    let socket = new_socket()?;
    // Linux gives the file the mode that the socket has when it is bound.
    fchmod(socket.as_raw_fd(), Mode::S_IRUSR | Mode::S_IWUSR)?;
    bind(socket.as_raw_fd(), &UnixAddr::new(path)?)?;
    listen(&socket, BACKLOG)?;
    Ok(socket)
}

fn remove_if_stale(path: &Path) -> Result<()> {
    let Ok(file) = fs::symlink_metadata(path) else {
        return Ok(());
    };
    if !file.file_type().is_socket() {
        let path = path.display();
        let message = format!("{path} exists and is not a socket: choose another path");
        return Err(ErrorKind::Argument.because(message));
    }
    // A datagram socket is refused only if nothing is bound there, and the owner never notices.
    let knock = UnixDatagram::unbound().and_then(|probe| probe.connect(path));
    let removal = match knock.map_err(errno_of) {
        Err(Errno::ECONNREFUSED) => fs::remove_file(path).map_err(errno_of),
        Ok(()) | Err(Errno::EPROTOTYPE) => Err(Errno::EADDRINUSE),
        other => other,
    };
    removal.map_err(|errno| failure(path, errno))
}

fn errno_of(error: io::Error) -> Errno {
    Errno::from_i32(error.raw_os_error().unwrap_or(libc::ENAMETOOLONG))
}

fn failure(path: &Path, errno: Errno) -> Error {
    let (kind, reason) = match errno {
        Errno::EADDRINUSE => (ErrorKind::Busy, "another program is listening there"),
        Errno::EACCES | Errno::EPERM => (ErrorKind::Permission, "permission denied"),
        Errno::ENOENT | Errno::ENOTDIR => (ErrorKind::NoDevice, "no such directory"),
        Errno::ENAMETOOLONG => (
            ErrorKind::Argument,
            "a Unix socket's path can have at most 107 bytes",
        ),
        _ => (ErrorKind::Io, errno.desc()),
    };
    let path = path.display();
    let message = format!("cannot listen at {path}: {reason}; choose another path");
    kind.caused_by(errno, message)
}
