//! `wiring` in a pseudo-terminal, answered from what is really lit.

use std::fs;

use crate::rig::*;

/// A chip with a display soldered to it. This knows nothing of the library's layout.
struct Display {
    board: Board,
    /// The address of each digit, from the user's left.
    digits: Vec<usize>,
    /// What the user sees of each output, as the answer to give: `t` and `n` too.
    outputs: &'static str,
}

impl Display {
    fn new(chip: &str, digits: &[usize], outputs: &'static str) -> Self {
        let (board, digits) = (Board::new(chip), digits.to_vec());
        Self {
            board,
            digits,
            outputs,
        }
    }

    /// The letters of the segments that are lit, for each digit.
    fn seen(&self) -> Vec<String> {
        let lit = self.board.chip.view().lit();
        let is_lit = |address: usize, output: usize| {
            let (address, bit) = match self.board.spec.contains("anode") {
                true => (address / 8 * 16 + output, address % 8),
                false => (address, output),
            };
            lit[address] >> bit & 1 != 0
        };
        let letters = |&address: &usize| {
            let wired = |letter: &char| self.outputs.find(*letter);
            let lit = |letter: &char| wired(letter).is_some_and(|it| is_lit(address, it));
            "abcdefgpt".chars().filter(lit).collect()
        };
        self.digits.iter().map(letters).collect()
    }

    /// Whether it shows these digits. Upside down, a decimal point is its right neighbour's.
    fn shows(&self, text: &str) -> bool {
        let mut wanted = vec![String::new(); self.digits.len() + 1];
        for (position, byte) in segments(text, self.digits.len()).iter().enumerate() {
            let lit = (0..8)
                .zip("abcdefgp".chars())
                .filter(|(bit, _)| byte >> bit & 1 != 0);
            for (_, letter) in lit {
                match letter {
                    'p' if self.outputs.contains('t') => wanted[position + 1].push('t'),
                    _ if self.outputs.contains(letter) => wanted[position].push(letter),
                    _ => {}
                }
            }
        }
        let sorted = |letters: &String| std::collections::BTreeSet::from_iter(letters.chars());
        let seen = self.seen();
        seen.iter()
            .zip(&wanted)
            .all(|(seen, wanted)| sorted(seen) == sorted(wanted))
    }
}

/// What an attentive user answers, who has `displays` side by side.
fn answer(displays: &[&Display], prompt: &str) -> String {
    let seen = Vec::from_iter(displays.iter().flat_map(|display| display.seen()));
    let first_lit = seen.iter().position(|letters| !letters.is_empty());
    match (prompt.rsplit('\n').next().unwrap(), first_lit) {
        (words, _) if words.starts_with("How many") => seen.len().to_string(),
        (words, _) if words.starts_with("Does it read") => {
            let sample = words.split(' ').nth(3).unwrap();
            let is_right = displays.len() > 1 || displays[0].shows(sample);
            if is_right { "y" } else { "n" }.into()
        }
        (words, _) if words.ends_with("(y or n)? ") => "n".into(),
        (_, None) => "n".into(),
        (words, Some(at)) if words.starts_with("Which digit") => (at + 1).to_string(),
        (words, Some(at)) if words.starts_with("Which segment") => seen[at].clone(),
        _ => panic!("{prompt}"),
    }
}

/// Gives the `first` answers, then true ones, and returns the line that is printed.
fn survey(spec: &str, displays: &[&Display], first: &[&str]) -> String {
    let mut terminal = Terminal::start(zlgctl(&["-p", spec, "wiring"]));
    let mut first = first.iter().map(|answer| answer.to_string());
    for _ in 0..200 {
        let is_last = |text: &str| text.contains("default = ") && text.ends_with('\n');
        let text = terminal.read_until(|text| text.ends_with("? ") || is_last(text));
        if is_last(&text) {
            assert!(terminal.process.status().success());
            return text.lines().last().unwrap().into();
        }
        let reply = first.next().unwrap_or_else(|| answer(displays, &text));
        terminal.type_in(&format!("{reply}\n"));
    }
    panic!("the questions do not end");
}

