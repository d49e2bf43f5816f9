//! `zlgctl text`: one text, or each line of standard input.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStrExt;
use std::time::Duration;

use crate::Result;
use crate::args::{Placing, Text};
use crate::lines::Lines;
use crate::screen::Screen;
use crate::stop::{is_ready, readable};

/// Time to read the end of a scroll, before the next line replaces it.
const AFTER_SCROLL: Duration = Duration::from_millis(600);

pub fn run(given: Option<&str>, args: &Text) -> Result {
    let mut screen = Screen::open(given, args.look)?;
    screen.digits()?;
    if args.text != "-" {
        screen.text(args.text.as_bytes(), args.placing)?;
        screen.draw()?;
        return screen.stay();
    }
    let missed = follow(&mut screen, args.placing)?;
    screen.stay()?;
    match missed {
        0 => Ok(()),
        1 => Err("1 line could not be shown".into()),
        _ => Err(format!("{missed} lines could not be shown").into()),
    }
}

/// Shows lines until their end or a signal, and counts those that it could not.
fn follow(screen: &mut Screen, placing: Placing) -> Result<u64> {
    let cannot_read = |cause| format!("cannot read standard input: {cause}");
    // Not through `Stdin`, whose buffer `poll` cannot see.
    let input = io::stdin().as_fd().try_clone_to_owned();
    let input = File::from(input.map_err(cannot_read)?);
    let (mut lines, mut number, mut missed) = (Lines::default(), 0_u64, 0);
    while screen.wait(&[readable(&input)], None)? {
        if !is_ready(readable(&input)) {
            continue;
        }
        let (batch, has_ended) = lines.read(&input).map_err(cannot_read)?;
        if input.is_terminal() {
            screen.leave_drawing();
        }
        for line in batch {
            number += 1;
            let shown = screen.text(&line, placing);
            missed += u64::from(shown.is_err());
            screen.outlive(shown, &format!("line {number}: "))?;
            if !placing.looped && screen.panel.is_scrolling() && screen.finish_scroll()? {
                screen.wait(&[], Some(AFTER_SCROLL))?;
            }
            if screen.stop.is_asked() {
                return Ok(missed);
            }
        }
        if has_ended {
            break;
        }
    }
    Ok(missed)
}
