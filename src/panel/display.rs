//! The [`Panel`]'s methods for the display. Each edits the picture, and then has it shown.

use std::fmt::Display;
use std::ops::Range;
use std::time::Duration;

use super::Panel;
use super::engine::Engine;
use super::picture::Picture;
use super::wait::{SignalsHeld, wait};
use crate::chip::{BlinkTime, Ram};
use crate::clock::{self, millis};
use crate::error::{ErrorKind, Result};
use crate::text::{self, Decode, NumberStyle, TextStyle};

/// Sixteen of the largest chip.
const MOST_DIGITS: usize = 16 * size_of::<Ram>();
/// What C's `unsigned` milliseconds can say.
const LONGEST_TIME: Duration = millis(u32::MAX as u64);
/// Blinking faster than this in software would hold the bus, and look like dimming.
const SHORTEST_BLINK: Duration = millis(20);
/// How soon a thread that waits for its scroll notices that another has ended it.
const SCROLL_CHECK: Duration = millis(50);

/// How a scroll ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scroll {
    /// With the end of the text showing. The call returns at once.
    #[default]
    Once,
    /// The same, but the call returns only then.
    Wait,
    /// It starts over, until a call sets digits.
    Loop,
}

fn refuse<T>(message: impl Display) -> Result<T> {
    Err(ErrorKind::Argument.because(message))
}

/// A field for text or a number, which cannot be empty.
fn text_field(picture: &Picture, position: usize, width: usize) -> Result<Range<usize>> {
    match width {
        0 => refuse("a field is at least one digit wide"),
        _ => picture.field(position, width),
    }
}

impl Panel {
    /// Makes a change that leaves a scroll running.
    fn edit(&self, change: impl FnOnce(&mut Picture) -> Result<()>) -> Result<()> {
        self.with(|engine| {
            change(&mut engine.picture)?;
            engine.show()
        })
    }

    /// Makes a change to digits, which ends a scroll.
    fn edit_digits(&self, change: impl FnOnce(&mut Picture) -> Result<()>) -> Result<()> {
        self.with(|engine| {
            change(&mut engine.picture)?;
            engine.scroller.stop();
            engine.show()
        })
    }

    /// Shows one digit as the chips' own decoders would, with its point if `point`.
    pub fn download(&self, mode: Decode, position: usize, point: bool, data: u8) -> Result<()> {
        self.write(position, &[mode.segments(data)? | u8::from(point) << 7])
    }

    /// Sets the segments of the digits from `position` on.
    pub fn write(&self, position: usize, segments: &[u8]) -> Result<()> {
        self.edit_digits(|picture| {
            let field = picture.field(position, segments.len())?;
            picture.write(field.start, segments.iter().copied());
            Ok(())
        })
    }

    /// Gives the wanted segments of the digits from `position` on, blanked or not.
    pub fn read(&self, position: usize, segments: &mut [u8]) -> Result<()> {
        self.with(|Engine { picture, .. }| {
            for (position, segments) in picture.field(position, segments.len())?.zip(segments) {
                *segments = picture.get(position);
            }
            Ok(())
        })
    }

    /// Shows `text` from the left, and blanks the rest. `.`, `,` and `:` light a digit's point.
    ///
    /// # Errors
    ///
    /// [`Range`](ErrorKind::Range) if it is too long, [`Text`](ErrorKind::Text) for a character with
    /// no glyph. The display is then as it was.
    pub fn text(&self, text: &str) -> Result<()> {
        self.text_at(0, self.digits(), text, TextStyle::new())
    }

    /// Like [`text`](Self::text), in the `width` digits from `position` on.
    pub fn text_at(
        &self,
        position: usize,
        width: usize,
        text: &str,
        style: TextStyle,
    ) -> Result<()> {
        self.edit_digits(|picture| {
            let (field, mut digits) = (text_field(picture, position, width)?, [0; MOST_DIGITS]);
            let colon = text::fill(&mut digits[..width], text, style, picture.has_colon(&field))?;
            picture.write(position, digits[..width].iter().copied());
            picture.set_colon(field, colon);
            Ok(())
        })
    }

