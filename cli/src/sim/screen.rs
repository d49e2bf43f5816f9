//! Sets the scene out on a screen of any size.

use super::canvas::{Area, Canvas, Style, clip, may_be_wide, wrap};
use super::glass::Glass;
use super::light::Light;
use super::scene::{Entry, Scene};

const HELP: [(&str, &str); 4] = [
    ("q", "quit"),
    ("click", "or hold a key"),
    ("right click", "latch it"),
    ("type", "its digit or letter"),
];
const MARGIN: usize = 1;
const NARROWEST_LOG: usize = 24;
const SHORTEST_LOG: usize = 7;
/// The rows between the glass and the keys, and between those and the screen's end.
const ABOVE_KEYS: usize = 2;
const BELOW_KEYS: usize = 2;

pub fn draw(canvas: &mut Canvas, scene: &mut Scene, light: &Light) {
    let top = draw_heading(canvas, scene);
    let (width, height) = (canvas.width, canvas.height().saturating_sub(top));
    // The digits shrink to leave room for the keys, but in the end it is the keys that give way.
    let for_keys = ABOVE_KEYS + scene.keypad.rows().max(SHORTEST_LOG) + BELOW_KEYS;
    let mut heights = height.saturating_sub(for_keys)..=height;
    let Some(glass) = heights.find_map(|height| Glass::fit(&scene.layout, width, height)) else {
        scene.keypad.area = Area::default();
        let advice = format!(
            "{:1$}",
            "Enlarge the terminal",
            width.saturating_sub(MARGIN)
        );
        let row = top.min(canvas.height().saturating_sub(1));
        canvas.text(MARGIN, row, &advice, Style::BOLD);
        return;
    };
    glass.draw(canvas, top, &scene.layout, scene.flip, light);

    let keys = Area {
        left: MARGIN,
        top: top + glass.height() + ABOVE_KEYS,
        width: scene.keypad.fit(width.saturating_sub(MARGIN)),
        height: (height - glass.height()).saturating_sub(ABOVE_KEYS + BELOW_KEYS),
    };
    scene.keypad.area = keys;
    if keys.height == 0 {
        return;
    }
    canvas.text(keys.left, keys.top - 1, "Keys", Style::BOLD);
    scene.keypad.draw(canvas);
    let left = keys.left + keys.width + 1;
    let width = width.saturating_sub(left + MARGIN);
    if width >= NARROWEST_LOG {
        canvas.text(left, keys.top - 1, "Bus", Style::BOLD);
        draw_log(
            canvas,
            Area {
                left,
                width,
                ..keys
            },
            scene,
        );
    }
    draw_help(canvas);
}

/// Returns the first row below it.
fn draw_heading(canvas: &mut Canvas, scene: &Scene) -> usize {
    let name = scene.spec.name().to_uppercase();
    let x = canvas.text(MARGIN, 0, &name, Style::BOLD);
    let x = canvas.text(x, 0, " simulator", Style::PLAIN);
    let (status, style) = match &scene.client {
        Some(client) => (format!("● {client}"), Style::ink(35)),
        None => ("○ waiting for a program".into(), Style::QUIET),
    };
    let start = canvas.width.saturating_sub(status.chars().count() + MARGIN);
    canvas.text(start.max(x + 2), 0, &status, style);

    let x = canvas.text(MARGIN, 1, "Open ", Style::QUIET);
    let lines = spec_lines(&scene.client_spec, canvas.width.saturating_sub(x + MARGIN));
    for (y, line) in (1..).zip(&lines) {
        canvas.text(x, y, line, Style::PLAIN);
    }
    1 + lines.len()
}

/// Breaks after commas where it can, since a spec may have white space there and so can be copied.
fn spec_lines(spec: &str, width: usize) -> Vec<String> {
    let cells = |text: &str| text.chars().count() + text.matches(may_be_wide).count();
    let mut lines: Vec<String> = Vec::new();
    for option in spec.split_inclusive(',') {
        match lines.last_mut() {
            Some(line) if cells(line) + cells(option) <= width => *line += option,
            _ => lines.extend(wrap(option, width)),
        }
    }
    lines
}

