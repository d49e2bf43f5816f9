//! The commands on alphanumeric digits and dot matrices.

use crate::rig::*;

/// Runs `wiring` with the answers of `user`, who sees the chip's lit memory and the question.
fn survey(chip: &str, user: impl Fn(&[u8], &str) -> String) -> String {
    let board = Board::new(chip);
    let mut terminal = Terminal::start(board.zlgctl(&["wiring"]));
    for _ in 0..100 {
        let is_last = |text: &str| text.contains("default = ") && text.ends_with('\n');
        let text = terminal.read_until(|text| text.ends_with("? ") || is_last(text));
        if is_last(&text) {
            return text.rsplit_once("/socket").unwrap().1.trim().into();
        }
        let answer = match text.rsplit('\n').next().unwrap() {
            question if question.ends_with("(y or n)? ") => "n".into(),
            question if question.ends_with("start again)? ") => "y".into(),
            question => user(&board.chip.view().lit(), question),
        };
        terminal.type_in(&format!("{answer}\n"));
    }
    panic!("the questions do not end");
}

/// An FZH216 with a digit on each of `grids`, and SEG1 onward lighting what `outputs` names.
fn alphanumeric(chip: &str, grids: &[usize], outputs: &str) -> String {
    survey(chip, |ram, question| {
        let is_lit = |grid: usize, seg: usize| match chip.contains("anode") {
            true => ram[grid / 8 * 16 + seg] >> (grid % 8) & 1 == 1,
            false => ram[seg / 8 * 16 + grid] >> (seg % 8) & 1 == 1,
        };
        let seen = |grid| {
            let names = outputs.split(':').enumerate();
            let lit = names.filter(|&(seg, name)| name != "-" && is_lit(grid, seg));
            Vec::from_iter(lit.map(|(_, name)| name)).join(" ")
        };
        let lit = Vec::from_iter((1..).zip(grids).filter(|it| !seen(*it.1).is_empty()));
        match (question.split(' ').nth(1).unwrap(), &lit[..]) {
            ("many", _) => lit.len().to_string(),
            ("digit", []) => "n".into(),
            ("digit", [(place, _)]) => place.to_string(),
            ("segment", []) => "-".into(),
            ("segment", [(_, grid), ..]) => seen(**grid),
            _ => panic!("{question} {lit:?}"),
        }
    })
}

#[test]
fn wiring_finds_the_usual_alphanumeric_orders() {
    let fourteen = "a:b:c:d:e:f:g1:g2:h:j:k:l:m:n:p";
    for chip in ["fzh216,segments=14", "fzh216,anode,segments=14"] {
        assert_eq!(
            alphanumeric(chip, &[0, 9], fourteen),
            ",order=0:9,segments=14"
        );
    }
    let sixteen = "a1:a2:b:c:d1:d2:e:f:g1:g2:h:j:k:l:m:n:p";
    let found = alphanumeric("fzh216,segments=16", &[0, 1], sixteen);
    assert_eq!(found, ",digits=2,segments=16");
}

#[test]
fn wiring_finds_scrambled_segments_on_the_highest_outputs() {
    let outputs = "-:-:-:-:-:-:-:-:n:m:l:k:j:h:-:g2:g1:f:e:d:c:b:a";
    let found = alphanumeric("fzh216,segments=14", &[2, 0], outputs);
    assert_eq!(found, format!(",order=2:0,segments={outputs}"));
}

#[test]
fn wiring_finds_alphanumeric_digits_that_are_upside_down() {
    let seen = "d2:d1:e:f:a2:a1:b:c:g2:g1:n:m:l:k:j:h:t";
    let found = alphanumeric("fzh216,segments=16", &[1, 0], seen);
    assert_eq!(found, ",digits=2,segments=16,flip");
}

/// Where the user sees the LED of a column and row, on a matrix of 8 by 4.
type Mounted = fn(usize, usize) -> (usize, usize);

#[test]
fn wiring_finds_every_mounting_of_a_matrix_whatever_was_given() {
    let mountings: [(&str, Mounted); 8] = [
        ("", |x, y| (x, y)),
        (",rotate=90", |x, y| (y, 7 - x)),
        (",rotate=180", |x, y| (7 - x, 3 - y)),
        (",rotate=270", |x, y| (3 - y, x)),
        (",mirror", |x, y| (7 - x, y)),
        (",rotate=90,mirror", |x, y| (y, x)),
        (",rotate=180,mirror", |x, y| (x, 3 - y)),
        (",rotate=270,mirror", |x, y| (3 - y, 7 - x)),
    ];
    for given in [
        "zlg7290,matrix=8x4",
        "zlg7290,matrix=8x4,rotate=90,mirror,flip",
    ] {
        for (options, mounted) in mountings {
            let found = survey(given, |ram, _| {
                let lit = (0..32).filter(|at| ram[at / 8] >> (at % 8) & 1 == 1);
                match Vec::from_iter(lit.map(|at| mounted(at % 8, at / 8)))[..] {
                    [(x, y)] => ["tl", "tr", "bl", "br"][x.min(1) + 2 * y.min(1)],
                    [(_, first), .., (_, last)] if first == last => "a",
                    _ => "d",
                }
                .into()
            });
            assert_eq!(found, options, "{given}");
        }
    }
}

