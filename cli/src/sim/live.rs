//! The simulator in a terminal. It sleeps until a frame, an input or a blink changes something.

use std::sync::mpsc::{Receiver, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyCode, KeyModifiers, MouseButton, MouseEventKind};

use super::keypad::Keypad;
use super::light::Light;
use super::message::{INBOX_SIZE, Message};
use super::scene::Scene;
use super::screen;
use super::tty::Terminal;
use crate::error::Result;

/// However busy the bus, the screen is drawn no more often than this.
const FRAME_TIME: Duration = Duration::from_millis(16);

pub fn run(scene: &Mutex<Scene>, post: SyncSender<Message>, inbox: Receiver<Message>) -> Result {
    let cannot_draw = |error| format!("cannot draw in the terminal: {error}");
    let mut terminal = Terminal::take().map_err(cannot_draw)?;
    thread::spawn(move || forward_input(&post));
    let scene = || scene.lock().unwrap_or_else(PoisonError::into_inner);
    let start = Instant::now();
    loop {
        let mut canvas = terminal.blank_canvas();
        let due = {
            // The server needs the scene too, and must not wait for a slow terminal.
            let (mut scene, now) = (scene(), Instant::now());
            let key_due = scene.keypad.advance(now);
            let light = Light::new(scene.chip.view(), now - start);
            screen::draw(&mut canvas, &mut scene, &light);
            key_due
                .into_iter()
                .chain(light.lasts.map(|time| now + time))
                .min()
        };
        terminal.show(canvas).map_err(cannot_draw)?;
        thread::sleep(FRAME_TIME);

        let wait = due.map_or(Duration::MAX, |due| {
            due.saturating_duration_since(Instant::now())
        });
        let first = inbox.recv_timeout(wait).ok();
        for message in first.into_iter().chain(inbox.try_iter().take(INBOX_SIZE)) {
            match message {
                Message::Changed => {}
                Message::Input(Event::Resize(..)) => terminal.forget(),
                Message::Input(input) => work_keys(&mut scene().keypad, &input),
                Message::Quit => return Ok(()),
                Message::Failed(reason) => return Err(reason.into()),
            }
        }
    }
}

fn forward_input(post: &SyncSender<Message>) {
    loop {
        let message = match event::read() {
            Ok(input) if is_quit(&input) => Message::Quit,
            Ok(input) => Message::Input(input),
            Err(error) => Message::Failed(format!("cannot read the terminal: {error}")),
        };
        let is_last = !matches!(message, Message::Input(_));
        if post.send(message).is_err() || is_last {
            return;
        }
    }
}

fn is_quit(input: &Event) -> bool {
    input.as_key_event().is_some_and(|key| match key.code {
        KeyCode::Char('c' | 'd') => key.modifiers == KeyModifiers::CONTROL,
        code => matches!(code, KeyCode::Char('q' | 'Q') | KeyCode::Esc),
    })
}

fn work_keys(keypad: &mut Keypad, input: &Event) {
    match input {
        Event::Key(key) if (key.modifiers - KeyModifiers::SHIFT).is_empty() => {
            if let KeyCode::Char(typed) = key.code {
                keypad.type_key(typed);
            }
        }
        Event::Mouse(mouse) => match mouse.kind {
            MouseEventKind::Down(button) => {
                let latch = button == MouseButton::Right;
                keypad.click(mouse.column.into(), mouse.row.into(), latch, Instant::now());
            }
            MouseEventKind::Up(_) => keypad.let_go(),
            _ => {}
        },
        _ => {}
    }
}
