//! What the display commands share: which panel, its look, and staying for an effect.

use std::time::Duration;

use nix::poll::PollFd;
use zlg::{ChipSpec, ErrorKind, Panel, Scroll, Spec, TextStyle};

use crate::args::{Look, Placing};
use crate::drawing::Drawing;
use crate::stop::Stop;
use crate::{Result, terminal};

const SCROLL_STEP: Duration = Duration::from_millis(300);
/// How often a scroll is looked at, to draw it or to see it end.
const GLANCE: Duration = Duration::from_millis(50);

pub struct Screen {
    pub panel: Panel,
    pub stop: Stop,
    pub has_colon: bool,
    look: Look,
    /// There if a chip is simulated in this process, where nothing else would show it.
    drawing: Option<Drawing>,
    /// What the last call of [`outlive`](Self::outlive) failed with.
    trouble: Option<String>,
}

pub fn is_simulated(spec: &Spec) -> bool {
    spec.chips().iter().any(ChipSpec::is_simulated_in_process)
}

impl Screen {
    /// The panel that is given, else the configured one, else a simulated one.
    pub fn open(given: Option<&str>, look: Look) -> Result<Self> {
        let spec = match given {
            Some(given) => Spec::resolve(given)?,
            None => Spec::configured()?.map_or_else(simulate, Ok)?,
        };
        Self::of(spec, look)
    }

    pub fn of(spec: Spec, look: Look) -> Result<Self> {
        let has_colon = |chip: &ChipSpec| chip.led_names().any(|name| name == "colon");
        Ok(Self {
            has_colon: spec.chips().iter().any(has_colon),
            drawing: is_simulated(&spec).then(Drawing::default),
            panel: Panel::from_spec(spec)?,
            stop: Stop::on_signals()?,
            look,
            trouble: None,
        })
    }

    /// How many digits there are, for a command that needs some.
    pub fn digits(&self) -> Result<usize> {
        match (self.panel.digits(), self.panel.matrix_size()) {
            (0, None) => Err("the panel has no digits".into()),
            (0, Some((width, height))) => Err(format!(
                "the panel has no digits: a character needs 5x7 pixels, and the matrix has \
                 {width}x{height}"
            )
            .into()),
            (digits, _) => Ok(digits),
        }
    }

    /// Sets the content and its look. Each is set even after a bus error, for a refresh to send.
    pub fn show(&self, content: impl FnOnce(&Panel) -> zlg::Result<()>) -> zlg::Result<()> {
        // First, so that a dim display never flashes.
        let brightness = self.look.brightness;
        let dimmed = brightness.map_or(Ok(()), |percent| self.panel.set_brightness(percent));
        content(&self.panel).and(dimmed).and(self.set_blink())
    }

    fn set_blink(&self) -> zlg::Result<()> {
        let digits = self.panel.digits();
        self.panel.set_blink(0, digits, self.look.blink)
    }

    pub fn show_and_stay(mut self, content: impl FnOnce(&Panel) -> zlg::Result<()>) -> Result {
        let shown = self.show(content);
        self.draw()?;
        shown?;
        self.stay()
    }

    /// Shows text, or starts to scroll it. Text that is refused changes nothing.
    pub fn text(&self, bytes: &[u8], placing: Placing) -> zlg::Result<()> {
        let text = self.panel.check_text(bytes)?;
        self.show(|panel| {
            let style = TextStyle::new().right(placing.right);
            // Padding is no reason to scroll.
            for text in [text, text.trim_end(), text.trim()] {
                match panel.text_at(0, panel.digits(), text, style) {
                    Err(error) if error.kind() == ErrorKind::Range => {}
                    shown => return shown,
                }
            }
            let how = match placing.looped {
                true => Scroll::Loop,
                false => Scroll::Once,
            };
            panel.scroll(text.trim_end(), SCROLL_STEP, how)
        })
    }

    /// Draws the result of a call, and warns of a failure unless it is the same as the last.
    pub fn outlive(&mut self, shown: zlg::Result<()>, place: &str) -> Result {
        let trouble = shown.err().map(|error| error.to_string());
        match &trouble {
            None => self.draw()?,
            Some(_) if trouble == self.trouble => {}
            Some(message) => {
                terminal::warn(format_args!("{place}{message}"));
                self.leave_drawing();
            }
        }
        self.trouble = trouble;
        Ok(())
    }

    pub fn draw(&mut self) -> Result {
        match &mut self.drawing {
            Some(drawing) => drawing.update(self.panel.render()?, &self.stop),
            None => Ok(()),
        }
    }

    pub fn leave_drawing(&mut self) {
        if let Some(drawing) = &mut self.drawing {
            drawing.leave();
        }
    }

    /// As [`Stop::wait`], but it may return early, to keep the drawing of a scroll moving.
    pub fn wait(&mut self, fds: &[PollFd], timeout: Option<Duration>) -> Result<bool> {
        let animates = self.drawing.is_some() && terminal::is_live() && self.panel.is_scrolling();
        if !animates {
            return self.stop.wait(fds, timeout);
        }
        let goes_on = self.stop.wait(fds, Some(GLANCE))?;
        self.draw()?;
        Ok(goes_on)
    }

    /// Waits for a scroll to end, and tells whether it did before any signal.
    pub fn finish_scroll(&mut self) -> Result<bool> {
        while self.panel.is_scrolling() {
            if !self.wait(&[], Some(GLANCE))? {
                return Ok(false);
            }
        }
        self.draw()?;
        Ok(true)
    }

    /// Stays for as long as an effect needs this process, or until a signal.
    pub fn stay(mut self) -> Result {
        if self.finish_scroll()? {
            // A scroll's steps report to nobody. This sends nothing, unless the last one failed.
            self.set_blink()?;
            while self.panel.blinks_in_software() && self.wait(&[], None)? {}
        }
        Ok(())
    }
}

fn simulate() -> zlg::Result<Spec> {
    terminal::warn("no panel is configured, so this is simulated; `-p SPEC` names one");
    Spec::parse("sim")
}