/// The printed line must have these wiring options, and as a zlg.conf drive the display rightly.
#[track_caller]
fn finds(display: &Display, first: &[&str], options: &str) {
    let line = survey(&display.board.spec, &[display], first);
    assert_eq!(line.split_once("/socket").unwrap().1, options);
    let text = if display.outputs.contains('n') {
        "7F2"
    } else {
        "7.F2"
    };
    let (config, mut command) = (display.board.path("conf"), zlgctl(&["text", text]));
    fs::write(&config, line).unwrap();
    command.env("ZLG_CONFIG", config);
    finish(command, "").success();
    assert!(display.shows(text), "{:?}", display.seen());
}

#[test]
fn the_datasheets_wiring_needs_no_option() {
    finds(
        &Display::new("zlg7290", &[0, 1, 2, 3, 4, 5, 6, 7], "abcdefgp"),
        &[],
        "",
    );
}

#[test]
fn it_finds_reversed_and_unfitted_digits() {
    let display = Display::new("zlg7289a", &[3, 2, 1, 0], "abcdefgp");
    finds(&display, &[], ",digits=4,order=reverse");
}

#[test]
fn it_finds_a_scrambled_board_on_every_chip() {
    for chip in zlg::chip_names().chain(["fzh216,anode"]) {
        let display = Display::new(chip, &[5, 1, 7, 2], "gpbadcfe");
        finds(&display, &[], ",order=5:1:7:2,segments=gpbadcfe");
    }
}

#[test]
fn it_finds_a_board_that_is_upside_down() {
    let display = Display::new("zlg72128", &[3, 2, 1, 0], "defabcgt");
    finds(&display, &[], ",digits=4,flip");
}

#[test]
fn it_finds_one_that_is_upside_down_and_scrambled() {
    let display = Display::new("zlg7290", &[2, 6, 0], "tgacbfde");
    finds(&display, &[], ",order=0:6:2,segments=pgdfecab,flip");
}

#[test]
fn it_copes_with_digits_that_have_no_point() {
    let display = Display::new("zlg7290", &[0, 1, 2], "ngfedcba");
    finds(&display, &[], ",digits=3,segments=-gfedcba");
}

#[test]
fn it_finds_digits_on_every_bank_of_an_fzh216() {
    finds(
        &Display::new("fzh216", &[33, 17, 1], "abcdefgp"),
        &[],
        ",order=33:17:1",
    );
}

#[test]
fn a_wrong_answer_can_be_taken_back() {
    let display = Display::new("zlg7290", &[0, 1, 2], "abcdefgp");
    finds(&display, &["u", "5", "U", "3", "2", "undo"], ",digits=3");
}

#[test]
fn nonsense_and_a_repeated_answer_are_asked_again() {
    let display = Display::new("zlg7290", &[0, 1, 2], "abcdefgp");
    let answers = ["", "99", "3", "4", "1", "1", "2", "3", "z", "a", "a"];
    finds(&display, &answers, ",digits=3");
}

#[test]
fn a_sample_that_looks_wrong_starts_it_again() {
    let display = Display::new("zlg7290", &[0, 1, 2], "abcdefgp");
    finds(&display, &["3", "3", "2", "1"], ",digits=3");
}

#[test]
fn it_keeps_other_options_and_replaces_the_given_wiring() {
    let given = "zlg7289b, Digits=2,crystal=4,flip,led.wifi=7.a,segments=pgfedcba";
    let display = Display::new(given, &[0, 1, 2], "abcdefgp");
    let socket = display.board.path("socket");
    let expected = format!(
        "zlg7289b,crystal=4,led.wifi=7.a,sim={},digits=3",
        socket.display()
    );
    let line = survey(&display.board.spec, &[&display], &[]);
    assert_eq!(line, format!("default = {expected}"));
}

#[test]
fn chips_are_put_in_their_order_from_the_left() {
    let left = Display::new("zlg7290", &[0, 1], "abcdefgp");
    let right = Display::new("fzh216", &[4, 2], "bacdefgp");
    let (first, second) = (&left.board.spec, &right.board.spec);
    let line = survey(&format!("{second} + {first}"), &[&left, &right], &[]);
    let expected = format!("default = {first},digits=2 + {second},order=4:2,segments=bacdefgp");
    assert_eq!(line, expected);
}

