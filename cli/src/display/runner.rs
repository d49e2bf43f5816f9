//! Runs a request on an open panel. The service and a direct command both use this.

use std::ops::Range;
use std::os::unix::ffi::OsStrExt;
use std::time::Duration;

use zlg::{ErrorKind, NumberStyle, Panel, Scroll, Spec, TextStyle};

use super::clock::Clock;
use crate::args::request::{Extras, Field, Look, Number, Pixels, Request, Text};
use crate::args::values::{LedChange, Value};
use crate::error::{NoNumber, Result, kind_of};

pub struct Runner {
    pub panel: Panel,
    /// No two share a digit.
    pub clocks: Vec<Clock>,
    /// In percent, if it is to differ from the spec's. It applies from the first request on.
    pub first_brightness: Option<u8>,
    has_begun: bool,
    spec: Spec,
}

#[derive(Clone, Copy)]
pub struct Scrolling {
    position: usize,
    id: u64,
}

/// What a request sets, besides the content of its digits.
struct Scope<'a> {
    field: Range<usize>,
    extras: &'a Extras,
    look: Look,
}

impl Runner {
    pub fn open(spec: Spec) -> Result<Self> {
        Ok(Self {
            panel: Panel::from_spec(spec.clone())?,
            spec,
            clocks: Vec::new(),
            first_brightness: None,
            has_begun: false,
        })
    }

    /// A request that is refused changes nothing. After a bus error, the refresh sends its picture.
    pub fn run(&mut self, request: &Request) -> Result {
        if matches!(request, Request::Reset) {
            (self.clocks, self.has_begun) = (Vec::new(), false);
            self.panel.reset()?;
        }
        self.panel.begin()?;
        let mut edited = self.edit(request);
        if !edited.as_ref().is_err_and(|error| is_refusal(&**error)) {
            edited = edited.and(self.set_brightness(request));
        }
        let sent = self.panel.commit(true);
        edited.and(sent.map_err(Into::into))
    }

    /// Sets the request's brightness. If it has none and is the first, sets the starting one.
    fn set_brightness(&mut self, request: &Request) -> Result {
        let own = match request {
            Request::Text(Text { look, .. }) | Request::Number(Number { look, .. }) => {
                look.brightness
            }
            Request::Raw(raw) => raw.look.brightness,
            Request::Clock(clock) => clock.look.brightness,
            Request::Brightness(it) => Some(it.percent),
            _ => None,
        };
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        match own.or(self.first_brightness.filter(|_| is_first)) {
            Some(percent) => Ok(self.panel.set_brightness(percent)?),
            None => Ok(()),
        }
    }

    fn edit(&mut self, request: &Request) -> Result {
        let plain = &Extras::default();
        match request {
            Request::Text(text) => {
                let scope = self.scope(text.field, &text.extras, text.look)?;
                self.replace(&scope, |panel| show_text(panel, text, &scope))
            }
            Request::Number(number) => {
                let scope = self.scope(number.field, &number.extras, number.look)?;
                let spec = self.spec.clone();
                self.replace(&scope, |panel| match number.extras.time {
                    Some(time) => show_number_for(time, panel, number, spec),
                    None => show_number(panel, number, &scope.field),
                })
            }
            Request::Raw(raw) => {
                let scope = self.scope(Field::default(), plain, raw.look)?;
                let (mut bytes, count, digits) =
                    (raw.bytes.clone(), raw.bytes.len(), scope.field.len());
                if count > digits {
                    return Err(format!(
                        "too many bytes: give at most {digits}, one for each digit, not {count}"
                    )
                    .into());
                }
                bytes.resize(digits, 0);
                self.replace(&scope, |panel| Ok(panel.write(0, &bytes)?))
            }
            Request::Pixels(pixels) => {
                show_pixels(&self.panel, pixels)?;
                Ok(self.panel.test(false)?)
            }
            Request::Clock(args) => {
                let scope = self.scope(args.field, plain, args.look)?;
                let colons = self
                    .led_names()
                    .filter(|&it| it == "colon" || it == "colon2");
                let mut clock =
                    Clock::new(args, scope.field.clone(), colons.map(Into::into).collect())?;
                self.replace(&scope, |panel| clock.start(panel))?;
                self.clocks.push(clock);
                Ok(())
            }
            Request::Clear | Request::Reset => {
                self.clocks.clear();
                self.panel.notice("", Duration::ZERO, TextStyle::new())?;
                self.panel.test(false)?;
                Ok(self.panel.clear()?)
            }
            Request::Test => Ok(self.panel.test(true)?),
            Request::Led(led) => Ok(match led.state {
                LedChange::Level(share) => self.panel.set_level(&led.name, share),
                LedChange::Blink => self.panel.blink_led(&led.name),
            }?),
            Request::Brightness(_) | Request::Keys(_) => Ok(()),
        }
    }

