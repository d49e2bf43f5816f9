//! Takes the terminal over, and gives it back whatever happens.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
use crossterm::style::ResetColor;
use crossterm::terminal::{self, DisableLineWrap, EnableLineWrap};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

use super::canvas::Canvas;

/// For a terminal that does not know its size, such as one on a serial line.
const USUAL_SIZE: (u16, u16) = (80, 24);

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

pub struct Terminal {
    shown: Canvas,
    colour: bool,
}

impl Terminal {
    pub fn take() -> io::Result<Self> {
        // A panic's message would vanish with the alternate screen, so that goes first.
        let print_panic = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            print_panic(panic);
        }));
        terminal::enable_raw_mode()?;
        IS_TAKEN.store(true, Ordering::SeqCst);
        let terminal = Self {
            shown: Canvas::default(),
            colour: crate::io::terminal::has_colour(),
        };
        execute!(io::stdout(), EnterAlternateScreen, DisableLineWrap)?;
        execute!(io::stdout(), EnableMouseCapture, cursor::Hide)?;
        Ok(terminal)
    }

    pub fn blank_canvas(&self) -> Canvas {
        let size = terminal::window_size().map(|size| (size.columns, size.rows));
        let size = size.ok().filter(|&(width, height)| width > 0 && height > 0);
        Canvas::new(size.unwrap_or(USUAL_SIZE), self.colour)
    }

    pub fn show(&mut self, canvas: Canvas) -> io::Result<()> {
        // One write, so that no half-drawn digit is seen.
        let mut bytes = Vec::new();
        canvas.replace(&self.shown, &mut bytes)?;
        self.shown = canvas;
        let mut out = io::stdout().lock();
        if IS_TAKEN.load(Ordering::SeqCst) {
            out.write_all(&bytes)?;
        }
        out.flush()
    }

    /// Makes the next [`show`](Self::show) draw everything.
    pub fn forget(&mut self) {
        self.shown = Canvas::default();
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

/// Ignores errors, since the terminal may be gone.
fn restore() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(io::stdout(), DisableMouseCapture, ResetColor, cursor::Show);
        let _ = execute!(io::stdout(), EnableLineWrap, LeaveAlternateScreen);
        let _ = terminal::disable_raw_mode();
    }
}