fn draw_log(canvas: &mut Canvas, area: Area, scene: &Scene) {
    let bytes_width = (area.width / 12).min(12) * 3;
    let prose = |text, style| {
        let lines = wrap(text, area.width).into_iter();
        lines.map(|line| (line, style, String::new())).collect()
    };
    let latest = scene
        .log
        .iter()
        .skip(scene.log.len().saturating_sub(area.height));
    let lines: Vec<_> = latest
        .flat_map(|entry| match entry {
            Entry::Frame { bytes, words } => {
                let words = clip(words, area.width - bytes_width - 1);
                vec![(clip(bytes, bytes_width), Style::QUIET, words)]
            }
            Entry::Note(text) => prose(text, Style::ink(35)),
            Entry::Warning(text) => prose(text, Style::ink(172)),
        })
        .collect();
    let shown = &lines[lines.len().saturating_sub(area.height)..];
    for (y, (start, style, words)) in (area.top..).zip(shown) {
        canvas.text(area.left, y, start, *style);
        canvas.text(area.left + bytes_width + 1, y, words, Style::PLAIN);
    }
}

fn draw_help(canvas: &mut Canvas) {
    let (mut x, y) = (MARGIN, canvas.height() - 1);
    for (input, effect) in HELP {
        if x + input.len() + effect.len() < canvas.width {
            x = canvas.text(x, y, input, Style::BOLD);
            x = canvas.text(x + 1, y, effect, Style::QUIET) + 3;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use zlg::Spec;
    use zlg::tooling::probe::Internals;
    use zlg::tooling::sim::{Event, Simulator};

    use super::*;

    #[test]
    fn the_lines_of_a_long_spec_are_the_same_spec() {
        let names = String::from_iter((1..30).map(|key| format!(",key.name{key}={key}")));
        let spec = format!("zlg7290{names},sim=/run/zlg.sock");
        let lines = spec_lines(&spec, 40);
        assert!(lines.iter().all(|line| line.len() <= 40));
        let copied = Spec::parse(&lines.join(" \n      ")).unwrap();
        assert_eq!(copied, Spec::parse(&spec).unwrap());
    }

    #[test]
    fn nothing_is_drawn_off_a_screen_of_any_size() {
        for spec in [
            "zlg7290,sim,digits=1,led.a=2.a",
            "fzh216,sim,digits=32",
            "fzh216,sim,segments=16,flip",
            "fzh216,sim,segments=14,digits=16",
            "fzh216,sim,matrix=32x7,fold=17,rotate=90",
            "zlg7290,sim,matrix=1x1",
            "zlg7290,i2c=1,sim,digits=0,led.bar=0:1:2,key.up=1",
        ] {
            let spec = Spec::parse(spec).unwrap().chips()[0].clone();
            let chip = Simulator::new(spec.chip());
            let light = Light::new(chip.view(), Duration::ZERO);
            let mut scene = Scene::new(spec, chip, "/run/zlg.sock");
            scene.apply(&Event::Wrote(&[0x10; 9]));
            scene.apply(&Event::Refused(
                "for a reason that takes more than one line",
            ));
            for size in (0..90)
                .step_by(5)
                .flat_map(|width| (0..30).map(move |height| (width, height)))
            {
                let mut canvas = Canvas::new(size, true);
                draw(&mut canvas, &mut scene, &light);
                let keys = scene.keypad.area;
                assert!(keys.height == 0 || keys.top + keys.height <= canvas.height());
                // A smaller screen has no room even for the heading, or for one row of keys.
                let has_room = size.0 > 41 && size.1 > 5;
                assert!(!has_room || !canvas.has_overflowed, "{size:?}");
            }
        }
    }
}