    /// Checks the field and the LEDs that a request names.
    fn scope<'a>(&self, field: Field, extras: &'a Extras, look: Look) -> Result<Scope<'a>> {
        let digits = self.digits()?;
        let at = field.at.map_or(0, usize::from);
        // At least one digit, so that a position just past the end is refused too.
        let rest = digits.saturating_sub(at).max(1);
        let width = field.width.map_or(rest, usize::from);
        self.panel.read(at, &mut vec![0; width])?;
        for name in &extras.leds {
            if !self.led_names().any(|it| it.eq_ignore_ascii_case(name)) {
                // This fails with the library's advice.
                self.panel.set_led(name, true)?;
            }
        }
        Ok(Scope {
            field: at..at + width,
            extras,
            look,
        })
    }

    fn led_names(&self) -> impl Iterator<Item = &str> {
        self.spec.chips().iter().flat_map(|chip| chip.led_names())
    }

    /// The scroll that `request` has just started, if it has started one.
    pub fn scroll_of(&self, request: &Request) -> Option<Scrolling> {
        let text = match request {
            Request::Text(text) if text.extras.time.is_none() => text,
            _ => return None,
        };
        let position = text.field.at.map_or(0, usize::from);
        let id = self.panel.scroll_id(position).ok()??;
        Some(Scrolling { position, id })
    }

    pub fn is_moving(&self, Scrolling { position, id }: Scrolling) -> bool {
        self.panel
            .scroll_id(position)
            .is_ok_and(|it| it == Some(id))
    }

    /// How many digits there are, for a request that needs some.
    pub fn digits(&self) -> Result<usize> {
        match (self.panel.digits(), self.panel.matrix_size()) {
            (0, None) => Err("the panel has no digits".into()),
            (0, Some((width, height))) => Err(format!(
                "the panel has no digits: {width}x{height} pixels are too few for its font; the \
                 default font needs 5x7, and font=small needs 3x5"
            )
            .into()),
            (digits, _) => Ok(digits),
        }
    }

    /// Has `content` set the digits, and unless it is refused, sets the rest of the scope.
    fn replace(&mut self, scope: &Scope, content: impl FnOnce(&Panel) -> Result) -> Result {
        let (panel, field) = (&self.panel, &scope.field);
        let shown = content(panel);
        if shown.as_ref().is_err_and(|error| is_refusal(&**error)) {
            return shown;
        }
        for name in &scope.extras.leds {
            panel.set_led(name, true)?;
        }
        panel.test(false)?;
        if scope.extras.time.is_none() {
            panel.set_blink(field.start, field.len(), scope.look.blink)?;
            self.clocks.retain(|clock| !clock.is_in(field));
        }
        shown
    }

    /// Shows the time, on each clock that is due.
    pub fn tick(&mut self) -> Option<Result> {
        let ticks = self.clocks.iter_mut().filter_map(|it| it.tick(&self.panel));
        ticks.reduce(Result::and)
    }
}

