//! What the Rust API has released, apart from `zlg::tooling`, which is not stable. This stops
//! compiling if any of it is dropped or changed. Add a line for each addition; never edit one.

// A type alias would hide the signatures that this file is here to spell out.
#![allow(clippy::type_complexity)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::RangeInclusive;
use std::os::fd::BorrowedFd;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::time::Duration;

use zlg::{
    Action, ChipInfo, ChipSpec, Decode, Error, ErrorKind, Features, KeyEvent, NumberStyle, Panel,
    Result, Scroll, Spec, TextStyle,
};

/// Each type has the listed traits, besides `Debug` and the auto traits.
macro_rules! traits {
    ($($type:ty: $($trait:path),*;)*) => {$(
        const _: fn() = || {
            fn check<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe $(+ $trait)*>() {}
            check::<$type>();
        };
    )*};
}

/// The order is checked too, since a program can cast a variant to its number.
macro_rules! variants {
    ($($type:ident: $($variant:ident),*;)*) => {$(
        const _: () = {
            enum Released { $($variant),* }
            $(assert!($type::$variant as isize == Released::$variant as isize);)*
        };
    )*};
}

macro_rules! fields {
    ($type:ty { $($field:ident: $field_type:ty),* }) => {
        $(const _: fn(&mut $type) -> &mut $field_type = |value| &mut value.$field;)*
    };
}

macro_rules! functions {
    ($($function:path: $signature:ty;)*) => { $(const _: $signature = $function;)* };
}

traits! {
    Action: Copy, Eq, Hash, Display;
    ChipInfo: Clone, Eq;
    ChipSpec: Clone, PartialEq;
    Decode: Copy, Eq, Hash;
    Error: Clone, Display, std::error::Error;
    ErrorKind: Copy, Eq, Hash;
    Features: Copy, Eq;
    KeyEvent: Copy, Eq;
    NumberStyle: Copy, Default, Eq;
    Panel: ;
    Scroll: Copy, Default, Eq;
    Spec: Clone, PartialEq, Display, std::str::FromStr;
    TextStyle: Copy, Default, Eq;
}

variants! {
    Action: Release, Press, Repeat, Click, DoubleClick, Hold;
    Decode: Bcd, Hex, Raw7289, Alpha, Raw;
    ErrorKind: Argument, Spec, NoDevice, Permission, Busy, NoReply, Io, Unsupported, Range, Text,
        Interrupted, Internal;
    Scroll: Once, Wait, Loop;
}

