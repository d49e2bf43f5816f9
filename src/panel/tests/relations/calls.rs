//! Random calls, drawn from every public method of a panel.

use std::collections::BTreeSet;
use std::ops::Range;
use std::time::Duration;
use std::{fmt, fs};

use proptest::prelude::*;
use proptest::sample::select;

use crate::os::clock::millis;
use crate::{Action, Decode, KeyEvent, NumberStyle, Panel, Result, Scroll, TextStyle};

pub const STEP: Duration = millis(300);

/// What a call may change.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Nothing,
    Digit,
    Field,
    Leds,
    /// What is wired to one digit address.
    Address,
    Everything,
}

pub struct Method {
    pub name: &'static str,
    pub reach: Reach,
    make: fn(&Panel, &Arguments) -> Result<()>,
}

impl fmt::Debug for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// Each method takes what it needs of these. Some of them are wrong for any panel.
#[derive(Clone, Debug)]
pub struct Arguments {
    pub at: usize,
    pub width: usize,
    pub text: String,
    value: f64,
    byte: u8,
    flags: [bool; 3],
}

#[derive(Clone, Debug)]
pub struct Call {
    pub method: &'static Method,
    pub with: Arguments,
    /// The time that passes after it.
    pub then: Duration,
}

macro_rules! methods {
    (|$panel:ident, $with:ident| $($name:ident: $reach:ident, $call:expr;)*) => {
        #[allow(unused_variables)]
        static METHODS: &[Method] = &[$(Method {
            name: stringify!($name),
            reach: Reach::$reach,
            make: |$panel, $with| $call.map(drop),
        }),*];
    };
}

methods! { |p, a|
    text: Everything, p.text(&a.text);
    text_at: Field, p.text_at(a.at, a.width, &a.text, a.text_style());
    number: Field, p.number(a.at, a.width, a.value, a.number_style());
    integer: Field, p.integer(a.at, a.width, a.value as i64, a.number_style());
    number_text: Field, p.number_text(a.at, a.width, &a.text, a.number_style());
    scroll: Everything, p.scroll(&a.text, STEP, a.scroll());
    scroll_at: Field, p.scroll_at(a.at, a.width, &a.text, STEP, a.scroll(), a.scroll_style());
    notice: Everything, p.notice(&a.text, STEP * a.width as u32, a.text_style());
    set_glyph: Nothing, p.set_glyph(a.pick(&[' ', '!', 'A']), a.pick(&[0x80, 0x08, 0x86, 0, 1 << 20]));
    download: Digit, p.download(a.pick(&[Decode::Hex, Decode::Raw]), a.at, a.flags[0], a.byte);
    write: Field, p.write(a.at, &vec![a.byte; a.width]);
    set_segment: Digit, p.set_segment(a.at, a.byte % 9, a.flags[0]);
    set_pixels: Field, p.set_pixels(p.layout.size.pitch * a.at, a.byte as usize % 9, a.width, 1, &vec![1; a.width]);
    shift: Everything, p.shift(a.at as i32 - 3);
    rotate: Everything, p.rotate(a.at as i32 - 3);
    clear: Everything, p.clear();
    reset: Everything, p.reset();
    set_led: Leds, p.set_led(a.led(), a.flags[0]);
    blink_led: Leds, p.blink_led(a.led());
    set_level: Leds, p.set_level(a.led(), f64::from(a.byte) / 200.0);
    set_blink: Field, p.set_blink(a.at, a.width, a.flags[0]);
    set_blank: Field, p.set_blank(a.at, a.width, a.flags[0]);
    set_blink_time: Nothing, p.set_blink_time(STEP, STEP);
    set_brightness: Everything, p.set_brightness(a.pick(&[0, 1, 50, 100, 101]));
    test: Everything, p.test(a.byte < 64);
    command: Address, a.command(p);
    batch: Everything, p.batch(a.flags[0], |p| p.text(&a.text));
    begin: Nothing, p.begin().and_then(|()| p.commit(a.flags[0]));
    commit: Nothing, p.begin().and_then(|()| p.commit(!a.flags[0]));
    flush: Nothing, p.flush();
    query: Nothing, p.query(0, a.pick(&[0x15, 0x10, 0x42]), &mut [0]);
    read: Nothing, p.read(a.at, &mut vec![0; a.width]);
    read_text: Nothing, p.read_text();
    render: Nothing, p.render();
    check_text: Nothing, p.check_text(a.text.as_bytes());
    is_blinking: Nothing, p.is_blinking(a.at);
    scroll_id: Nothing, p.scroll_id(a.at);
    is_scrolling: Nothing, Ok(p.is_scrolling());
    has_notice: Nothing, Ok(p.has_notice());
    blinks_in_software: Nothing, Ok(p.blinks_in_software());
    digits: Nothing, Ok(p.digits());
    features: Nothing, Ok(p.features());
    chips: Nothing, Ok(p.chips());
    matrix_size: Nothing, Ok(p.matrix_size());
    read_key: Nothing, p.read_key(Some(Duration::ZERO));
    is_key_down: Nothing, p.is_key_down(0, a.pick(&[5, 25, 57]));
    keys: Nothing, Ok(p.keys());
    key_fd: Nothing, p.key_fd();
    key_name: Nothing, Ok(p.key_name(&KeyEvent::new(a.byte, Action::Press)));
    set_gestures: Nothing, p.set_gestures(STEP, STEP);
    sim_key: Nothing, p.sim_key(0, 5, a.flags[0]);
}

