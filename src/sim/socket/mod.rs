//! A simulated chip in another process, reached through a Unix socket of packets.
//!
//! The client sends one packet and waits for one. Its first is `GREETING VERSION HANDLE SPEC` in
//! text; each later one is [`WRITE`] and a frame, or [`READ`], a request and a count. An answer is
//! [`DONE`] and any bytes read, or another status and a message.

mod client;
mod listener;
mod server;
#[cfg(test)]
mod tests;

use std::os::fd::{AsRawFd, OwnedFd};

use nix::sys::socket::{self, AddressFamily, MsgFlags, SockFlag, SockType};

pub use client::Remote;
pub use server::{Event, Server};

const GREETING: &str = "zlg-sim";
const VERSION: &str = "1";
/// Ends the handle in a greeting from `zlgctl serve`.
const SERVICE_MARK: &str = ".service";

const WRITE: u8 = b'w';
const READ: u8 = b'r';

const DONE: u8 = 0;
const BUSY: u8 = 1;
const WRONG_SPEC: u8 = 2;
const WRONG_VERSION: u8 = 3;

/// Room for a greeting with the longest spec.
const LONGEST_PACKET: usize = 4096 + 128;

/// No call on such a socket waits, so none is interrupted, and only `poll` needs a time limit.
fn new_socket() -> nix::Result<OwnedFd> {
    let flags = SockFlag::SOCK_CLOEXEC | SockFlag::SOCK_NONBLOCK;
    socket::socket(AddressFamily::Unix, SockType::SeqPacket, flags, None)
}

fn send(link: &OwnedFd, packet: &[u8]) -> nix::Result<()> {
    let flags = MsgFlags::MSG_NOSIGNAL | MsgFlags::MSG_DONTWAIT;
    socket::send(link.as_raw_fd(), packet, flags).map(drop)
}

/// The next packet, which is empty if the other end has closed.
fn receive<'a>(link: &OwnedFd, buffer: &'a mut [u8]) -> nix::Result<&'a [u8]> {
    let length = socket::recv(link.as_raw_fd(), buffer, MsgFlags::MSG_DONTWAIT)?;
    Ok(&buffer[..length])
}
