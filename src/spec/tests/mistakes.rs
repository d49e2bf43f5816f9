//! What wrong specs are told.

use super::*;

#[track_caller]
fn assert_told(cases: &[(&str, &str)]) {
    for (spec, words) in cases {
        assert_fails(Spec::parse(spec), ErrorKind::Spec, words);
    }
}

#[test]
fn a_slip_gets_the_nearest_name() {
    assert_told(&[
        ("zlg7209,i2c=1", "did you mean `zlg7290`?"),
        ("sim,digit=4", "did you mean `digits`?"),
        ("sim,filp", "did you mean `flip`?"),
        (
            "sim=/s+fzh261,sim",
            "chip 2 of 2: unknown chip `fzh261`: did you mean `fzh216`?",
        ),
    ]);
}

#[test]
fn a_stranger_gets_the_list() {
    assert_told(&[
        ("max7219,spi=0.0", "the chips are zlg7289a, "),
        ("sim,banana", "the options are i2c, "),
    ]);
}

#[test]
fn a_missing_part_is_named() {
    assert_told(&[
        ("", "the chip is missing"),
        ("i2c=1", "the chip is missing"),
        ("sim +", "chip 2 of 2: the chip is missing"),
        ("zlg7290,i2c=1+", "chip 2 of 2: the chip is missing"),
        ("zlg7290", "needs a bus: add `i2c=N`, or `sim`"),
        ("fzh216,cs=A,dio=D", "add `clk=LINE`"),
        ("zlg7290,i2c", "needs a value"),
        ("zlg7290,sim=", "needs a value"),
        ("zlg7290,i2c=1,reset_every=9", "add `reset=LINE`"),
    ]);
}

#[test]
fn a_wrong_separator_is_named() {
    assert_told(&[
        ("zlg7290 i2c=1", "with a comma"),
        ("sim flip", "with a comma"),
        ("zlg7290,i2c:1", "as in `i2c=/dev/i2c-1`"),
        ("zlg7290,i2c=/dev/i2c-1 int=X", "comma before `int=X`"),
        ("zlg7290,i2c=1,int=X;flip", "comma before `flip`"),
        ("zlg7290,sim,zlg7290,sim", "join chips with `+`"),
        ("zlg7290,i2c=/dev/a\0b", "control character"),
        ("sim,order=1,0", "write a list as `3:2:1:0`"),
        ("sim,refresh=1,5", "a fraction as `0.5`"),
        ("sim,flip=0", "takes no value"),
    ]);
}

#[test]
fn what_the_chip_lacks_is_refused() {
    assert_told(&[
        ("zlg7289a,i2c=1", "no I2C bus: use `spi=B.C`"),
        ("zlg7290,spi=0.0", "no three-wire bus: use `i2c=N`"),
        ("zlg7290,cs=A", "no three-wire bus"),
        ("zlg7290,sim,crystal=4", "use `rest=MS` for a slow chip"),
        ("zlg72128,sim,crystal=4", "does not depend"),
        ("zlg72128,sim,rest=5", "needs no rest"),
        ("zlg7290,sim,anode", "no common-anode mode"),
        ("zlg72128,sim,repeat=500/100", "only `off`"),
        ("fzh216,spi=0.0,reset=R", "no reset pin"),
        ("fzh216,spi=0.0,reset_every=9", "no reset pin"),
    ]);
}

#[test]
fn options_that_contradict_are_refused() {
    assert_told(&[
        ("zlg72128,sim,i2c=1,spi=0.0", "one bus"),
        ("zlg7290,sim,i2c=1 + zlg7290,sim,i2c=1", "the `address` of"),
        ("sim=/s,spi=0.0 + sim=/s,spi=0.1", "the `sim` of"),
        ("sim,spi=0.0,int=A,reset=A", "both `int` and `reset`"),
        ("sim,spi=0.0,reset_every=9", "needs the reset pin"),
        ("sim,key.a=1,key.b=1", "`key.a` is the same key"),
        ("sim,key.a=1,key.A=2", "is already given"),
        ("zlg7290,sim,key.a=0", "has the keys 1 to 64"),
        ("sim,key=1", "a key needs a name"),
        ("sim,brightness=101", "from 0 to 100"),
        ("zlg72128,spi=0.0,cs=A", "one bus"),
        ("sim,int=A", "no GPIO lines"),
        ("sim=/s,reset=A", "no GPIO lines"),
        ("sim,3wire", "only for `spi`"),
        ("sim,address=0x30", "on I2C"),
        ("zlg72128,spi=0.0,address=0x30", "on I2C"),
        ("sim,digits=4,order=1:0", "lists 2 digits, not 4"),
    ]);
}

