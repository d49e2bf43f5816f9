#![no_main]
// Only the parser of these modules is used here.
#![allow(dead_code)]

#[path = "../../../cli/src/args"]
mod args {
    pub mod request;
    pub mod usage;
    pub mod values;
}
#[path = "../../../cli/src/protocol/wire.rs"]
mod wire;

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

use args::request::Request;
use args::values::LedChange;
use wire::Line;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match wire::parse(bytes) {
        Ok(Line::Request(Request::Keys(keys))) => assert!(!keys.uinput && keys.keymap.is_none()),
        Ok(Line::Request(Request::Led(led))) => {
            if let LedChange::Level(share) = led.state {
                assert!((0.0..=1.0).contains(&share));
            }
        }
        Ok(_) => {}
        Err(error) => assert!(!error.is_empty() && !error.contains(char::is_control)),
    }
    check_text_stays_text(OsStr::from_bytes(bytes));
});

/// Whatever a client quotes arrives as it was, and never as an option or a second request.
fn check_text_stays_text(text: &OsStr) {
    let Some(line) = wire::line(&["text".into(), "--".into(), text.into()]) else {
        return assert!(text.as_bytes().contains(&b'\n'));
    };
    assert!(!line.contains(&b'\n'));
    match wire::parse(&line) {
        Ok(Line::Request(Request::Text(parsed))) => assert_eq!(parsed.value, text),
        other => panic!("{text:?} is no longer text: {:?}", other.err()),
    }
}
