//! The transport for `sim=PATH`.

use std::os::fd::{AsRawFd, OwnedFd};
use std::path::{Path, PathBuf};
use std::time::Duration;

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::socket::{UnixAddr, connect};

use super::{
    BUSY, DONE, GREETING, READ, SERVICE_MARK, VERSION, WRITE, WRONG_SPEC, new_socket, receive, send,
};
use crate::error::{Error, ErrorKind, Result};
use crate::os::clock::{self, millis};
use crate::os::descriptor;
use crate::sim::Kind;
use crate::spec::ChipSpec;
use crate::transport::{Cost, Protocol, Transport, service};

/// How long a simulator may take to answer before it counts as stopped.
const PATIENCE: Duration = millis(1000);
/// Room for any read, and for the start of any refusal.
const LONGEST_ANSWER: usize = 512;

/// The way to a chip that a [`Server`](super::Server) holds.
pub struct Remote {
    kind: &'static Kind,
    path: PathBuf,
    pub(super) greeting: String,
    /// Dropped at any failure, so that a late answer cannot be taken for the next one.
    pub(super) link: Option<OwnedFd>,
    packet: Vec<u8>,
}

impl Remote {
    pub fn connect(path: &Path, spec: &ChipSpec) -> Result<Self> {
        // The server lets one handle in twice: a forked child may hold its earlier connection.
        let handle = (std::process::id(), clock::now().as_nanos() as u64);
        let mark = match service::is_this_process() {
            true => SERVICE_MARK,
            false => "",
        };
        let mut remote = Self {
            kind: Kind::of(spec.chip),
            path: fixed(path),
            greeting: format!(
                "{GREETING} {VERSION} {}.{}{mark} {}",
                handle.0, handle.1, spec.text
            ),
            link: None,
            packet: Vec::with_capacity(LONGEST_ANSWER),
        };
        remote.link = Some(remote.dial(ErrorKind::NoDevice)?);
        Ok(remote)
    }

    /// Connects and greets. `absent` is what it means if nothing listens.
    fn dial(&self, absent: ErrorKind) -> Result<OwnedFd> {
        let link = descriptor::above_standard(new_socket).and_then(|link| {
            connect(link.as_raw_fd(), &UnixAddr::new(&self.path)?)?;
            Ok(link)
        });
        let link = link.map_err(|errno| self.unreachable(errno, absent))?;
        self.ask(&link, self.greeting.as_bytes(), &mut [])?;
        Ok(link)
    }

    /// Sends `self.packet`, on a new connection if the last one failed.
    fn exchange(&mut self, reply: &mut [u8]) -> Result<()> {
        if self.link.is_none() {
            self.link = Some(self.dial(ErrorKind::NoReply)?);
        }
        let asked = self
            .link
            .as_ref()
            .map(|link| self.ask(link, &self.packet, reply));
        asked
            .unwrap_or(Ok(()))
            .inspect_err(|_| drop(self.link.take()))
    }

    fn ask(&self, link: &OwnedFd, packet: &[u8], reply: &mut [u8]) -> Result<()> {
        let mut buffer = [0; LONGEST_ANSWER];
        let answer = send(link, packet)
            .and_then(|()| wait_for_answer(link))
            .and_then(|()| receive(link, &mut buffer));
        let path = self.path.display();
        match answer {
            Ok([DONE, bytes @ ..]) if bytes.len() == reply.len() => {
                reply.copy_from_slice(bytes);
                Ok(())
            }
            Ok([]) => Err(self.silent(Errno::ECONNRESET)),
            Ok([status, message @ ..]) => {
                let kind = match *status {
                    BUSY => ErrorKind::Busy,
                    WRONG_SPEC => ErrorKind::Spec,
                    _ => ErrorKind::Unsupported,
                };
                let message = String::from_utf8_lossy(message);
                Err(kind.because(format!(
                    "the simulator at {path} refused the connection: {message}"
                )))
            }
            Err(errno) => Err(self.silent(errno)),
        }
    }

    fn unreachable(&self, errno: Errno, absent: ErrorKind) -> Error {
        let path = self.path.display();
        let (kind, message) = match errno {
            Errno::ENOENT | Errno::ENOTDIR | Errno::ECONNREFUSED | Errno::EPROTOTYPE => (
                absent,
                format!("no simulator at {path}: start one with `zlgctl sim --socket {path}`"),
            ),
            Errno::EACCES | Errno::EPERM => (
                ErrorKind::Permission,
                format!(
                    "no permission for the simulator at {path}: run `zlgctl sim` as the same user"
                ),
            ),
            Errno::ENAMETOOLONG => (
                ErrorKind::Spec,
                format!("{path} is too long for a Unix socket: choose a path of at most 107 bytes"),
            ),
            Errno::EAGAIN => return self.silent(errno),
            _ => (
                ErrorKind::Io,
                format!("cannot reach the simulator at {path}: {}", errno.desc()),
            ),
        };
        kind.caused_by(errno, message)
    }

    fn silent(&self, errno: Errno) -> Error {
        let advice = match errno {
            Errno::ETIMEDOUT | Errno::EAGAIN => "`zlgctl sim` may be suspended",
            _ => "it has quit; start `zlgctl sim` again",
        };
        let path = self.path.display();
        let message = format!("no reply from the simulator at {path}: {advice}");
        ErrorKind::NoReply.caused_by(errno, message)
    }
}

/// `path` in a form that still works after the program changes folder, as `daemon` does.
fn fixed(path: &Path) -> PathBuf {
    // A socket's address is short, so in a deep folder only the relative path can work.
    let absolute = std::path::absolute(path).ok();
    let fitting = absolute.filter(|absolute| UnixAddr::new(absolute).is_ok());
    fitting.unwrap_or_else(|| path.into())
}

fn wait_for_answer(link: &OwnedFd) -> nix::Result<()> {
    let deadline = clock::now() + PATIENCE;
    loop {
        let left = deadline.saturating_sub(clock::now()).as_millis() as i32;
        match poll(&mut [PollFd::new(link, PollFlags::POLLIN)], left) {
            Err(Errno::EINTR) => {}
            Ok(0) => return Err(Errno::ETIMEDOUT),
            result => return result.map(drop),
        }
    }
}

impl Transport for Remote {
    fn allow(&mut self, _: std::time::Duration) {}

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.packet.clear();
        self.packet.push(WRITE);
        self.packet.extend_from_slice(bytes);
        self.exchange(&mut [])
    }

    fn read(&mut self, request: u8, reply: &mut [u8]) -> Result<()> {
        let too_long = |_| ErrorKind::Argument.because("no chip answers with over 255 bytes");
        let count = u8::try_from(reply.len()).map_err(too_long)?;
        self.packet.clear();
        self.packet.extend_from_slice(&[READ, request, count]);
        self.exchange(reply)
    }

    fn protocol(&self) -> Protocol {
        self.kind.protocol
    }

    fn cost(&self) -> Cost {
        self.kind.cost()
    }

    /// The parent of a forked process may still take answers from the connection that they share.
    fn invalidate(&mut self) {
        self.link = None;
    }
}
