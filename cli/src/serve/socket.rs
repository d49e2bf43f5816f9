//! The service's Unix socket, which is open to those who may write to its FIFO.

use std::fs::{self, File, Permissions};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt, lchown};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{io, thread};

use nix::NixPath;
use nix::sys::stat::{Mode, umask};

use crate::error::Result;

pub struct Socket {
    listener: UnixListener,
    path: PathBuf,
    inode: u64,
    /// The service before this one has left its socket behind, so it has not stopped in good order.
    pub follows_a_crash: bool,
}

impl Socket {
    /// The caller holds the FIFO's lock, so no other service has this path.
    pub fn beside(fifo_path: &Path, fifo: &File) -> Result<Self> {
        let mut path = fifo_path.as_os_str().to_owned();
        path.push(".sock");
        Self::bind(path.as_ref(), fifo).map_err(|cause| {
            let path = Path::new(&path).display();
            format!("cannot listen at {path}: {cause}; only the FIFO is served").into()
        })
    }

    fn bind(path: &Path, fifo: &File) -> io::Result<Self> {
        let is_socket = fs::symlink_metadata(path).is_ok_and(|it| it.file_type().is_socket());
        let is_stale = |cause: io::Error| cause.kind() == io::ErrorKind::ConnectionRefused;
        let follows_a_crash = is_socket && UnixStream::connect(path).is_err_and(is_stale);
        if follows_a_crash {
            fs::remove_file(path)?;
        }
        // Nobody else may connect until the permissions are right.
        let before = umask(Mode::S_IRWXG | Mode::S_IRWXO);
        let listener = UnixListener::bind(path);
        umask(before);
        let socket = Self {
            listener: listener?,
            path: path.into(),
            inode: fs::symlink_metadata(path)?.ino(),
            follows_a_crash,
        };
        socket.listener.set_nonblocking(true)?;
        copy_permissions(fifo, path)?;
        Ok(socket)
    }

    pub fn accept(&self) -> Option<UnixStream> {
        match self.listener.accept() {
            Ok((stream, _)) => stream.set_nonblocking(true).ok().map(|()| stream),
            Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => None,
            Err(_) => {
                // With no descriptor left, the socket stays readable, and the service would spin.
                thread::sleep(Duration::from_millis(20));
                None
            }
        }
    }
}

/// Connecting takes permission to write, so the socket gets the FIFO's.
fn copy_permissions(fifo: &File, path: &Path) -> io::Result<()> {
    let wanted = fifo.metadata()?;
    let mut mode = wanted.mode() & 0o222;
    // Only root can give a file away. An owner that stays is this process's own user.
    let _ = lchown(path, Some(wanted.uid()), None);
    if lchown(path, None, Some(wanted.gid())).is_err() {
        // The FIFO's group then counts among the others, and this one must gain nothing.
        let is_for_all = mode & 0o022 == 0o022;
        mode &= if is_for_all { 0o222 } else { 0o200 };
        return fs::set_permissions(path, Permissions::from_mode(mode | mode << 1));
    }
    if !copy_acl(fifo, path)? {
        fs::set_permissions(path, Permissions::from_mode(mode | mode << 1))?;
    }
    Ok(())
}

/// Returns whether the FIFO has an access control list, which includes its mode.
fn copy_acl(fifo: &File, path: &Path) -> io::Result<bool> {
    let (name, mut list) = (c"system.posix_acl_access".as_ptr(), [0_u8; 4096]);
    let buffer = list.as_mut_ptr().cast();
    // SAFETY: the strings end in NUL, and the buffer is as long as the calls are told.
    let result = path.with_nix_path(|path| unsafe {
        match usize::try_from(libc::fgetxattr(fifo.as_raw_fd(), name, buffer, list.len())) {
            Ok(length) => Some(libc::lsetxattr(path.as_ptr(), name, buffer, length, 0)),
            Err(_) => {
                // It may have inherited one from its folder.
                libc::lremovexattr(path.as_ptr(), name);
                None
            }
        }
    })?;
    match result {
        Some(..0) => Err(io::Error::last_os_error()),
        result => Ok(result.is_some()),
    }
}

impl AsFd for Socket {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.listener.as_fd()
    }
}

impl Drop for Socket {
    fn drop(&mut self) {
        if fs::symlink_metadata(&self.path).is_ok_and(|it| it.ino() == self.inode) {
            let _ = fs::remove_file(&self.path);
        }
    }
}
