#![no_main]

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use zlg::tooling::probe::Internals;
use zlg::tooling::sim::{Motion, Picture, Value};
use zlg::tooling::wiring::Layout;
use zlg::{ErrorKind, NumberStyle, Spec, TextStyle};
use zlg_fuzz::check_error;

const DASH: u32 = 0x40;
/// What the panel shows before a call.
const STALE: &[u8] = b"8";

/// The first two have every decimal point and no colon.
static LAYOUTS: LazyLock<[Layout; 6]> = LazyLock::new(|| {
    let specs = [
        &["zlg72128,sim"; 16].join("+"),
        "zlg7290,sim",
        "zlg7290,sim,digits=4,led.colon=1.p + zlg7290,sim,digits=4,led.colon=0.p",
        "zlg7290,sim,digits=6,segments=abcdefg,colons=2:4,led.colon=1.p,led.colon2=3.p",
        "zlg7290,sim,flip,led.bar=2.p:3.p",
        "zlg7290,sim,digits=0,led.colon=0 + zlg7290,sim,segments=abcdefg",
    ];
    specs.map(|spec| {
        let spec = Spec::parse(spec).unwrap();
        Layout::new(spec.chips().iter().map(|chip| (chip.chip(), chip.wiring())))
    })
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [low, high, decimals, flags, rest @ ..] = bytes else {
        return;
    };
    let panel = usize::from(high >> 2) % LAYOUTS.len();
    let mut picture = Picture::new(Arc::new(LAYOUTS[panel].geometry()));
    let width = usize::from(u16::from_le_bytes([*low, *high])) % picture.geometry.width() + 1;
    let flag = |bit: u8| flags >> bit & 1 != 0;
    let style = TextStyle::new().lenient(flag(5));
    check_text(
        &mut picture,
        width,
        rest,
        style.right(flag(0)).clip(flag(1)),
    );
    if panel < 2 {
        check_scroll(&mut picture, width, rest, style);
    }
    if let Some(&bits) = rest.first_chunk() {
        let decimals = flag(2).then_some(usize::from(*decimals));
        let style = NumberStyle::new().decimals(decimals).zero_pad(flag(3));
        check_number(
            &mut picture,
            width,
            f64::from_le_bytes(bits),
            style,
            flag(4),
        );
    }
});

fn segments(picture: &Picture) -> Vec<u32> {
    Vec::from_iter((0..picture.geometry.width()).map(|position| picture.content.segments(position)))
}

/// Shows something that a call must replace or leave, and returns its segments.
fn make_stale(picture: &mut Picture) -> Vec<u32> {
    let width = picture.geometry.width();
    picture
        .text(0, width, &STALE.repeat(width), TextStyle::new())
        .unwrap();
    segments(picture)
}

/// Text stays in its field, and changes nothing if it is refused.
fn check_text(picture: &mut Picture, width: usize, line: &[u8], style: TextStyle) {
    let stale = make_stale(picture);
    let Err(error) = picture.text(0, width, line, style) else {
        return assert_eq!(segments(picture)[width..], stale[width..]);
    };
    check_error(
        &error,
        &[ErrorKind::Text, ErrorKind::Range, ErrorKind::Argument],
    );
    assert!(error.kind() != ErrorKind::Range || style != style.clip(true));
    assert!(error.kind() != ErrorKind::Text || style != style.lenient(true));
    assert_eq!(segments(picture), stale);
}

/// A scroll starts as the clipped text, and moves only if the text does not fit.
fn check_scroll(picture: &mut Picture, width: usize, line: &[u8], style: TextStyle) {
    let motion = Motion {
        step: Duration::from_secs(1),
        looping: false,
    };
    let refusal = picture
        .text(0, width, line, style)
        .err()
        .map(|error| error.kind());
    if let Err(error) = picture.scroll((0, width), line, style, motion) {
        return assert_eq!(Some(error.kind()), refusal);
    }
    assert_eq!(
        picture
            .content
            .scrolls
            .is_moving()
            .then_some(ErrorKind::Range),
        refusal
    );
    let start = segments(picture);
    picture.text(0, width, line, style.clip(true)).unwrap();
    assert_eq!(segments(picture), start);
}

/// What is shown reads back as the value, to within half its last place.
fn check_number(picture: &mut Picture, width: usize, value: f64, style: NumberStyle, hex: bool) {
    let stale = make_stale(picture)[0];
    let result =
        picture
            .content
            .number(0..width, Value::Float(value), style.hex(hex), &picture.own);
    let field = &segments(picture)[..width];
    if let Err(error) = result {
        let refused = hex && error.kind() == ErrorKind::Argument;
        assert!(refused || error.kind() == ErrorKind::Range);
        assert_eq!(field, vec![if refused { stale } else { DASH }; width]);
        return assert!(refused || !value.is_finite() || value.abs() >= 0.5);
    }
    let mut digits = field.iter().zip(&picture.geometry.fitted);
    assert!(digits.all(|(lit, fitted)| lit & !fitted == 0));
    let all = picture.content.read(picture.content.image());
    let shown = all[..all.len() - (picture.geometry.width() - width)].trim();
    if hex {
        let digits = shown.chars().map(|digit| digit.to_digit(16).unwrap());
        let read = digits.fold(0.0, |sum, digit| sum * 16.0 + f64::from(digit));
        return assert_eq!(read, value, "{shown}");
    }
    let read: f64 = shown.parse().unwrap();
    let places = shown.split_once('.').map_or(0, |(_, places)| places.len());
    let half: f64 = format!("0.5e-{places}").parse().unwrap();
    // A value that is exactly a `float` may be shown as one.
    let slack = match f64::from(value as f32) == value {
        true => f64::from(f32::EPSILON) * value.abs().max(f32::MIN_POSITIVE.into()),
        false => 2.0 * f64::EPSILON * value.abs().max(f64::MIN_POSITIVE),
    };
    assert!((read - value).abs() <= half + slack, "{value} as {shown}");
    assert_eq!(shown.starts_with('-'), read < 0.0, "{value} as {shown}");
}