fn piped(spec: &str, answers: &str) -> assert_cmd::assert::Assert {
    finish(zlgctl(&["-p", spec, "wiring"]), answers.replace(' ', "\n")).success()
}

#[test]
fn wiring_orders_matrices_from_the_left() {
    let given = "zlg7290,sim,matrix=8x8 + fzh216,sim,matrix=16x8";
    piped(given, "2 x tl a 2 1 br a y")
        .stdout("default = fzh216,sim,matrix=16x8,rotate=180 + zlg7290,sim,matrix=8x8\n")
        .says("Answer tl, tr, bl or br")
        .says("an earlier answer");
}

#[test]
fn wiring_looks_for_leds_only_beside_the_pixels_and_segments() {
    piped("zlg7290,sim,matrix=7x8", "tl a y y n colon d")
        .stdout("default = zlg7290,sim,matrix=7x8,led.colon=1.p\n");
    let answers = "1 1 a b c d e f g1 g2 h j k l m n p y y y run d";
    piped("fzh216,sim,segments=14", answers).prints("segments=14,led.run=1.a\n");
}

#[test]
fn display_commands_draw_what_the_library_shows() {
    for spec in ["fzh216,sim,segments=16", "fzh216,sim,matrix=32x7,fold=17"] {
        let panel = zlg::Panel::open(spec).unwrap();
        panel.text("Hi").unwrap();
        run(&["-p", spec, "text", "Hi"])
            .success()
            .stdout(panel.render().unwrap());
        panel.write(0, &[0x7f, 0]).unwrap();
        run(&["-p", spec, "raw", "7f"])
            .success()
            .stdout(panel.render().unwrap());
    }
}

#[test]
fn a_low_matrix_says_why_it_shows_no_characters() {
    let low = "zlg7290,sim,matrix=8x4";
    for command in [
        &["text", "1"][..],
        &["number", "1"],
        &["raw", "1"],
        &["clock"],
    ] {
        let done = run(&[&["-p", low], command].concat());
        done.code(1).says("8x4 pixels are too few for its font");
    }
    run(&["-p", low, "test"])
        .success()
        .stdout("########\n".repeat(4));
    run(&["-p", low, "clear"])
        .success()
        .stdout("........\n".repeat(4));
    run(&["-p", low, "doctor"]).success();
    run(&["-p", low, "selftest"])
        .success()
        .prints("written and read back");
}

#[test]
fn pixels_draws_a_rectangle_and_refuses_a_wrong_one() {
    let pixels = |words: &str| {
        let words = Vec::from_iter(words.split(' '));
        run(&[&["-p", "sim,matrix=4x3", "pixels"], &words[..]].concat())
    };
    pixels("1 1 010 #.#").stdout("....\n..#.\n.#.#\n");
    pixels("0 0 01 011").code(1).says("equally long");
    pixels("3 0 11").code(1).says("do not fit");
    pixels("0 0 012").code(2).says("1 for each lit pixel");
    run(&["pixels", "0", "0", "1"]).code(1).says("not a matrix");
}

#[test]
fn through_the_service_pixels_changes_only_its_own() {
    let (board, _service) = crate::service_rig::served("zlg7290,matrix=8x8,font=small");
    board.run(&["text", "42"]).success();
    let mut wanted = board.digits();
    board.run(&["pixels", "6", "6", "01", "11"]).success();
    (wanted[6], wanted[7]) = (0x80, 0xc0);
    assert_eq!(board.digits(), wanted);
}

#[test]
fn a_clock_and_a_number_for_a_time_work_in_a_font() {
    let (board, _service) = crate::service_rig::served("fzh216,matrix=24x8,font=small");
    let lit = || board.chip.view().lit();
    board.run(&["number", "-21.5"]).success();
    let number = lit();
    // With its seconds, the time would need 27 columns.
    board.run(&["clock"]).success();
    board.run(&["number", "-21.5", "--for", "60"]).success();
    assert_eq!(lit(), number);

    board.run(&["clear"]).success();
    board.run(&["text", "12:34"]).success();
    let (with_colon, mut without) = (lit(), lit());
    without[16..24].iter_mut().for_each(|row| *row &= !1);
    board
        .run(&["clock", "--format", "12:34", "--blink-colon"])
        .success();
    for phase in [without, with_colon] {
        eventually(|| {
            (lit() == phase)
                .then_some(())
                .ok_or("the colon does not blink")
        });
    }
}