#[test]
fn nothing_may_be_said_twice() {
    assert_told(&[
        ("sim,flip,FLIP", "`flip` is already given"),
        ("fzh216,cs=A,stb=B", "`cs=A` is already given"),
        ("sim,led.a=1.a,led.A=2.a", "is already given"),
        ("sim,led.a=1.p,led.b=1.dp", "`led.a` is the same LED"),
        ("sim,order=0:1:0", "address 0 is listed twice"),
        ("sim,segments=aacdefgp", "each letter"),
    ]);
}

#[test]
fn a_datasheets_address_is_told_its_7_bit_form() {
    for (given, meant) in [
        ("0x70", "0x38"),
        ("0x71", "0x38"),
        ("0x60", "0x30"),
        ("0x61", "0x30"),
        ("0x40", "0x20"),
        ("0x41", "0x20"),
        ("112", "0x38"),
        ("30", "0x30"),
        ("70", "0x38"),
    ] {
        let spec = format!("zlg72128,i2c=1,address={given}");
        assert_told(&[(&spec, &format!("write `address={meant}`"))]);
    }
}

#[test]
fn a_value_out_of_range_or_form_is_quoted() {
    let cases: [(&str, &[&str]); 13] = [
        ("zlg7290,sim,address", &["0x02", "0x78", "0x138", "x"]),
        ("zlg7290,i2c", &["-1", "1.0", "99999999999"]),
        ("fzh216,spi", &["0", "0:0", "0.0.0"]),
        (
            "zlg7290,i2c=1,int",
            &[":4", "gpiochip0", "gpiochip0:x", "a:99999999999"],
        ),
        ("sim,timing", &["fast"]),
        ("zlg7290,sim,rest", &["0", "0.9", "101", "5ms", "off"]),
        ("sim,crystal", &["0", "25", "nan", "16MHz", "1e1"]),
        ("sim,refresh", &["0", "-1", "inf", "1000001", "."]),
        ("zlg7290,i2c=1,reset=R,reset_every", &["0.1", "NaN"]),
        ("sim,repeat", &["500", "500/0", "1/3600001", "1/2/3"]),
        ("sim,digits", &["-1", "9", "260", "four"]),
        ("sim,order", &["8", "0::1", "0:"]),
        ("sim,led.x", &["8.a", "1.h", "1.ab", "1:", "a.1"]),
    ];
    for (start, values) in cases {
        for value in values {
            assert_told(&[(&format!("{start}={value}"), &format!("={value}`: "))]);
        }
    }
}

#[test]
fn an_fzh216_address_needs_its_pins() {
    assert_told(&[
        ("fzh216,sim,digits=33", "address 32"),
        ("fzh216,sim,digits=9,led.x=32.p", "address 32"),
        ("fzh216,sim,anode,digits=25", "0 to 24 digits"),
    ]);
}

#[test]
fn what_cannot_be_shared_is_refused() {
    assert_told(&[
        (
            "fzh216,cs=A,clk=C,dio=D + fzh216,cs=A,clk=C,dio=D",
            "line A is the `cs` of chips 1 and 2",
        ),
        ("zlg7290,i2c=1,int=I + zlg7290,i2c=2,int=I", "the `int` of"),
        (
            "zlg7290,i2c=1 + zlg7290,i2c=/dev/i2c-1",
            "0x38 on /dev/i2c-1",
        ),
        ("fzh216,spi=0.0 + zlg7289a,spi=0.0,3wire", "/dev/spidev0.0"),
        ("sim=/s + sim=/s", "the `sim` of"),
        (
            "fzh216,cs=A,clk=C,dio=D + fzh216,cs=B,clk=D,dio=C",
            "both `dio` and `clk`",
        ),
        (
            "zlg7290,i2c=1,int=gpiochip0:1,reset=/dev/gpiochip0:1",
            "both `int` and `reset`",
        ),
    ]);
}

#[test]
fn the_limit_is_16_chips() {
    let panel = |chips| Spec::parse(&vec!["sim"; chips].join("+"));
    assert_eq!(panel(16).unwrap().chips.len(), 16);
    assert_fails(panel(17), ErrorKind::Argument, "at most 16");
}

#[test]
fn the_limit_is_4096_bytes() {
    assert_means(Spec::parse(&format!("{:4096}", "sim")), "sim");
    let long = format!("{:4097}", "sim");
    assert_fails(Spec::parse(&long), ErrorKind::Argument, "4096");
}
