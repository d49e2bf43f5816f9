#![no_main]

use std::path::Path;

use zlg::tooling::service::config;
use zlg::{ErrorKind, Result};
use zlg_fuzz::{check_error, check_spec};

/// More would only slow the fuzzer down.
const PANELS: usize = 4;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match config::parse(bytes, Path::new("zlg.conf")) {
        Ok(config) => {
            for name in config.names().take(PANELS).chain(["default".into()]) {
                check_spec(config.panel(&name));
            }
        }
        Err(error) => check_error(&error, &[ErrorKind::Spec]),
    }
    if let Ok(text) = std::str::from_utf8(bytes) {
        check_saved_on_windows(text);
    }
});

/// UTF-16 with CRLF gives the same panels, and the same errors on the same lines.
fn check_saved_on_windows(text: &str) {
    let unix = format!("\u{feff}{}", text.replace('\r', ""));
    let windows = unix.replace('\n', "\r\n");
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let (unix, windows) = (panels(unix.as_bytes()), panels(&utf16));
    assert_eq!(format!("{unix:?}"), format!("{windows:?}"));
}

fn panels(bytes: &[u8]) -> Result<Vec<String>> {
    let config = config::parse(bytes, Path::new("zlg.conf"))?;
    let panels = config.names().take(PANELS).map(|name| config.panel(&name));
    Ok(panels.map(|panel| format!("{panel:?}")).collect())
}
