//! Holds a simulated chip for other processes. Only zlgctl uses this, so libzlg.so leaves it out.

use std::io::{self, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::thread::{self, JoinHandle};

use nix::errno::Errno;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::socket::{getsockopt, sockopt::PeerCredentials};

use super::listener::Listener;
use super::{
    BUSY, DONE, GREETING, LONGEST_PACKET, READ, SERVICE_MARK, VERSION, WRITE, WRONG_SPEC,
    WRONG_VERSION, receive, send,
};
use crate::error::{Error, ErrorKind, Result, in_english, printable};
use crate::sim::Simulator;
use crate::spec::{ChipSpec, Spec};
use crate::transport::{Transport, service};

/// Past this many connections, the oldest that has not greeted is dropped.
const MOST_PEERS: usize = 32;

/// What a [`Server`] has just done. Each comes before the client hears of it.
pub enum Event<'a> {
    /// A client has the chip, which from now on is `chip`, wired as in `spec`.
    Joined {
        process: i32,
        spec: &'a ChipSpec,
        chip: &'a Simulator,
    },
    /// No client has the chip any more.
    Left,
    /// A client was sent away, for this reason.
    Refused(&'a str),
    /// The client wrote a frame.
    Wrote(&'a [u8]),
    /// The client sent a request, and got this reply.
    Read(u8, &'a [u8]),
    /// The server has stopped.
    Failed(Error),
}

/// Serves one chip from a thread of its own. Dropping it ends that, and removes the Unix socket.
pub struct Server {
    stop: UnixStream,
    thread: Option<JoinHandle<()>>,
}

impl Server {
    /// Serves `chip`, which `spec` describes. If it `adopts`, each client's spec replaces that one.
    pub fn start(
        path: &Path,
        (spec, chip): (ChipSpec, Simulator),
        adopts: bool,
        report: impl FnMut(Event) + Send + 'static,
    ) -> Result<Self> {
        let listener = Listener::bind(path)?;
        let (stop, stopped) = UnixStream::pair().map_err(failure)?;
        let mut host = Host {
            spec,
            chip,
            adopts,
            peers: Vec::new(),
            report: Box::new(report),
        };
        let thread = thread::Builder::new().spawn(move || {
            if let Err(error) = host.run(&listener, &stopped) {
                (host.report)(Event::Failed(failure(error)));
            }
            // The file goes first, so that a client who is cut off does not find it again.
            drop(listener);
        });
        let thread = Some(thread.map_err(failure)?);
        Ok(Self { stop, thread })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.stop.write_all(&[0]);
        self.thread.take().map(JoinHandle::join);
    }
}

fn failure(error: io::Error) -> Error {
    let message = format!("cannot serve the simulator: {}", in_english(&error));
    ErrorKind::Io.caused_by(error, message)
}

struct Peer {
    link: OwnedFd,
    process: i32,
    /// Which of the library's handles this is, once it has been let in.
    handle: Option<String>,
}

struct Host {
    spec: ChipSpec,
    chip: Simulator,
    adopts: bool,
    /// The oldest first.
    peers: Vec<Peer>,
    report: Box<dyn FnMut(Event) + Send>,
}

impl Host {
    fn run(&mut self, listener: &Listener, stopped: &UnixStream) -> io::Result<()> {
        loop {
            let mut watched = vec![
                PollFd::new(stopped, PollFlags::POLLIN),
                PollFd::new(&listener.socket, PollFlags::POLLIN),
            ];
            let links = self.peers.iter().map(|peer| &peer.link);
            watched.extend(links.map(|link| PollFd::new(link, PollFlags::POLLIN)));
            match poll(&mut watched, -1) {
                Err(Errno::EINTR) => continue,
                result => result?,
            };
            if watched[0].any() == Some(true) {
                return Ok(());
            }
            if watched[1].any() == Some(true) {
                self.accept(listener)?;
            }
            self.serve_peers();
        }
    }

    fn accept(&mut self, listener: &Listener) -> io::Result<()> {
        let link = match listener.socket.accept() {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => return Ok(()),
            result => OwnedFd::from(result?.0),
        };
        let process = getsockopt(&link, PeerCredentials)?.pid();
        let handle = None;
        self.peers.push(Peer {
            link,
            process,
            handle,
        });
        let silent = self.peers.iter().position(|peer| peer.handle.is_none());
        if let Some(oldest) = silent.filter(|_| self.peers.len() > MOST_PEERS) {
            self.peers.remove(oldest);
        }
        Ok(())
    }

    /// Goes from old to new, so that a client that has gone is seen off before the next greets.
    fn serve_peers(&mut self) {
        let mut index = 0;
        while index < self.peers.len() {
            if self.serve(index).is_some() {
                index += 1;
            } else if self.peers.remove(index).handle.is_some() && self.holder().is_none() {
                (self.report)(Event::Left);
            }
        }
    }

    /// Answers a peer, or gives `None` if its connection is to be closed.
    fn serve(&mut self, index: usize) -> Option<()> {
        let mut buffer = [0; LONGEST_PACKET];
        // A client has one packet under way at most. The second look is for its leaving.
        for _ in 0..2 {
            let peer = &self.peers[index];
            let packet = match receive(&peer.link, &mut buffer) {
                Err(Errno::EAGAIN) => break,
                result => result.ok().filter(|packet| !packet.is_empty())?,
            };
            match peer.handle {
                Some(_) => self.carry(index, packet)?,
                None => self.greet(index, &String::from_utf8_lossy(packet))?,
            }
        }
        Some(())
    }

    fn carry(&mut self, index: usize, packet: &[u8]) -> Option<()> {
        let mut answer = [DONE; 256];
        let count = match *packet {
            [WRITE, ref frame @ ..] => {
                self.chip.write(frame).ok()?;
                (self.report)(Event::Wrote(frame));
                0
            }
            [READ, request, count] => {
                let reply = &mut answer[1..=usize::from(count)];
                self.chip.read(request, reply).ok()?;
                (self.report)(Event::Read(request, reply));
                reply.len()
            }
            _ => return None,
        };
        send(&self.peers[index].link, &answer[..=count]).ok()
    }

    fn greet(&mut self, index: usize, greeting: &str) -> Option<()> {
        let (handle, spec) = match self.judge(greeting) {
            Ok(admitted) => admitted,
            Err((status, reason)) => {
                (self.report)(Event::Refused(&printable(&reason)));
                let answer = [&[status], reason.as_bytes()].concat();
                let _ = send(&self.peers[index].link, &answer);
                return None;
            }
        };
        if self.adopts {
            if spec.chip.name != self.spec.chip.name {
                self.chip = Simulator::new(spec.chip);
            }
            self.spec = spec;
        }
        let peer = &mut self.peers[index];
        peer.handle = Some(handle.into());
        (self.report)(Event::Joined {
            process: peer.process,
            spec: &self.spec,
            chip: &self.chip,
        });
        send(&peer.link, &[DONE]).ok()
    }

    /// The handle and chip of a client that may come in, or else a status and the reason.
    fn judge<'a>(
        &self,
        greeting: &'a str,
    ) -> std::result::Result<(&'a str, ChipSpec), (u8, String)> {
        let [GREETING, VERSION, handle, text] = greeting.splitn(4, ' ').collect::<Vec<_>>()[..]
        else {
            let reason =
                "it uses another protocol version: use the zlgctl that came with this libzlg";
            return Err((WRONG_VERSION, reason.into()));
        };
        let spec = Spec::parse(text).map_err(|error| (WRONG_SPEC, error.to_string()))?;
        let Ok([spec]) = <[ChipSpec; 1]>::try_from(spec.chips) else {
            return Err((WRONG_SPEC, "a simulator serves one chip".into()));
        };
        let (ours, theirs) = (self.spec.chip.name, spec.chip.name);
        if !self.adopts && ours != theirs {
            let advice = "open that chip, or start `zlgctl sim` with this panel";
            return Err((
                WRONG_SPEC,
                format!("it is a {ours}, not a {theirs}: {advice}"),
            ));
        }
        let holder = self.holder();
        match holder.filter(|holder| holder.handle.as_deref() != Some(handle)) {
            Some(Peer {
                handle: Some(held), ..
            }) if held.ends_with(SERVICE_MARK) => Err((BUSY, service::holds("the chip"))),
            Some(Peer { process, .. }) => {
                let advice = "close the panel in that process, or start another `zlgctl sim`";
                Err((BUSY, format!("process {process} has the chip: {advice}")))
            }
            None => Ok((handle, spec)),
        }
    }

    fn holder(&self) -> Option<&Peer> {
        self.peers.iter().rfind(|peer| peer.handle.is_some())
    }
}
