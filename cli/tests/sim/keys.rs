use std::time::Duration;

use zlg::Action::{self, Press, Release, Repeat};
use zlg::Panel;

use crate::rig::{PATIENCE, Sim, eventually};

const LEFT: u8 = 0;
const RIGHT: u8 = 2;

fn watching(chip: &str) -> (Sim, Panel) {
    let mut sim = Sim::start("");
    let panel = sim.open(chip);
    assert_eq!(panel.read_key(Some(Duration::ZERO)).unwrap(), None);
    sim.wait_for_text("no key");
    (sim, panel)
}

fn next(panel: &Panel) -> (u8, Action) {
    let event = panel.read_key(Some(PATIENCE)).unwrap().expect("a key");
    (event.key, event.action)
}

#[test]
fn a_typed_key_reaches_a_client_of_each_chip() {
    for chip in zlg::chip_names() {
        let (mut sim, panel) = watching(chip);
        // A client that a busy machine starves for a whole tap misses it, as on a board.
        let event = eventually(|| {
            sim.type_in("c");
            panel
                .read_key(Some(Duration::from_secs(2)))
                .unwrap()
                .ok_or("no key")
        });
        assert_eq!((event.key, event.action), (12, Press), "{chip}");
    }
}

#[test]
fn the_mouse_holds_a_key_until_it_lets_go() {
    let (mut sim, panel) = watching("zlg7289b,repeat=300/100");
    sim.mouse("63 ]", LEFT, 'M');
    assert_eq!([next(&panel), next(&panel)], [(63, Press), (63, Repeat)]);
    sim.mouse("63 ]", LEFT, 'm');
    let mut events = std::iter::repeat_with(|| next(&panel)).take(300);
    assert_eq!(events.find(|event| event.1 != Repeat), Some((63, Release)));
}

#[test]
fn right_clicks_hold_two_keys_at_once() {
    let (mut sim, panel) = watching("fzh216,repeat=off");
    for (label, event) in [
        ("18 i", (18, Press)),
        ("19 j", (19, Press)),
        ("18 i", (18, Release)),
    ] {
        sim.mouse(label, RIGHT, 'M');
        sim.mouse(label, RIGHT, 'm');
        assert_eq!(next(&panel), event);
    }
}

#[test]
fn a_function_key_latches_and_modifies_the_next() {
    let (mut sim, panel) = watching("zlg72128");
    sim.mouse("F1 r", LEFT, 'M');
    sim.mouse("F1 r", LEFT, 'm');
    assert_eq!(next(&panel), (26, Press));
    sim.type_in("7");
    let event = panel.read_key(Some(PATIENCE)).unwrap().unwrap();
    assert_eq!((event.key, event.modifiers), (7, 0b10));
}