    /// Shows a number at the right of the `width` digits from `position` on.
    ///
    /// # Errors
    ///
    /// [`Range`](ErrorKind::Range) for what cannot fit, NaN and infinity. The field then shows
    /// dashes, because a stale reading must not stay up.
    pub fn number(
        &self,
        position: usize,
        width: usize,
        value: f64,
        style: NumberStyle,
    ) -> Result<()> {
        let mut fitted = Ok(());
        self.edit_digits(|picture| {
            let (field, mut digits) = (text_field(picture, position, width)?, [0; MOST_DIGITS]);
            match text::number(&mut digits[..width], value, style) {
                Err(error) if error.kind() != ErrorKind::Range => return Err(error),
                result => fitted = result,
            }
            picture.write(field.start, digits[..width].iter().copied());
            Ok(())
        })?;
        fitted
    }

    /// Shows the start of `text`, and moves it one digit each `step` in the background.
    ///
    /// # Errors
    ///
    /// With [`Scroll::Wait`], [`Interrupted`](ErrorKind::Interrupted) when a signal's handler has
    /// run. The scroll goes on.
    pub fn scroll(&self, text: &str, step: Duration, how: Scroll) -> Result<()> {
        if !(millis(1)..=LONGEST_TIME).contains(&step) {
            return refuse("a scroll's step is from 1 ms to 49 days");
        }
        // Held from the start, so that one which comes between two waits ends the next.
        let signals = (how == Scroll::Wait).then(SignalsHeld::new).transpose()?;
        let ours = self.with(|engine| {
            engine.scroller.load(text, how == Scroll::Loop)?;
            engine.picture.write(0, engine.scroller.window());
            let shown = engine.show();
            engine.scroller.start(step, clock::now());
            shown.map(|()| engine.scroller.number)
        })?;
        let Some(signals) = signals else {
            return Ok(());
        };
        while let Some(due) = self.with(|Engine { scroller, .. }| {
            Ok(scroller.due().filter(|_| scroller.number == ours))
        })? {
            let now = clock::now();
            wait(
                &mut [],
                Some(due.clamp(now + millis(1), now + SCROLL_CHECK)),
                Some(&signals),
            )?;
        }
        // Sends nothing, unless the last step failed.
        self.with(Engine::show)
    }

    /// Whether a scroll is still moving.
    pub fn is_scrolling(&self) -> bool {
        self.with(|engine| Ok(engine.scroller.due().is_some()))
            .unwrap_or(false)
    }

    /// Whether this library is doing a blink that the chip cannot, which ends with the panel.
    pub fn blinks_in_software(&self) -> bool {
        self.with(|engine| Ok(engine.blinker.due().is_some()))
            .unwrap_or(false)
    }

    /// Moves the digits to the right, or to the left if `by` is negative. Dark ones come in.
    pub fn shift(&self, by: i32) -> Result<()> {
        self.move_digits(by, |from, _| from)
    }

    /// Like [`shift`](Self::shift), but what leaves at one end comes in at the other.
    pub fn rotate(&self, by: i32) -> Result<()> {
        self.move_digits(by, i32::rem_euclid)
    }

    fn move_digits(&self, by: i32, source: fn(i32, i32) -> i32) -> Result<()> {
        if by.unsigned_abs() as usize > text::LIMIT {
            return refuse(format_args!(
                "cannot shift by {by}: the limit is {} either way",
                text::LIMIT
            ));
        }
        self.edit_digits(|picture| {
            let (width, mut old) = (picture.width(), [0; MOST_DIGITS]);
            for (position, segments) in old[..width].iter_mut().enumerate() {
                *segments = picture.get(position);
            }
            let sources =
                (0..width as i32).map(|to| usize::try_from(source(to - by, width as i32)).ok());
            picture.write(
                0,
                sources.map(|from| from.and_then(|from| old.get(from)).map_or(0, |&old| old)),
            );
            Ok(())
        })
    }

    /// Switches one segment of a digit: a is 0 … g is 6, and the point is 7.
    pub fn set_segment(&self, position: usize, segment: u8, on: bool) -> Result<()> {
        if segment > 7 {
            return refuse(format_args!(
                "there is no segment {segment}: a to g are 0 to 6, the point is 7"
            ));
        }
        self.edit_digits(|picture| {
            let others = picture.get(picture.field(position, 1)?.start) & !(1 << segment);
            picture.write(position, [others | u8::from(on) << segment]);
            Ok(())
        })
    }

