//! The calls that tell what the display shows, or could show.

use crate::chip::Ram;
use crate::error::Result;
use crate::layout::Target;
use crate::panel::Panel;
use crate::panel::engine::Engine;
use crate::text;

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
        self.to_look(|stage| {
            let picture = &stage.latest().picture;
            for (position, byte) in picture
                .face
                .field(position, segments.len())?
                .zip(&mut *segments)
            {
                *byte = picture.segments(position) as u8;
            }
            Ok(())
        })
    }

    /// Draws the committed picture in three lines of ASCII, and a fourth that names the indicator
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
        let targets = self.targets()?.into_iter().enumerate();
        let lit = targets.map(|(chip, target)| self.layout.lit(chip, &target.lit));
        let mut lit: Vec<Ram> = lit.collect();
        if self.is_simulated {
            self.with_engine(|engine| look_at_simulators(engine, &mut lit))?;
        }
        Ok(self.layout.draw(&lit))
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
        let text = text::utf8(bytes)?;
        text::cells(text, &mut Vec::new()).map(|()| text)
    }

    /// Whether this library is doing a blink that the chip cannot, which ends with the panel.
    pub fn blinks_in_software(&self) -> bool {
        let targets = self.targets().unwrap_or_default();
        targets.iter().any(|target| target.blinking.is_some())
    }

    fn targets(&self) -> Result<Vec<Target>> {
        let snapshot = self.to_look(|stage| Ok(stage.committed().snapshot()))?;
        let chips = 0..self.chips.len();
        Ok(chips
            .map(|chip| self.layout.target(chip, &snapshot))
            .collect())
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
