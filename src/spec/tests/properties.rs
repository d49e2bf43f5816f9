use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::*;
use crate::chip::CHIPS;
use crate::layout::Layout;

/// Right specs for one chip on three wires.
fn specs() -> impl Strategy<Value = String> {
    let options = "digits=3 order=2:0:1 segments=pgfedcba flip led.run=4.a timing=min refresh=0.5";
    let options = subsequence(Vec::from_iter(options.split(' ')), 0..=7).prop_shuffle();
    let chips = CHIPS.iter().filter(|chip| chip.three_wire.is_some());
    let chip = select(Vec::from_iter(chips.map(|chip| chip.name)));
    let bus = select(&["sim", "spi=0.1,3wire", "cs=A,clk=gpiochip0:1,dio=D"][..]);
    (chip, bus, options)
        .prop_map(|(chip, bus, options)| [vec![chip, bus], options].concat().join(","))
}

/// Spaces out or widens each separator, as a bit of `choices` says.
fn retyped(text: &str, mut choices: u64) -> String {
    let retype = |c: char| {
        choices = choices.rotate_right(1);
        match (",:=.".contains(c), choices & 1) {
            (true, 0) if c != '.' => format!(" {c}\t"),
            (true, _) => char::from_u32(c as u32 + 0xfee0).unwrap().to_string(),
            _ => c.to_string(),
        }
    };
    text.chars().map(retype).collect()
}

proptest! {
    #![proptest_config(crate::seeded::seeded(256))]

    #[test]
    fn a_retyped_config_gives_the_clean_spec(spec in specs(), choices: u64, comment in "[^\r\n]*") {
        let text = format!("{} #{comment}\r\n", retyped(&format!("a={spec}"), choices));
        let config = crate::spec::config::parse(text.as_bytes(), Path::new("zlg.conf")).unwrap();
        prop_assert_eq!(meaning(config.panel("a")), meaning(Spec::parse(&spec)));
    }

    #[test]
    fn a_damaged_spec_is_a_mistake_or_still_whole(
        mut text in specs(),
        at: prop::sample::Index,
        damage in "[,+=:.# 0-9a-p，]{1,2}",
    ) {
        let at = at.index(text.len());
        text.replace_range(at..=at, &damage);
        match Spec::parse(&text) {
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Spec),
            Ok(spec) => for part in spec.chips {
                prop_assert_eq!(format!("{:?}", chip(&part.text)), format!("{part:?}"));
                let layout = Layout::new([(part.chip, &part.wiring)]);
                prop_assert_eq!(layout.digits.len(), part.wiring.order.len());
            },
        }
    }
}
