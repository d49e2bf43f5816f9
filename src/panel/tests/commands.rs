//! Raw commands, against a twin of the chip that gets each of them once and nothing else.

use proptest::prelude::*;

use super::{Rig, digits, every_bus, lit};
use crate::chip::{Chip, Masks};
use crate::layout::Scene;
use crate::picture::tests::write;
use crate::sim::{Fault, Simulator};
use crate::transport::Transport;

/// Bytes that are often a command of one chip or another.
fn command() -> impl Strategy<Value = Vec<u8>> {
    let data = |count| prop::collection::vec(any::<u8>(), count);
    let starts_with = |first: BoxedStrategy<u8>, count| {
        (first, data(count)).prop_map(|(first, data)| [vec![first], data].concat())
    };
    prop_oneof![
        data(1..3),
        (0xa0..=0xa3_u8).prop_map(|shift| vec![shift]),
        starts_with(
            prop::sample::select(&[0x88, 0x98, 0xc0, 0xe0]).boxed(),
            1..2
        ),
        starts_with(Just(0x07).boxed(), 2..3),
        starts_with(Just(0x07).boxed(), 2..3),
        starts_with((0x0b..0x1c_u8).boxed(), 1..6),
        starts_with((0xc0..=0xff_u8).boxed(), 1..6),
    ]
}

proptest! {
    #![proptest_config(crate::seeded::seeded(300))]

    #[test]
    fn a_command_counts_once_and_survives_a_refresh(
        bus in prop::sample::select(every_bus()),
        commands in prop::collection::vec((command(), 0..4_u32, any::<bool>()), 1..60),
    ) {
        let (rig, chip) = (Rig::new(&[bus]), Chip::named(bus.0).unwrap());
        let mut twin = Simulator::new(chip);
        let wanted = rig.panel.with_buffer(|buffer| Ok(buffer.committed().chip_settings[0])).unwrap();
        (chip.driver)().sync(&mut twin, &wanted).unwrap();
        if chip.caps.dim {
            // The panel fills in the grids that a change of mode adds.
            twin.write(&[[0xc0].as_slice(), &[0; 64]].concat()).unwrap();
        }
        rig.panel.clear().unwrap();

        for (bytes, lies, ends_a_run) in commands {
            rig.inject(Fault::Lie(lies));
            if rig.panel.command(0, &bytes).is_err() {
                continue;
            }
            // After a key read the panel goes back to writing by itself.
            let reads_keys = chip.caps.dim && bytes[0] & 0xc2 == 0x42;
            twin.write(&[&[bytes[0] & if reads_keys { !0x02 } else { 0xff }], &bytes[1..]].concat()).unwrap();
            rig.inject(Fault::Lie(0));
            if !ends_a_run {
                continue;
            }
            rig.wanted();
            for _ in 0..2 {
                let (ours, its) = (rig.chips[0].view(), twin.view());
                prop_assert_eq!((ours.test, ours.level, ours.blink_time), (its.test, its.level, its.blink_time));
                if !its.test {
                    prop_assert_eq!(rig.lit(0), lit(&its, 0), "after {:02x?}", bytes);
                    prop_assert_eq!(ours.blink & 0xfff, its.blink & 0xfff);
                }
                rig.inject(Fault::Glitch);
                rig.tick();
            }
            prop_assert_eq!(&rig.wanted()[..], &twin.view().ram[..chip.digits.into()]);
        }
    }
}

#[test]
fn a_shift_under_software_blanking_moves_the_hidden_digit_too() {
    let rig = Rig::of("zlg7290");
    rig.panel.text("12").unwrap();
    rig.panel.set_blank(0, 1, true).unwrap();
    rig.panel.command(0, &[0x07, 0x10]).unwrap();
    assert_eq!(rig.lit(0)[..3], digits(" 12"));
}

#[test]
fn a_command_that_fails_has_no_lasting_effect() {
    let rig = Rig::of("zlg7289b");
    rig.panel.text("12").unwrap();
    rig.inject(Fault::Lie(5));
    rig.panel.command(0, &[0xa1]).unwrap_err();
    assert_eq!(rig.lit(0)[..3], digits("12 "));
}

#[test]
fn a_command_that_took_effect_succeeds_though_another_chip_is_silent() {
    let rig = Rig::of("zlg7289b + zlg7290");
    rig.chips[1].inject(Fault::Unplug);
    rig.panel.command(0, &[0x80, 0x01]).unwrap();
    assert_eq!(rig.lit(0)[..1], digits("1"));
}

#[test]
fn an_edit_made_while_a_command_is_on_the_bus_stays() {
    let rig = Rig::of("zlg7289b");
    let mut scene = Scene::new(
        &rig.panel.layout,
        rig.panel.layout.geometry().into(),
        &[100],
    );
    let snapshot = scene.snapshot(&rig.panel.layout);
    let mut after = rig.panel.layout.raw_state(0, &snapshot);
    after.ram[..2].copy_from_slice(&digits("12"));
    write(&mut scene.picture, 1, &digits("89"));
    rig.panel
        .layout
        .absorb(0, &snapshot, (&after, Masks::default()), &mut scene);
    let shown = [0, 1, 2].map(|position| scene.picture.content.segments(position) as u8);
    assert_eq!(shown[..], digits("189"));
}

#[test]
fn a_raw_mask_is_by_address_even_where_the_position_had_the_effect() {
    let rig = Rig::of("zlg72128,flip,digits=4");
    rig.panel.text("8.8.8.8.").unwrap();
    rig.panel.set_blank(1, 1, true).unwrap();
    rig.panel.command(0, &[0x0c, 0x00, 0x04]).unwrap();
    assert_eq!(rig.lit(0)[..4], [0xff, 0xff, 0, 0x7f]);
}
