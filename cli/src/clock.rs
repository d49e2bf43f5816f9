//! `zlgctl clock`: the local time, in the form that fits.

use std::time::{Duration, SystemTime};

use crate::Result;
use crate::args::Clock;
use crate::screen::Screen;

pub fn run(given: Option<&str>, args: &Clock) -> Result {
    let mut screen = Screen::open(given, args.look)?;
    let digits = screen.digits()?;
    if digits < 4 {
        return Err(format!("a clock needs 4 digits, and the panel has {digits}").into());
    }
    loop {
        let now = since_epoch();
        let text = face(local_time(now)?, digits, screen.has_colon);
        let shown = screen.show(|panel| panel.text(&text));
        screen.outlive(shown, "")?;
        // A second at most, so that it follows a clock that is set.
        let next = Duration::from_secs(now.as_secs() + 1);
        let pause = next.saturating_sub(since_epoch());
        if !screen.wait(&[], Some(pause.min(Duration::from_secs(1))))? {
            return Ok(());
        }
    }
}

fn since_epoch() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// The hour, minute and second.
fn local_time(since_epoch: Duration) -> Result<[i32; 3]> {
    let seconds = since_epoch.as_secs() as _;
    // SAFETY: `tm` is plain data, and both pointers come from references that outlive the call.
    let time = unsafe {
        let mut time = std::mem::zeroed();
        libc::localtime_r(&seconds, &mut time).as_ref().copied()
    };
    let time = time.ok_or("the system's clock is out of range: set it")?;
    Ok([time.tm_hour, time.tm_min, time.tm_sec])
}

/// A colon takes no digit: it lights `led.colon`, or else a decimal point.
fn face([hour, minute, second]: [i32; 3], digits: usize, has_colon: bool) -> String {
    if digits < 6 {
        format!("{hour:02}:{minute:02}")
    } else if digits < 8 || has_colon {
        format!("{hour:02}:{minute:02}:{second:02}")
    } else {
        format!("{:^digits$}", format!("{hour:02}-{minute:02}-{second:02}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_face_fits_the_digits() {
        let faces = [4, 5, 6, 7, 8, 12].map(|digits| face([9, 5, 7], digits, false));
        let expected = "09:05|09:05|09:05:07|09:05:07|09-05-07|  09-05-07  ";
        assert_eq!(faces.join("|"), expected);
    }

    #[test]
    fn a_colon_led_is_used_on_a_wide_panel_too() {
        assert_eq!(face([23, 59, 0], 8, true), "23:59:00");
    }
}