#[test]
fn a_named_panel_keeps_its_name_and_a_hash_in_its_path() {
    let board = Board::new("zlg7290");
    let (config, socket) = (board.path("conf"), board.path("a #1"));
    std::os::unix::fs::symlink(board.path("socket"), &socket).unwrap();
    let spec = format!("zlg7290,sim={}", socket.display());
    fs::write(&config, format!("front = '{spec}'")).unwrap();
    let mut command = zlgctl(&["-p", "front", "wiring"]);
    command.env("ZLG_CONFIG", config);
    let done = finish(command, "1\n1\na\nb\nc\nd\ne\nf\ng\np\ny\n").success();
    done.stdout(format!("front = \"{spec},digits=1\"\n"));
}

#[test]
fn a_panel_that_the_environment_names_keeps_its_name() {
    let config = tempfile::NamedTempFile::new().unwrap();
    fs::write(&config, "default = sim\nfront = zlg7290,sim").unwrap();
    let mut command = zlgctl(&["wiring"]);
    command.env("ZLG_CONFIG", config.path());
    command.env("ZLG_PANEL", "front");
    let done = finish(command, "1\n1\na\nb\nc\nd\ne\nf\ng\np\ny\n").success();
    done.stdout("front = zlg7290,sim,digits=1\n")
        .says("in place of any other for `front`");
}

#[test]
fn a_digit_that_never_lights_is_named() {
    let answers = format!("2\n1\n{}q\n", "n\n".repeat(7));
    let done = finish(zlgctl(&["-p", "sim", "wiring"]), answers);
    done.code(1).stdout("").says("Nothing lit digit 2");
}

#[test]
fn the_end_of_input_prints_no_spec() {
    let done = finish(zlgctl(&["-p", "sim", "wiring"]), "4\n1\n");
    done.code(1).stdout("").says("the input ended");
}

#[test]
fn the_printed_line_cannot_steer_the_terminal() {
    let display = Display::new("zlg7290", &[0, 1], "abcdefgp");
    let link = display.board.path("a\u{202e}b");
    std::os::unix::fs::symlink(display.board.path("socket"), &link).unwrap();
    let line = survey(&format!("zlg7290,sim={}", link.display()), &[&display], &[]);
    assert!(line.contains(r"/a\u{202e}b"), "{line:?}");
}

/// Pipes in the answers, which spaces separate.
fn piped(spec: &str, answers: &str) -> assert_cmd::assert::Assert {
    finish(zlgctl(&["-p", spec, "wiring"]), answers.replace(' ', "\n")).success()
}

#[test]
fn it_finds_a_clock_modules_colon_and_a_bar() {
    let answers = "4 1 2 3 4 a b c d e f g n y y n colon 9 2 n n y a,flip bar x u bar alarm d";
    let found =
        "sim,digits=4,segments=abcdefg-,led.colon=1.p,colons=2,led.bar=4.a:4.b,led.alarm=4.c";
    piped("sim", answers).stdout(format!("default = {found}\n"));
    piped(found, "4 1 2 3 4 a b c d e f g n y").prints("led.colon=1.p,colons=2");
}

#[test]
fn colons_are_named_from_the_left_and_two_dots_are_one() {
    let answers = "6 1 2 3 4 5 6 a b c d e f g p y y : 4 : 2 : 5 2 d";
    piped("sim", answers)
        .says("two colons at most")
        .prints("led.colon=1.p:2.p,led.colon2=0.p,colons=2:4\n");
}

#[test]
fn single_segments_mean_a_common_anode() {
    let answers = "2 s 1 2 a b c d e f g p y";
    piped("fzh216,sim", answers).stdout("default = fzh216,sim,anode,digits=2\n");
    piped("zlg7290,sim", answers).says("only common-cathode");
}

#[test]
fn a_board_may_have_no_digits() {
    let done = piped("zlg7290,i2c=1,sim,key.up=3", "0 y y run d");
    done.stdout("default = zlg7290,i2c=1,sim,key.up=3,digits=0,led.run=0.a\n");
}

#[test]
fn a_key_is_named_by_pressing_it() {
    let board = Board::new("zlg7289b,key.old=5");
    let mut running = board.start(&["wiring"]);
    running.feed("0\nn\ny\n");
    running.wait_for_warning("Which key is next");
    board.wait_for_reader();
    board.chip.key(5, true);
    running.wait_for_warning("name of key 5");
    running.feed("a+b\nSet\n\n");
    running.wait_for_output("/socket,digits=0,key.set=5\n");
    assert!(!running.output().contains("key.old"));
}
