//! `zlgctl sim`: a live panel in the terminal, for other programs to open.

mod canvas;
mod caps;
mod figure;
mod glass;
mod keypad;
mod light;
mod live;
mod message;
mod orders;
mod panel;
mod plain;
mod scene;
mod screen;
mod tty;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use nix::poll::{PollFd, PollFlags};
use nix::sys::signal::{SIGALRM, SIGQUIT, SIGUSR1, SIGUSR2};
use zlg::tooling::probe::Internals;
use zlg::tooling::sim::{Event, Server, Simulator};

use message::{INBOX_SIZE, Message};
use scene::Scene;

use crate::args::sim::Args;
use crate::error::Result;
use crate::io::signals::Stop;
use crate::io::terminal;

/// `panel` is what `-p` gave, not yet resolved.
pub fn run(panel: Option<&str>, args: &Args) -> Result {
    let choice = panel::choose(panel, args.socket.as_deref())?;
    let has_terminal = io::stdin().is_terminal() && terminal::is_live();
    let (post, inbox) = sync_channel(INBOX_SIZE);
    end_on_signal(post.clone(), has_terminal)?;
    end_on_panic(post.clone());

    let chip = Simulator::new(choice.spec.chip());
    let scene = Scene::new(choice.spec.clone(), chip.clone(), &choice.socket);
    let scene = Arc::new(Mutex::new(scene));
    let report = reporter(scene.clone(), post.clone());
    let socket = Path::new(&choice.socket);
    let _server = Server::start(socket, (choice.spec, chip), choice.adopts, report)?;
    // The inbox is moved, and so closed before the server is waited for.
    match has_terminal {
        true => live::run(&scene, post, inbox),
        false => {
            let keys = scene.clone();
            thread::spawn(move || orders::follow(&keys));
            plain::run(&scene, inbox)
        }
    }
}

fn reporter(scene: Arc<Mutex<Scene>>, post: SyncSender<Message>) -> impl FnMut(Event) {
    move |event| {
        if let Event::Failed(error) = event {
            let _ = post.send(Message::Failed(error.to_string()));
        } else if scene
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .apply(&event)
        {
            // An inbox that is full wakes the main thread as well as this would.
            let _ = post.try_send(Message::Changed);
        }
    }
}

/// Must come before any other thread starts.
fn end_on_signal(post: SyncSender<Message>, has_terminal: bool) -> Result {
    // To die of one of these would leave the terminal raw, and the Unix socket behind.
    let stop = Stop::on_signals_and(&[SIGQUIT, SIGUSR1, SIGUSR2, SIGALRM])?;
    thread::spawn(move || {
        // A terminal that closes does not send SIGHUP to every process on it.
        let stdin = io::stdin();
        let hangup = has_terminal.then(|| PollFd::new(&stdin, PollFlags::POLLHUP));
        let has_hung_up = || has_terminal && !stdin.is_terminal();
        while matches!(stop.wait(hangup.as_slice(), None), Ok(true)) && !has_hung_up() {}
        let _ = post.send(Message::Quit);
    });
    Ok(())
}

/// A panic on any thread ends the main one, which removes the Unix socket.
fn end_on_panic(post: SyncSender<Message>) {
    let print_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        print_panic(panic);
        let _ = post.try_send(Message::Failed(
            "the simulator stopped because of an internal error".into(),
        ));
    }));
}
