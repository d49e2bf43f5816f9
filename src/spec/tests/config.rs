use super::*;

fn panel(text: &str, name: &str) -> Result<Spec> {
    crate::spec::config::parse(text.as_bytes(), Path::new("zlg.conf"))?.panel(name)
}

#[track_caller]
fn assert_told(text: &str, name: &str, words: &str) {
    assert_fails(panel(text, name), ErrorKind::Spec, words);
}

#[test]
fn a_name_is_found_in_any_case() {
    let text = "back = sim\nFront = zlg7290，i2c＝1\n";
    assert_means(panel(text, "fRONT"), "zlg7290,i2c=1");
}

#[test]
fn a_mistake_stops_only_its_own_panel() {
    let text = "a = sim,filp\nb = \"sim\nc = sim\nC = sim\nd =\ngood = sim";
    assert_means(panel(text, "good"), "sim");
    assert_told(text, "a", "zlg.conf:1: unknown option `filp`");
    assert_told(text, "b", "zlg.conf:2: the quote");
    assert_told(text, "c", "zlg.conf:4: `c` is on line 3 already");
    assert_told(text, "d", "zlg.conf:5: the value is missing");
}

#[test]
fn a_spec_that_runs_on_to_a_second_line_is_not_half_read() {
    for rest in [
        "flip",
        "digits=4",
        "led.a=1.a",
        "+ zlg7290,i2c=1",
        "flip,digits=4",
    ] {
        assert_told(&format!("a = sim,\n  {rest}"), "a", "zlg.conf:2: ");
    }
}

#[test]
fn a_panel_may_have_an_options_name() {
    assert_means(panel("order = sim", "order"), "sim");
    for name in ["rest", "brightness", "colons", "key.x"] {
        let text = format!("{name} = 5\n5 = sim");
        assert_means(panel(&text, name), "sim");
        let path = format!("/a {name}=5");
        assert_eq!(
            chip(&format!("sim={path}")).bus,
            Bus::SimSocket(path.into())
        );
    }
}

#[test]
fn a_name_may_stand_for_another() {
    assert_means(
        panel("default = front\nfront = sim,flip", "default"),
        "sim,flip",
    );
}

#[test]
fn a_loop_of_names_is_a_mistake() {
    assert_told(
        "a = a",
        "a",
        "zlg.conf:1: `a` refers to other names in a loop",
    );
    assert_told("a = b\nb = a", "a", "in a loop");
}

#[test]
fn an_unknown_name_gets_the_nearest_or_the_list() {
    let text = "front = sim\nback = frnt";
    assert_told(text, "fornt", "did you mean `front`?");
    assert_told(text, "zlg7209", "did you mean `zlg7290`?");
    assert_told(text, "cellar", "its panels are front, back");
    assert_told(
        text,
        "back",
        "zlg.conf:2: zlg.conf has no panel named `frnt`",
    );
}

#[test]
fn a_hash_in_a_name_survives() {
    for spec in [
        "sim=/tmp/a#1/s",
        "fzh216,cs=CS#,clk=C,dio=D,int=INT# + sim",
        "zlg7290,i2c=1,int=INT#",
    ] {
        for comment in ["", " # note", "\t#note"] {
            assert_means(panel(&format!("a = {spec}{comment}"), "a"), spec);
        }
    }
}

#[test]
fn a_comment_needs_no_space_before_it() {
    for (spec, comment) in [
        ("sim", "#note"),
        ("sim,digits=4", "#note"),
        ("zlg7290,i2c=1", "#note"),
        ("zlg7290,i2c=1,int=gpiochip0:4", "#note"),
        ("zlg7290,i2c=1,int=Key + sim", "#note"),
        ("zlg7290,i2c=1,int=Key+sim", "#note"),
        ("zlg7290,i2c=/dev/i2c-1", "#note"),
        ("fzh216,spi=/dev/spidev0.0", "#note"),
        ("zlg7290,i2c=1,int=Key", "# note"),
        ("zlg7290,i2c=1,int=Key", "#a note"),
        ("zlg7290,i2c=1,int=Key", "#注释"),
    ] {
        assert_means(panel(&format!("a = {spec}{comment}"), "a"), spec);
    }
}

#[test]
fn quotes_keep_any_hash() {
    assert_means(panel("a = 'sim=/tmp/a # b' # note", "a"), "sim=/tmp/a # b");
}

#[test]
fn a_spec_past_its_limit_is_an_argument_error_with_its_line() {
    let text = format!("a = {}", "x".repeat(4097));
    assert_fails(panel(&text, "a"), ErrorKind::Argument, "zlg.conf:1: ");
}

#[test]
fn the_list_of_names_stays_short_in_a_huge_file() {
    let text = "x".repeat(9000) + "=sim\n" + &"a=sim\n".repeat(9000);
    let error = panel(&text, "front").unwrap_err();
    assert!(error.to_string().len() < 400, "{error}");
}

#[test]
fn a_line_continues_after_a_comma_or_a_plus() {
    for text in [
        "a = sim,\\\n  flip + \\\r\n  sim",
        "a = sim, \\ # note\n# digits=4,\\\nflip+\\\rsim # note,\\\nb = sim",
        "a = 'sim,\\\nflip +\\\nsim' # note,\\\nb = sim",
        "# b = sim,\\\na = sim,flip + sim,\\",
    ] {
        assert_means(panel(text, "a"), "sim,flip + sim");
    }
    assert_means(panel("a = sim=/s\\\nb = sim", "a"), "sim=/s\\");
    assert_means(panel("a = sim # note,\\\nb = sim", "b"), "sim");
}

#[test]
fn lines_keep_their_numbers_after_one_that_continues() {
    let text = "a = sim,\\\n# note\nflip\nb = sim,\\\nfilp";
    assert_told(text, "b", "zlg.conf:4: unknown option");
}
