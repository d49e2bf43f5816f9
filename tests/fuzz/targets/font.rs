#![no_main]

use std::sync::Arc;

use zlg::tooling::probe::Internals;
use zlg::tooling::sim::{Motion, Picture, Value, bdf};
use zlg::tooling::wiring::Layout;
use zlg::{ErrorKind, NumberStyle, Spec, TextStyle};
use zlg_fuzz::check_error;

// A font is refused cleanly, or can draw.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let spec = Spec::parse("fzh216,sim,matrix=16x16").unwrap();
    let mut layout = Layout::new(spec.chips().iter().map(|it| (it.chip(), it.wiring())));
    let font = bdf::parse(&mut &bytes[..], &"font");
    if let Err(error) = font.and_then(|font| layout.set_font(Arc::new(font))) {
        return check_error(&error, &[ErrorKind::Spec]);
    }
    let (mut picture, width) = (
        Picture::new(Arc::new(layout.geometry())),
        layout.digits.len(),
    );
    let (text, style) = ("-17.5:A 0é".as_bytes(), TextStyle::new().lenient(true));
    if width == 0 {
        return assert!(picture.text(0, 1, text, style).is_err());
    }
    picture
        .text(0, width, text, style.right(true).clip(true))
        .unwrap();
    picture.content.set_segment(width - 1, 7, false);
    picture.content.shift(1, true);
    let number = (Value::Float(-17.5), NumberStyle::new());
    if let Err(error) = picture
        .content
        .number(0..width, number.0, number.1, &picture.own)
    {
        check_error(&error, &[ErrorKind::Range]);
    }
    let step = std::time::Duration::from_millis(1);
    let scroll = picture.scroll(
        (0, width),
        text,
        style,
        Motion {
            step,
            looping: true,
        },
    );
    picture.start(scroll.unwrap(), step);
    (0..20).for_each(|nth| _ = picture.advance(step * 9 * nth));
    picture.content.read(picture.content.image());
});