    /// Switches the lone LED that the spec names with `led.NAME`.
    pub fn set_led(&self, name: &str, on: bool) -> Result<()> {
        self.edit(|picture| picture.set_led(name, on))
    }

    /// Makes `count` positions blink, or stop. The setting stays when their content changes.
    pub fn set_blink(&self, position: usize, count: usize, on: bool) -> Result<()> {
        self.edit(|picture| {
            picture.mark(picture.field(position, count)?, on, |state| {
                &mut state.blink
            });
            Ok(())
        })
    }

    /// Sets the times of a blink, to the nearest that each chip can do.
    ///
    /// # Errors
    ///
    /// [`Unsupported`](ErrorKind::Unsupported) without [`Features::blink_time`](super::Features).
    pub fn set_blink_time(&self, lit: Duration, dark: Duration) -> Result<()> {
        let [lit, dark] = [lit, dark].map(|time| time.clamp(SHORTEST_BLINK, LONGEST_TIME));
        self.edit(|picture| {
            if let Some(part) = picture
                .layout
                .parts
                .iter()
                .find(|part| !part.chip.can.blink_time)
            {
                let name = part.chip.name;
                return Err(ErrorKind::Unsupported.because(format_args!(
                    "{name} blinks at a fixed rate, set by its crystal"
                )));
            }
            picture.blink_time = BlinkTime { lit, dark };
            for state in &mut picture.chips {
                state.blink_time = Some(picture.blink_time);
            }
            Ok(())
        })
    }

    /// Hides `count` positions, or shows them again. Their content is kept.
    pub fn set_blank(&self, position: usize, count: usize, on: bool) -> Result<()> {
        self.edit(|picture| {
            picture.mark(picture.field(position, count)?, on, |state| {
                &mut state.blank
            });
            Ok(())
        })
    }

    /// 0 is dark, and 1 to 100 is lit on every chip. One that can dim takes its nearest level.
    pub fn set_brightness(&self, percent: u8) -> Result<()> {
        if percent > 100 {
            return refuse(format_args!("brightness {percent} is outside 0 to 100"));
        }
        self.edit(|picture| {
            for state in &mut picture.chips {
                (state.on, state.brightness) = (
                    percent > 0,
                    if percent > 0 {
                        percent
                    } else {
                        state.brightness
                    },
                );
            }
            Ok(())
        })
    }

    /// Lights every LED, or brings the content back.
    pub fn test(&self, on: bool) -> Result<()> {
        self.edit(|picture| {
            for state in &mut picture.chips {
                state.test = on;
            }
            Ok(())
        })
    }

    /// Clears digits, lone LEDs, blink and blank.
    pub fn clear(&self) -> Result<()> {
        self.edit_digits(|picture| {
            picture.clear();
            Ok(())
        })
    }

    /// Resets the chips, by pin where one is wired, to a dark display with every setting at its default.
    pub fn reset(&self) -> Result<()> {
        self.with(Engine::reset)
    }

    /// Draws the display in three lines of ASCII, and a fourth that names the lone LEDs that are lit.
    pub fn render(&self) -> Result<String> {
        self.with(|engine| Ok(engine.picture.draw()))
    }

    /// Sends one write as the datasheet prints it; for a chip with registers, the register and then
    /// data. What it does to the display shows in [`read`](Self::read), and survives a refresh.
    pub fn command(&self, chip: usize, bytes: &[u8]) -> Result<()> {
        self.with(|engine| engine.command(chip, bytes))
    }

    /// Makes one read; `request` is the command or the first register.
    ///
    /// Reading the key registers takes the key, so use either that or [`read_key`](Self::read_key).
    pub fn query(&self, chip: usize, request: u8, reply: &mut [u8]) -> Result<()> {
        self.with(|engine| {
            engine
                .unit(chip)?
                .link
                .read(true, |driver, bus| driver.query(bus, request, reply))?;
            // An overrun may have changed the display. The reply stands even if mending that fails.
            let _ = engine.sync();
            Ok(())
        })
    }
}
