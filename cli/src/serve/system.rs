//! What the service says to systemd, and what the system allows it.

use std::error::Error;
use std::os::linux::net::SocketAddrExt;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::net::{SocketAddr, UnixDatagram};
use std::{env, fs};

use nix::sys::resource::{Resource, getrlimit};
use zlg::{ErrorKind, Spec};

use crate::error::kind_of;

const MOST_CLIENTS: usize = 64;

/// The service's user is made anew at each start, so it cannot be added to a group as others are.
pub fn with_groups(error: Box<dyn Error>) -> Box<dyn Error> {
    match kind_of(&*error) {
        Some(ErrorKind::Permission) => format!(
            "{error}; for the service, run `systemctl edit zlgctl` and name the group in \
             `SupplementaryGroups=`"
        )
        .into(),
        _ => error,
    }
}

/// Lets the units that are ordered after this one start.
pub fn tell_systemd() -> Option<()> {
    let name = env::var_os("NOTIFY_SOCKET")?;
    let address = match name.as_bytes() {
        [b'@', name @ ..] => SocketAddr::from_abstract_name(name),
        _ => SocketAddr::from_pathname(name),
    };
    let socket = UnixDatagram::unbound().ok()?;
    let sent = socket.send_to_addr(b"READY=1", &address.ok()?);
    sent.ok().map(drop)
}

/// How many clients leave enough descriptors for the FIFO, the time zone, and a second handle.
pub fn most_clients(spec: &Spec) -> usize {
    let limit = getrlimit(Resource::RLIMIT_NOFILE).map(|(soft, _)| soft);
    let limit = limit.map_or(usize::MAX, |it| it.try_into().unwrap_or(usize::MAX));
    let in_use = fs::read_dir("/proc/self/fd").map_or(0, Iterator::count);
    let spare = 8 + 8 * spec.chips().len();
    limit.saturating_sub(in_use + spare).clamp(1, MOST_CLIENTS)
}