/// Whether an error has left the picture as it was. A number that does not fit shows dashes.
pub fn is_refusal(error: &(dyn std::error::Error + 'static)) -> bool {
    matches!(
        kind_of(error),
        None | Some(ErrorKind::Argument | ErrorKind::Text)
    )
}

fn show_text(panel: &Panel, args: &Text, Scope { field, .. }: &Scope) -> Result {
    let bytes = args.value.as_bytes();
    let text = match args.lenient {
        true => String::from_iter(
            bytes
                .utf8_chunks()
                .map(|chunk| chunk.valid().to_owned() + &" ".repeat(chunk.invalid().len())),
        ),
        false => panel.check_text(bytes)?.into(),
    };
    let lenient = TextStyle::new().lenient(args.lenient);
    let style = lenient.right(args.placing.right);
    if let Some(time) = args.extras.time {
        let text = if args.placing.right {
            &text
        } else {
            text.trim_end()
        };
        return Ok(panel.notice(text, time, style)?);
    }
    // Padding is no reason to scroll.
    for text in [&text, text.trim_end(), text.trim()] {
        match panel.text_at(field.start, field.len(), text, style) {
            Err(error) if error.kind() == ErrorKind::Range => {}
            shown => return Ok(shown?),
        }
    }
    let how = match args.placing.looped {
        true => Scroll::Loop,
        false => Scroll::Once,
    };
    let step = Duration::from_millis(args.step.into());
    let text = text.trim_end();
    Ok(panel.scroll_at(field.start, field.len(), text, step, how, lenient)?)
}

fn show_pixels(panel: &Panel, Pixels { x, y, rows }: &Pixels) -> Result {
    let width = rows[0].len();
    if let Some(other) = rows.iter().map(String::len).find(|&it| it != width) {
        return Err(
            format!("the rows have {width} and {other} pixels: make them equally long").into(),
        );
    }
    let pixels = Vec::from_iter(rows.concat().bytes().map(|it| it - b'0'));
    Ok(panel.set_pixels((*x).into(), (*y).into(), width, rows.len(), &pixels)?)
}

fn show_number(panel: &Panel, args: &Number, field: &Range<usize>) -> Result {
    let style = NumberStyle::new().decimals(args.decimals.try_into().ok());
    let (position, width) = (field.start, field.len());
    match &args.value {
        Value::Number(text) => Ok(match as_float(text) {
            Some(value) => panel.number(position, width, value, style),
            None => panel.number_text(position, width, text, style),
        }?),
        Value::Mistake(why) => match panel.number(position, width, f64::NAN, style) {
            Err(error) if error.kind() != ErrorKind::Range => Err(error.into()),
            _ => Err(NoNumber(why.clone()).into()),
        },
        Value::Input => Err("write the number itself: the service cannot read your input".into()),
    }
}

/// The double that `text` spells, if that has all its figures. The library knows a `float` by it.
fn as_float(text: &str) -> Option<f64> {
    let figures = |text: &str| {
        let mantissa = text.chars().take_while(|it| !matches!(it, 'e' | 'E'));
        String::from_iter(mantissa.filter(char::is_ascii_digit))
            .trim_matches('0')
            .to_owned()
    };
    let value: f64 = text.parse().ok()?;
    (figures(&format!("{value:e}")) == figures(text)).then_some(value)
}

/// A notice takes only text, so a simulated panel of the same kind lays the number out.
fn show_number_for(time: Duration, panel: &Panel, args: &Number, spec: Spec) -> Result {
    let twin = Panel::from_spec(spec.simulated())?;
    // Its spec may say `brightness=0`, and a dark panel reads as spaces.
    twin.set_brightness(100)?;
    let fitted = show_number(&twin, args, &(0..twin.digits()));
    if !fitted.as_ref().is_err_and(|error| is_refusal(&**error)) {
        panel.notice(&twin.read_text()?, time, TextStyle::new().right(true))?;
    }
    fitted
}
