//! The calls that tell what the display shows, or could show.

use crate::chip::Ram;
use crate::error::Result;
use crate::layout::Snapshot;
use crate::panel::Panel;
use crate::panel::engine::Engine;
use crate::picture::Picture;
use crate::text::{self, Line, TextStyle, font};

impl Panel {
    /// Gets the wanted segments of the digits from `position` on, whether they are blanked or not.
    /// It sees the edits of an open batch, and uses the bus only to learn what a raw command did.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.text("1.7")?;
    /// let mut segments = [0; 2];
    /// panel.read(0, &mut segments)?;
    /// assert_eq!(segments, [0x86, 0x07]);
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if a position is off the panel, or then a [bus
    /// error](Self#errors).
    pub fn read(&self, position: usize, segments: &mut [u8]) -> Result<()> {
        self.look_after_read_back(|buffer| {
            let picture = &buffer.latest().picture;
            for (position, byte) in picture
                .geometry
                .field(position, segments.len())?
                .zip(&mut *segments)
            {
                *byte = font::as_byte(picture.content.segments(position));
            }
            Ok(())
        })
    }

    /// Draws the committed picture in ASCII: three lines for seven segments, five for alphanumeric
    /// digits, or a line of `#` and `.` for each row of a matrix. A last line names the indicator
    /// LEDs that are lit. Blinking digits are drawn lit. If the panel is simulated in this
    /// process, it draws what the simulated chips hold.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim,digits=2")?;
    /// panel.text("4.2")?;
    /// assert_eq!(panel.render()?, "     _  \n|_|  _| \n  |.|_  \n");
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io) if a forked child cannot take the panel over.
    pub fn render(&self) -> Result<String> {
        let mut lit = self.layout.all_lit(&self.snapshot()?);
        if self.is_simulated {
            self.with_engine(|engine| look_at_simulators(engine, &mut lit))?;
        }
        Ok(self.layout.draw(&self.layout.seen(&lit)))
    }

    /// What a person would read now, for tests. It has a character for each position, with `.` and
    /// `:` between them. Raw segments that are no digit or letter give `?`.
    ///
    /// It shows the committed picture, and a blinking digit in its lit phase.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim,digits=4,led.colon=1.p")?;
    /// panel.text("9:05")?;
    /// assert_eq!(panel.read_text()?, " 9:05");
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A [bus error](Self#errors), if the result of a raw command cannot be read.
    pub fn read_text(&self) -> Result<String> {
        self.look_after_read_back(|buffer| {
            let lit = self
                .layout
                .all_lit(&buffer.committed().snapshot(&self.layout));
            Ok(buffer
                .committed()
                .picture
                .top()
                .read(&self.layout.seen(&lit)))
        })
    }

    /// Whether a position of the committed picture is set to blink. Under a notice, none is.
    ///
    /// ```
    /// let panel = zlg::Panel::open("zlg7290,sim")?;
    /// panel.set_blink(3, 1, true)?;
    /// assert!(panel.is_blinking(3)? && !panel.is_blinking(2)?);
    /// # Ok::<(), zlg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Argument`](crate::ErrorKind::Argument) if the position is off the panel.
    pub fn is_blinking(&self, position: usize) -> Result<bool> {
        self.with_buffer(|buffer| {
            let scene = buffer.committed();
            scene.picture.geometry.field(position, 1)?;
            Ok(scene
                .snapshot(&self.layout)
                .is_blinking(&self.layout, position))
        })
    }

    /// Whether a [`notice`](Self::notice) is covering the digits.
    pub fn has_notice(&self) -> bool {
        self.with_buffer(|buffer| Ok(buffer.latest().picture.has_notice()))
            .unwrap_or(false)
    }

    /// Returns `bytes` as text, if this panel has a glyph for each character. It shows nothing.
    ///
    /// It does not ask whether the text fits, since longer text can scroll.
    ///
    /// # Errors
    ///
    /// [`Text`](crate::ErrorKind::Text) if the bytes are not UTF-8 or a character has no glyph, and
    /// [`Argument`](crate::ErrorKind::Argument) if there are more than
    /// [`TEXT_LIMIT`](crate::TEXT_LIMIT).
    ///
    /// # Examples
    ///
    /// ```
    /// let panel = zlg::Panel::open("sim")?;
    /// assert_eq!(panel.check_text(b"21.5")?, "21.5");
    /// assert_eq!(panel.check_text(b"\xff").unwrap_err().kind(), zlg::ErrorKind::Text);
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn check_text<'a>(&self, bytes: &'a [u8]) -> Result<&'a str> {
        self.with_buffer(|buffer| {
            let Picture { own, geometry, .. } = &buffer.latest().picture;
            let line = Line::new(bytes, TextStyle::new(), own, &geometry.typeface);
            line.each_piece(false, usize::MAX, &mut |_| ())
        })?;
        text::utf8(bytes)
    }

    /// Whether this library is doing a blink that the chip cannot, which ends with the panel.
    pub fn blinks_in_software(&self) -> bool {
        self.snapshot().is_ok_and(|snapshot| {
            let mut chips = 0..self.chips.len();
            chips.any(|chip| self.layout.target(chip, &snapshot).blinking.is_some())
        })
    }

    fn snapshot(&self) -> Result<Snapshot> {
        self.look_after_read_back(|buffer| Ok(buffer.committed().snapshot(&self.layout)))
    }
}

/// Replaces the LEDs that should be lit with those that are, so that a driver's mistake shows.
fn look_at_simulators(engine: &mut Engine, lit: &mut [Ram]) -> Result<()> {
    // A commit may still be waiting for the panel's thread.
    engine.show()?;
    for (device, lit) in engine.devices.list.iter().zip(lit) {
        let (Some(simulator), Some(target)) = (&device.simulator, &device.target) else {
            continue;
        };
        let held = simulator.view().lit();
        let now_dark = target.blinking.filter(|_| engine.blinker.dark);
        for (address, lit) in lit.iter_mut().enumerate() {
            *lit = held[address] | *lit & now_dark.map_or(0, |leds| leds[address]);
        }
    }
    Ok(())
}
