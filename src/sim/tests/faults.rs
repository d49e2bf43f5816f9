use super::{after, read};
use crate::chip::{CHIPS, Chip};
use crate::error::ErrorKind;
use crate::sim::{Fault, Simulator};
use crate::transport::{Protocol, Transport};

fn with(name: &str, fault: Fault) -> Simulator {
    let chip = after(name, &[]);
    chip.inject(fault);
    chip
}

#[test]
fn smbus_moves_one_data_byte() {
    let mut chip = Simulator::with_protocol(Chip::named("zlg7290").unwrap(), Protocol::Smbus);
    chip.write(&[0x10, 1]).unwrap();
    assert_eq!(chip.violation(), None);
    chip.write(&[0x10, 1, 2]).unwrap();
    assert_eq!(chip.violation().unwrap(), "2 data bytes in an SMBus frame");
}

#[test]
fn three_wires_put_the_direction_after_the_register() {
    let mut chip = Simulator::with_protocol(Chip::named("zlg72128").unwrap(), Protocol::ThreeWire);
    chip.write(&[0x41, 0x76]).unwrap();
    assert_eq!((read(&mut chip, 0x42), chip.view().ram[0]), ([0x76], 0x76));
}

#[test]
fn a_glitch_changes_every_digit_and_blames_no_one() {
    for chip in CHIPS {
        let (before, chip) = (Simulator::new(chip).view(), with(chip.name, Fault::Glitch));
        assert!((0..8).all(|digit| chip.view().ram[digit] != before.ram[digit]));
        assert_eq!(chip.violation(), None);
    }
}

#[test]
fn only_i2c_notices_an_unplugged_chip() {
    let error = with("zlg7290", Fault::Unplug)
        .write(&[0x10, 1])
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoReply);
    assert_eq!(read(&mut with("fzh216", Fault::Unplug), 0x42), [0xff; 4]);
}

#[test]
fn plugging_in_starts_afresh() {
    let chip = after("zlg72128", &[&[0x10, 1]]);
    chip.inject(Fault::Plug);
    assert_eq!(chip.view(), after("zlg72128", &[]).view());
}

#[test]
fn a_lie_arrives_and_a_failure_does_not() {
    for (fault, shown) in [(Fault::Lie(1), 1), (Fault::Fail(1), 0)] {
        let mut chip = with("zlg72128", fault);
        assert!(chip.write(&[0x10, 1]).is_err());
        assert!(chip.write(&[0x11, 2]).is_ok());
        assert_eq!(chip.view().ram[..2], [shown, 2]);
    }
}

#[test]
fn some_overrun_starts_the_lamp_test() {
    let starts_test = |nth| {
        let mut chip = with("zlg7289a", Fault::Overrun(nth));
        (1..nth).for_each(|_| chip.write(&[0x80, 1]).unwrap());
        assert!(chip.write(&[0x80, 1]).unwrap_err().overrun().is_some());
        chip.view().test
    };
    assert!((1..10).any(starts_test));
}

#[test]
fn a_sticky_key_stays_in_its_register() {
    let mut chip = with("zlg72128", Fault::Sticky);
    chip.key(3, true);
    chip.key(3, false);
    assert_eq!([read(&mut chip, 0), read(&mut chip, 0)], [[1, 3], [0, 3]]);
}

#[test]
fn without_bursts_only_the_first_digit_holds() {
    let mut chip = with("zlg7290", Fault::NoBurst);
    chip.write(&[0x10, 1, 2]).unwrap();
    assert_eq!(read(&mut chip, 0x10), [1, 0]);
}
