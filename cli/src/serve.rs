//! `zlgctl serve`: lines from a FIFO to the display, and keys to uinput.

use std::error::Error;
use std::time::Duration;

use zlg::ErrorKind;

use crate::args::Serve;
use crate::fifo::Fifo;
use crate::keyboard::Keyboard;
use crate::lines::Lines;
use crate::screen::Screen;
use crate::stop::{is_ready, readable};
use crate::{Result, keys, terminal};

pub fn run(given: Option<&str>, args: &Serve) -> Result {
    let spec = crate::required(given).map_err(with_groups)?;
    let mut screen = Screen::of(spec.clone(), args.look).map_err(with_groups)?;
    let (mut keyboard, mut key_fd) = (None, None);
    if !args.no_keys {
        key_fd = Some(screen.panel.key_fd()?.try_clone_to_owned()?);
        let made = Keyboard::new(&spec, args.keymap.as_deref()).map_err(with_groups);
        keyboard = Some(made.map_err(|error| format!("{error}; --no-keys serves without keys"))?);
    }
    // Last, so that whoever finds the FIFO finds the rest ready.
    let fifo = Fifo::open(&args.fifo)?;
    let (mut reader, mut lines) = (fifo.reader()?, Lines::default());
    terminal::warn(format_args!("showing the lines of {}", args.fifo.display()));

    // `poll` misses the end of a writer that left before `reader` was opened, so look again.
    let mut look_again = false;
    loop {
        let fds = Vec::from_iter(key_fd.iter().map(readable).chain([readable(&reader)]));
        if !screen.wait(&fds, look_again.then_some(Duration::ZERO))? {
            return Ok(());
        }
        if keyboard.is_some() {
            keys::take(&screen.panel, keyboard.as_mut())?;
        }
        let is_readable = is_ready(readable(&reader));
        if is_readable || look_again {
            let read = lines.read(&reader);
            let (batch, has_ended) =
                read.map_err(|cause| format!("cannot read the FIFO: {cause}"))?;
            show_newest(&mut screen, &batch, args)?;
            if has_ended {
                reader = fifo.reader()?;
            }
            look_again = is_readable && !has_ended;
        }
    }
}

/// The service's user is made anew at each start, so it cannot be added to a group as others are.
fn with_groups(error: Box<dyn Error>) -> Box<dyn Error> {
    match error.downcast_ref().map(zlg::Error::kind) {
        Some(ErrorKind::Permission) => format!(
            "{error}; for the service, run `systemctl edit zlgctl` and name the group in \
             `SupplementaryGroups=`"
        )
        .into(),
        _ => error,
    }
}

/// Lines that came together would replace each other unseen, and hold up the keys meanwhile.
fn show_newest(screen: &mut Screen, lines: &[Vec<u8>], args: &Serve) -> Result {
    let newest = lines
        .iter()
        .rposition(|line| screen.panel.check_text(line).is_ok());
    for (index, line) in lines.iter().enumerate() {
        if Some(index) == newest || screen.panel.check_text(line).is_err() {
            let shown = screen.text(line, args.placing);
            screen.outlive(shown, "")?;
        }
    }
    Ok(())
}
