use tempfile::TempDir;
use vt100::Color;

use crate::rig::{Sim, pixel};

/// `21.5°`
const READING: [u8; 4] = [0x5b, 0x86, 0x6d, 0x63];

#[test]
fn each_chip_shows_its_clients_text() {
    let mut sim = Sim::start("");
    for chip in zlg::chip_names() {
        let panel = sim.open(chip);
        let digits = panel.digits();
        panel.text("21.5°").unwrap();
        drop(panel);
        let screen = sim.wait_for_text(&format!("{} simulator", chip.to_uppercase()));
        assert!(!screen.contains("violation"), "{screen}");
        sim.wait_for_digits(&[&READING[..], &vec![0; digits - 4]].concat());
    }
}

#[test]
fn a_client_that_knows_the_wiring_is_shown_right() {
    for chip in [
        "zlg7290,order=2:0:3:1,segments=gfedcbpa",
        "fzh216,digits=4,anode",
    ] {
        let mut sim = Sim::start(&format!("{chip},sim"));
        sim.open(chip).text("21.5°").unwrap();
        sim.wait_for_digits(&READING);
    }
}

#[test]
fn a_client_that_does_not_is_shown_as_the_board_would() {
    let mut sim = Sim::start("zlg7290,i2c=1,order=3:2:1:0");
    sim.open("zlg7290,digits=4").text("21.5°").unwrap();
    sim.wait_for_digits(&[0x63, 0x6d, 0x86, 0x5b]);
}

#[test]
fn a_digit_blinks_on_after_its_client_has_left() {
    let mut sim = Sim::start("");
    let panel = sim.open("zlg7289b,digits=2");
    panel
        .text("11")
        .and_then(|()| panel.set_blink(1, 1, true))
        .unwrap();
    drop(panel);
    for second in [0x06, 0x00, 0x06] {
        sim.wait_for_digits(&[0x06, second]);
    }
}

#[test]
fn brightness_changes_the_red() {
    let mut sim = Sim::start("");
    let panel = sim.open("fzh216");
    panel.text("88888888").unwrap();
    for (percent, red) in [(100, 196), (1, 88)] {
        panel.set_brightness(percent).unwrap();
        sim.wait_for(|screen| (0..80).find(|&x| pixel(screen, x, 10) == Some(red)));
    }
}

#[test]
fn a_lone_led_is_a_lamp_with_its_name() {
    let mut sim = Sim::start("");
    let panel = sim.open("zlg7290,digits=4,led.wifi=4.a");
    sim.wait_for_text("○ wifi");
    panel.set_led("wifi", true).unwrap();
    sim.wait_for_text("● wifi");
}

#[test]
fn frames_are_put_into_words() {
    let mut sim = Sim::start("");
    sim.open("zlg72128")
        .command(0, &[0x07, 0x11, 0x36])
        .unwrap();
    sim.wait_for_text("07 11 36  digit 3: g on");
}

#[test]
fn idle_polls_leave_the_frames_in_sight() {
    let mut sim = Sim::start("");
    let panel = sim.open("zlg7289b,refresh=off");
    panel.command(0, &[0xa3]).unwrap();
    (0..50).for_each(|_| panel.query(0, 0x15, &mut [0]).unwrap());
    drop(panel);
    let screen = sim.wait_for_text(" left");
    assert!(screen.contains("rotate up"), "{screen}");
    assert_eq!(screen.matches("no key").count(), 1);
}

#[test]
fn a_second_press_of_one_key_is_listed_too() {
    let mut sim = Sim::start("");
    let panel = sim.open("zlg7290");
    panel.key_fd().unwrap();
    for presses in 1..=2 {
        sim.type_in("7");
        sim.wait_for(|screen| {
            let all = screen.contents();
            let since_last = all.rsplit("key 7").next()?;
            (all.matches("key 7").count() == presses && since_last.contains("no key")).then_some(())
        });
    }
}

#[test]
fn the_spec_to_open_is_on_the_screen() {
    let mut sim = Sim::start("zlg7290,i2c=1,flip");
    let spec = sim.spec("zlg7290,flip");
    sim.resize(300, 24);
    assert!(sim.wait_for_text(&spec).contains("waiting for a program"));
}

#[test]
fn it_follows_the_terminals_size() {
    let mut sim = Sim::start("");
    sim.open("zlg7289b,digits=4").text("21.5°").unwrap();
    sim.resize(24, 5);
    sim.wait_for_text("Enlarge the terminal");
    sim.resize(50, 30);
    sim.wait_for(|screen| {
        screen
            .rows(0, 50)
            .last()
            .filter(|row| row.contains("q quit"))
    });
    sim.wait_for_digits(&READING);
}

#[test]
fn no_color_draws_in_blocks_alone() {
    let mut sim = Sim::start_in(TempDir::new().unwrap(), &[("NO_COLOR", "1")]);
    sim.open("zlg7289b").text("8").unwrap();
    sim.wait_for_text("█    █");
    let screen = sim.wait_for(|screen| Some(screen.clone()));
    for cell in (0..24 * 80).map(|n| screen.cell(n / 80, n % 80).unwrap()) {
        assert_eq!([cell.fgcolor(), cell.bgcolor()], [Color::Default; 2]);
    }
}

#[test]
fn a_leds_name_cannot_steer_the_terminal() {
    let mut sim = Sim::start("zlg7290,sim,digits=4,led.a\u{202e}=4.a");
    sim.wait_for_text(r"○ a\u{202e}");
}

/// The lit pixels, cut down to the rectangle that holds them.
fn lit_pixels(screen: &vt100::Screen) -> Option<String> {
    let all = (0..48).flat_map(|y| (0..80).map(move |x| (x, y)));
    let lit = Vec::from_iter(all.filter(|&(x, y)| pixel(screen, x, y) == Some(196)));
    let xs = lit.iter().map(|it| it.0).min()?..=lit.iter().map(|it| it.0).max()?;
    let mark = |x, y| if lit.contains(&(x, y)) { '#' } else { '.' };
    let row = |y| String::from_iter(xs.clone().map(|x| mark(x, y)));
    Some(Vec::from_iter((lit.first()?.1..=lit.last()?.1).map(row)).join(" "))
}

#[test]
fn an_alphanumeric_digit_has_diagonals_and_halves() {
    let mut sim = Sim::start("");
    let panel = sim.open("fzh216,segments=16,digits=16");
    // These are a2, h and m.
    for segment in [15, 9, 13] {
        panel.set_segment(15, segment, true).unwrap();
    }
    let wanted = "#..#### .#..... ..#.... ..#.... ...#... ...#... ...#... ...#... ...#...";
    sim.wait_for(|screen| lit_pixels(screen).filter(|lit| lit == wanted));
}

#[test]
fn a_large_matrix_has_square_pixels_and_leaves_room_for_the_keys() {
    let mut sim = Sim::start("");
    let panel = sim.open("fzh216,matrix=16x16,rotate=90");
    panel.set_pixels(13, 14, 3, 2, &[1, 1, 1, 1, 0, 0]).unwrap();
    sim.wait_for(|screen| lit_pixels(screen).filter(|lit| lit == "### #.."));
    assert!(sim.wait_for_text(": LED data").contains("Keys"));
}

#[test]
fn a_small_matrix_has_round_dots() {
    let mut sim = Sim::start_in(TempDir::new().unwrap(), &[("NO_COLOR", "1")]);
    let panel = sim.open("zlg7290,matrix=8x8,mirror");
    panel.set_pixels(0, 7, 3, 1, &[1, 0, 1]).unwrap();
    sim.wait_for_text("● · ● · · · · ·");
}
