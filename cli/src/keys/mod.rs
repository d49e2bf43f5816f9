//! `zlgctl keys`: a line for each event.

pub mod event;
pub mod keyboard;
pub mod keymap;
mod uinput;

use std::io::{self, IsTerminal};
use std::os::fd::AsFd;
use std::time::Duration;

use zlg::tooling::service::open_without_borrowing;
use zlg::{ErrorKind, KeyEvent, Panel};

use crate::args::panel::{self, NO_PANEL};
use crate::args::request::Keys;
use crate::error::Result;
use crate::io::signals::{Stop, abandoned, is_ready, readable};
use crate::io::terminal;
use crate::protocol::client::Client;
use crate::protocol::route::{self, Route};
use crate::protocol::wire::ERROR;
use keyboard::Keyboard;

/// An event, or why a chip gives none for now.
pub type News = Result<KeyEvent, String>;

pub fn run(given: Option<&str>, args: &Keys) -> Result {
    let mut source = route::choose(panel::chosen(given)?, |spec| {
        let spec = spec.ok_or(NO_PANEL)?;
        Ok((open_without_borrowing(spec.clone())?, spec))
    })?;
    let (stop, output) = (Stop::on_signals()?, io::stdout());
    let (keys, spec) = match &mut source {
        Route::Direct((panel, spec)) => {
            let [hold, double] =
                [args.hold, args.double].map(|ms| Duration::from_millis(ms.into()));
            panel.set_gestures(hold, double)?;
            (panel.key_fd()?.try_clone_to_owned()?, spec.clone())
        }
        Route::Service(client, spec) => {
            let request = format!("keys --json --hold {} --double {}", args.hold, args.double);
            client.request(&Vec::from_iter(request.split(' ').map(Into::into)))?;
            (client.as_fd().try_clone_to_owned()?, spec.clone())
        }
    };
    let keyboard = (args.uinput || args.keymap.is_some())
        .then(|| Keyboard::new(&spec, args.keymap.as_deref()));
    let mut keyboard = keyboard.transpose()?;
    if panel::is_simulated(&spec) {
        terminal::warn(
            "keys cannot be pressed with plain `sim`: run `zlgctl sim`, and use `sim=PATH`",
        );
    } else if output.is_terminal() {
        terminal::warn("waiting for keys; press Ctrl-C to stop");
    }

    let mut count = 0;
    while args.count != Some(count) {
        let has_unread = matches!(&source, Route::Service(client, _) if client.has_unread());
        let fds = [readable(&keys), abandoned(&output)];
        if !stop.wait(&fds, has_unread.then_some(Duration::ZERO))? || is_ready(abandoned(&output)) {
            break;
        }
        let news = match &mut source {
            Route::Direct((panel, _)) => read(panel)?,
            Route::Service(client, _) if has_unread || is_ready(readable(&keys)) => {
                receive(client)?
            }
            Route::Service(..) => None,
        };
        let Some(news) = news else { continue };
        if let Some(keyboard) = &mut keyboard {
            keyboard.follow(&news)?;
        }
        match news {
            Ok(event) => {
                stop.print(&event::line(&event, &spec, args.json))?;
                count += 1;
            }
            Err(trouble) => terminal::warn(trouble),
        }
    }
    Ok(())
}

/// Takes what is waiting. A chip that falls silent may come back, so that is only news.
pub fn read(panel: &Panel) -> Result<Option<News>> {
    match panel.read_key(Some(Duration::ZERO)) {
        Err(error) if error.kind() == ErrorKind::Internal => Err(error.into()),
        read => Ok(read.map_err(|error| still_trying(&error)).transpose()),
    }
}

/// The warning for a chip that may come back.
pub fn still_trying(cause: &zlg::Error) -> String {
    format!("{cause}; still trying")
}

/// Takes an event if one is waiting, and warns of a chip that falls silent.
pub fn take(panel: &Panel) -> Result<Option<KeyEvent>> {
    Ok(read(panel)?.and_then(|news| news.map_err(terminal::warn).ok()))
}

fn receive(client: &mut Client) -> Result<Option<News>> {
    let line = client.next_line()?;
    Ok(match line.strip_prefix(ERROR) {
        Some(trouble) => Some(Err(trouble.into())),
        None => event::from_json(&line).map(Ok),
    })
}