fields! { ChipInfo { name: &'static str, address: Option<u8>, digits: usize } }
fields! { Features { release: bool, brightness: bool, blink_time: bool, function_keys: bool } }
fields! { KeyEvent { time: Duration, chip: usize, key: u8, action: Action } }
fields! { KeyEvent { repeat: u32, modifiers: u8, lost: u32 } }

functions! {
    zlg::printable: fn(&str) -> String;
    ChipSpec::address: fn(&ChipSpec) -> Option<u8>;
    ChipSpec::is_simulated_in_process: fn(&ChipSpec) -> bool;
    ChipSpec::key_name: fn(&ChipSpec, u8) -> Option<&str>;
    ChipSpec::key_numbers: fn(&ChipSpec) -> RangeInclusive<u8>;
    ChipSpec::name: fn(&ChipSpec) -> &'static str;
    ChipSpec::reports_release: fn(&ChipSpec, u8) -> bool;
    ChipSpec::sim_socket: fn(&ChipSpec) -> Option<&Path>;
    ChipSpec::text: fn(&ChipSpec) -> &str;
    Error::kind: fn(&Error) -> ErrorKind;
    Error::raw_os_error: fn(&Error) -> Option<i32>;
    NumberStyle::decimals: fn(NumberStyle, Option<usize>) -> NumberStyle;
    NumberStyle::hex: fn(NumberStyle, bool) -> NumberStyle;
    NumberStyle::new: fn() -> NumberStyle;
    NumberStyle::zero_pad: fn(NumberStyle, bool) -> NumberStyle;
    Panel::begin: fn(&Panel) -> Result<()>;
    Panel::blink_led: fn(&Panel, &str) -> Result<()>;
    Panel::blinks_in_software: fn(&Panel) -> bool;
    Panel::check_text: for<'a> fn(&Panel, &'a [u8]) -> Result<&'a str>;
    Panel::chips: fn(&Panel) -> &[ChipInfo];
    Panel::clear: fn(&Panel) -> Result<()>;
    Panel::command: fn(&Panel, usize, &[u8]) -> Result<()>;
    Panel::commit: fn(&Panel, bool) -> Result<()>;
    Panel::digits: fn(&Panel) -> usize;
    Panel::download: fn(&Panel, Decode, usize, bool, u8) -> Result<()>;
    Panel::features: fn(&Panel) -> Features;
    Panel::from_spec: fn(Spec) -> Result<Panel>;
    Panel::has_notice: fn(&Panel) -> bool;
    Panel::integer: fn(&Panel, usize, usize, i64, NumberStyle) -> Result<()>;
    Panel::is_blinking: fn(&Panel, usize) -> Result<bool>;
    Panel::is_scrolling: fn(&Panel) -> bool;
    Panel::key_fd: fn(&Panel) -> Result<BorrowedFd<'_>>;
    Panel::key_name: for<'a> fn(&'a Panel, &KeyEvent) -> Option<&'a str>;
    Panel::matrix_size: fn(&Panel) -> Option<(usize, usize)>;
    Panel::notice: fn(&Panel, &str, Duration, TextStyle) -> Result<()>;
    Panel::number: fn(&Panel, usize, usize, f64, NumberStyle) -> Result<()>;
    Panel::open: fn(&str) -> Result<Panel>;
    Panel::query: fn(&Panel, usize, u8, &mut [u8]) -> Result<()>;
    Panel::read: fn(&Panel, usize, &mut [u8]) -> Result<()>;
    Panel::read_key: fn(&Panel, Option<Duration>) -> Result<Option<KeyEvent>>;
    Panel::read_text: fn(&Panel) -> Result<String>;
    Panel::render: fn(&Panel) -> Result<String>;
    Panel::reset: fn(&Panel) -> Result<()>;
    Panel::rotate: fn(&Panel, i32) -> Result<()>;
    Panel::scroll: fn(&Panel, &str, Duration, Scroll) -> Result<()>;
    Panel::scroll_at: fn(&Panel, usize, usize, &str, Duration, Scroll, TextStyle) -> Result<()>;
    Panel::set_blank: fn(&Panel, usize, usize, bool) -> Result<()>;
    Panel::set_blink: fn(&Panel, usize, usize, bool) -> Result<()>;
    Panel::set_blink_time: fn(&Panel, Duration, Duration) -> Result<()>;
    Panel::set_brightness: fn(&Panel, u8) -> Result<()>;
    Panel::set_gestures: fn(&Panel, Duration, Duration) -> Result<()>;
    Panel::set_glyph: fn(&Panel, char, u32) -> Result<()>;
    Panel::set_led: fn(&Panel, &str, bool) -> Result<()>;
    Panel::set_level: fn(&Panel, &str, f64) -> Result<()>;
    Panel::set_pixels: fn(&Panel, usize, usize, usize, usize, &[u8]) -> Result<()>;
    Panel::set_segment: fn(&Panel, usize, u8, bool) -> Result<()>;
    Panel::shift: fn(&Panel, i32) -> Result<()>;
    Panel::sim_key: fn(&Panel, usize, u8, bool) -> Result<()>;
    Panel::test: fn(&Panel, bool) -> Result<()>;
    Panel::text: fn(&Panel, &str) -> Result<()>;
    Panel::text_at: fn(&Panel, usize, usize, &str, TextStyle) -> Result<()>;
    Panel::write: fn(&Panel, usize, &[u8]) -> Result<()>;
    Spec::chips: fn(&Spec) -> &[ChipSpec];
    Spec::configured: fn() -> Result<Option<Spec>>;
    Spec::parse: fn(&str) -> Result<Spec>;
    Spec::resolve: fn(&str) -> Result<Spec>;
    TextStyle::clip: fn(TextStyle, bool) -> TextStyle;
    TextStyle::lenient: fn(TextStyle, bool) -> TextStyle;
    TextStyle::new: fn() -> TextStyle;
    TextStyle::right: fn(TextStyle, bool) -> TextStyle;
}

// The types that these two return have no name, so only their traits can be checked.
const _: fn() -> Box<dyn Iterator<Item = &'static str> + Send + Sync + Unpin> =
    || Box::new(zlg::chip_names());
const _: fn(&ChipSpec) -> Box<dyn Iterator<Item = &str> + Send + Sync + Unpin + '_> =
    |chip| Box::new(chip.led_names());

const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |result| result;
const _: fn(Result<u8, i8>) -> std::result::Result<u8, i8> = |result| result;
const _: [(); 4096] = [(); zlg::TEXT_LIMIT];

// Version 1.2.0 added these.
functions! {
    Panel::flush: fn(&Panel) -> Result<()>;
    Panel::is_key_down: fn(&Panel, usize, u8) -> Result<bool>;
    Panel::number_text: fn(&Panel, usize, usize, &str, NumberStyle) -> Result<()>;
    TextStyle::restart: fn(TextStyle, bool) -> TextStyle;
    Panel::scroll_id: fn(&Panel, usize) -> Result<Option<u64>>;
    Spec::simulated: fn(Spec) -> Spec;
}
const _: fn(&Panel) -> Result<u8> = |panel| panel.batch(true, |_: &Panel| Ok(0));
const _: fn(&Panel) -> Option<Result<KeyEvent>> = |panel| panel.keys().next();