impl Arguments {
    pub fn field(&self) -> Range<usize> {
        self.at..self.at + self.width
    }

    fn pick<T: Copy>(&self, choices: &[T]) -> T {
        choices[usize::from(self.byte) % choices.len()]
    }

    fn led(&self) -> &'static str {
        self.pick(&["colon", "hot", "colon", "bar", "colon2"])
    }

    fn text_style(&self) -> TextStyle {
        let [right, clip, lenient] = self.flags;
        TextStyle::new()
            .right(right)
            .clip(clip && right)
            .lenient(lenient)
    }

    fn scroll_style(&self) -> TextStyle {
        TextStyle::new()
            .lenient(self.flags[2])
            .restart(self.flags[1])
    }

    fn scroll(&self) -> Scroll {
        self.pick(&[Scroll::Once, Scroll::Loop])
    }

    fn number_style(&self) -> NumberStyle {
        let style = NumberStyle::new().decimals(self.pick(&[None, Some(0), Some(2)]));
        style.zero_pad(self.flags[0]).hex(self.byte > 230)
    }

    /// Sets the memory of digit address `at` on the first chip, in the chip's own way.
    fn command(&self, panel: &Panel) -> Result<()> {
        let (address, byte) = (self.at as u8 % 8, self.byte);
        let bytes = match panel.chips()[0].name {
            "fzh216" => vec![0xc0 + 4 * address, byte],
            "zlg7289a" | "zlg7289b" => vec![0x90 + address, byte],
            "zlg7290" if self.flags[0] => vec![0x07, 0x60 + address, byte & 0x8f],
            "zlg72128" if self.flags[0] => vec![0x07, 0x20 + address, byte & 0x8f],
            _ => vec![0x10 + address, byte],
        };
        panel.command(0, &bytes)
    }
}

impl Call {
    pub fn make(&self, panel: &Panel) -> Result<()> {
        (self.method.make)(panel, &self.with)
    }

    pub fn is(&self, names: &str) -> bool {
        names.split(' ').any(|name| name == self.method.name)
    }
}

pub fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => "[0-9 .:]{0,5}",
        2 => "[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?",
        2 => " {1,2}[.:0-9]{1,2} ?",
        2 => "([0-9]{1,2}\\.){2,5}",
        1 => "[0-9A !°.,:中]{0,9}",
    ]
}

pub fn call() -> impl Strategy<Value = Call> {
    let weight = |method: &Method| match (method.name, method.reach) {
        ("text" | "text_at" | "scroll_at" | "command", _) => 16,
        ("set_glyph", _) | (_, Reach::Digit | Reach::Field | Reach::Leds) => 6,
        (_, Reach::Nothing) => 1,
        _ => 2,
    };
    let methods = METHODS.iter().flat_map(|it| vec![it; weight(it)]);
    let at = prop_oneof![3 => 0..4_usize, 1 => 0..8_usize];
    let value = prop_oneof![-99.0..999.0, (0..99_u8).prop_map(f64::from), Just(f64::NAN)];
    let with = (
        at,
        0..5_usize,
        text(),
        value,
        any::<u8>(),
        any::<[bool; 3]>(),
    );
    let with = with.prop_map(|(at, width, text, value, byte, flags)| Arguments {
        at,
        width,
        text,
        value,
        byte,
        flags,
    });
    let then = select([0, 0, 0, 50, 300, 300].map(millis).to_vec());
    (select(Vec::from_iter(methods)), with, then).prop_map(|(method, with, then)| Call {
        method,
        with,
        then,
    })
}

pub fn calls() -> impl Strategy<Value = Vec<Call>> {
    prop::collection::vec(call(), 0..16)
}

/// The words that follow `prefix` on the lines of `text`.
fn names_after(prefix: &str, text: &str) -> Vec<String> {
    let rests = text.lines().filter_map(|line| line.split_once(prefix));
    let words = rests.filter_map(|(_, rest)| rest.split(['(', '<']).next());
    words.map(String::from).collect()
}

#[test]
fn every_public_call_is_drawn() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut public = BTreeSet::new();
    for folder in ["src/panel", "src/panel/calls", "src/ffi"] {
        for file in fs::read_dir(root.join(folder)).unwrap() {
            let text = fs::read_to_string(file.unwrap().path()).unwrap_or_default();
            public.extend(names_after("extern \"C\" fn zlg_", &text));
            for block in text.split("\nimpl Panel {").skip(1) {
                public.extend(names_after("pub fn ", block.split("\n}").next().unwrap()));
            }
        }
    }
    // A subject opens and closes its panel. The others take none, or give a part of `chips`.
    let others = "open from_spec close version strerror last_error chip_name chip_address";
    let drawn = METHODS.iter().map(|it| it.name).chain(others.split(' '));
    assert_eq!(public, drawn.map(String::from).collect());
}
