//! `zlgctl serve`: holds the panel for the clients of a socket, the writers of a FIFO, and uinput.

mod connection;
mod fifo;
mod inbox;
mod socket;
mod subscriber;

use std::collections::BTreeMap;
use std::env;
use std::error::Error;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixDatagram;
use std::time::Duration;

use zlg::tooling::service::Gestures;
use zlg::{ErrorKind, Spec};

use crate::args::command_line::Serve;
use crate::args::panel;
use crate::args::request::Request;
use crate::display::session::Session;
use crate::error::{Result, kind_of};
use crate::io::signals::{is_ready, readable};
use crate::io::terminal;
use crate::keys;
use crate::keys::keyboard::Keyboard;
use crate::protocol::wire::{self, Line, MOVING};
use connection::Connection;
use inbox::Inbox;
use socket::Socket;
use subscriber::{Recogniser, Subscriber};

const MOST_CLIENTS: usize = 64;

struct Service {
    session: Session,
    spec: Spec,
    /// Keys are watched from when anyone first wants them.
    key_fd: Option<OwnedFd>,
    keyboard: Option<(Keyboard, Recogniser)>,
    clients: Vec<Connection>,
}

pub fn run(given: Option<&str>, args: &Serve) -> Result {
    let mut service = Service::open(given, args).map_err(with_groups)?;
    // Last, so that whoever finds these finds the rest ready.
    let mut inbox = Inbox::open(args)?;
    let socket = Socket::beside(&args.fifo, inbox.fifo.file());
    let socket = socket.inspect_err(|error| terminal::warn(error)).ok();
    terminal::warn(format_args!("showing the lines of {}", args.fifo.display()));
    tell_systemd();

    while service.wait(&inbox, socket.as_ref())? {
        service.hand_out_keys()?;
        inbox.show_lines(&mut service.session)?;
        // One request from each, so that none can hold up the others.
        for client in 0..service.clients.len() {
            service.serve(client)?;
        }
        service.clients.retain(|client| !client.is_done());
        if let Some(stream) = socket.as_ref().and_then(Socket::accept) {
            let mut client = Connection::new(stream);
            match service.clients.len() {
                MOST_CLIENTS => client.refuse(format_args!(
                    "the service has {MOST_CLIENTS} clients already: end one of them"
                )),
                _ => service.clients.push(client),
            }
        }
    }
    Ok(())
}

impl Service {
    fn open(given: Option<&str>, args: &Serve) -> Result<Self> {
        let spec = panel::required(given)?;
        zlg::tooling::service::claim_as_service();
        let mut service = Self {
            session: Session::open(Gestures::source(spec.clone()))?,
            spec,
            key_fd: None,
            keyboard: None,
            clients: Vec::new(),
        };
        service.session.runner.first_brightness = args.look.brightness;
        if !args.no_keys {
            service.watch_keys()?;
            let made = Keyboard::new(&service.spec, args.keymap.as_deref()).map_err(with_groups);
            let keyboard =
                made.map_err(|error| format!("{error}; use --no-keys to serve without keys"))?;
            service.keyboard = Some((keyboard, Recogniser::new(&service.spec, 0, 0)));
        }
        Ok(service)
    }

    fn watch_keys(&mut self) -> Result {
        if self.key_fd.is_none() {
            self.key_fd = Some(self.session.runner.panel.key_fd()?.try_clone_to_owned()?);
        }
        Ok(())
    }

    /// Waits until there may be something to do, and tells whether to go on.
    fn wait(&mut self, inbox: &Inbox, socket: Option<&Socket>) -> Result<bool> {
        let clients = self.clients.iter();
        let mut fds = Vec::from_iter(clients.clone().map(Connection::interest));
        fds.extend(self.key_fd.iter().map(readable).chain(socket.map(readable)));
        fds.push(readable(inbox));
        let at_once = inbox.must_look_again.then_some(Duration::ZERO);
        let timeout = clients.filter_map(Connection::timeout).chain(at_once).min();
        self.session.wait(&fds, timeout)
    }

    fn hand_out_keys(&mut self) -> Result {
        let Some(key_fd) = &self.key_fd else {
            return Ok(());
        };
        // Taken first, so that no gesture ends while an event that came before is still unread.
        let now = subscriber::now();
        while let Some(news) = keys::read(&self.session.runner.panel)? {
            if let Err(trouble) = &news {
                terminal::warn(trouble);
            }
            if let Some((keyboard, recogniser)) = &mut self.keyboard {
                recogniser
                    .take(&news)
                    .iter()
                    .try_for_each(|it| keyboard.follow(it))?;
            }
            for subscriber in self.clients.iter_mut().flat_map(|it| &mut it.subscriber) {
                subscriber.take(&news);
            }
        }
        let (panel, mut read) = (&self.session.runner.panel, BTreeMap::new());
        let mut is_down = |(chip, key)| {
            let ask = || panel.is_key_down(chip, key).unwrap_or(false);
            let is_down = *read.entry((chip, key)).or_insert_with(ask);
            // That read may have found a release, and a new press.
            (!is_ready(readable(key_fd))).then_some(is_down)
        };
        for subscriber in self.clients.iter_mut().flat_map(|it| &mut it.subscriber) {
            subscriber.expire(now, &mut is_down);
        }
        Ok(())
    }

    /// Runs a client's next request, if it has one, and sends what is waiting for it.
    fn serve(&mut self, client: usize) -> Result {
        if let Some(line) = self.clients[client].next_request() {
            // Keys go before each request, so that no number of requests can delay them.
            self.hand_out_keys()?;
            if let Some(answer) = self.answer(client, &line).transpose() {
                if answer.as_ref().is_ok_and(String::is_empty) {
                    self.session.draw()?;
                }
                self.clients[client].answer(answer);
            }
        }
        let (client, runner) = (&mut self.clients[client], &self.session.runner);
        if let Some(until) = client.waits_until {
            let is_moving = client.scroll.is_some_and(|it| runner.is_moving(it));
            if !is_moving || until <= subscriber::now() || client.is_gone() {
                client.waits_until = None;
                client.answer(Ok(if is_moving { MOVING } else { "" }.into()));
            }
        }
        client.send(&self.spec);
        Ok(())
    }

    /// Returns what is to follow the `ok`, unless the answer comes later.
    fn answer(&mut self, client: usize, line: &[u8]) -> Result<Option<String>> {
        match wire::parse(line)? {
            Line::Spec => return Ok(Some(self.spec.to_string().replace(char::is_control, " "))),
            Line::Wait { seconds } => {
                let until = seconds.map_or(Duration::MAX, |time| subscriber::now() + time);
                self.clients[client].waits_until = Some(until);
                return Ok(None);
            }
            Line::Request(Request::Keys(args)) => {
                self.watch_keys()?;
                self.clients[client].subscriber = Some(Subscriber::new(&self.spec, &args));
            }
            Line::Request(request) => {
                self.session.runner.run(&request)?;
                self.clients[client].scroll = self.session.runner.scroll_of(&request);
            }
        }
        Ok(Some(String::new()))
    }
}

/// The service's user is made anew at each start, so it cannot be added to a group as others are.
fn with_groups(error: Box<dyn Error>) -> Box<dyn Error> {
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
fn tell_systemd() {
    if let (Some(path), Ok(socket)) = (env::var_os("NOTIFY_SOCKET"), UnixDatagram::unbound()) {
        let _ = socket.send_to(b"READY=1", path);
    }
}
