//! The options that say how a chip's LEDs are wired.

use super::options::{Given, Options, whole};
use super::{matrix, mistake, segments};
use crate::chip::Chip;
use crate::error::Result;
use crate::layout::{COLONS, Indicator, Wiring};
use crate::text::Font;

pub fn parse(chip: &Chip, options: &Options) -> Result<Wiring> {
    let name = chip.name;
    if chip.anode.is_none() {
        options.refuse("anode", format_args!("{name} has no common-anode mode"))?;
    }
    let mut wiring = Wiring::plain(chip.digits);
    wiring.flip = options.get("flip").is_some();
    wiring.anode = options.get("anode").is_some();
    let addresses = wiring.addresses(chip);
    wiring.matrix = matrix::parse(chip, options, &wiring)?;
    match wiring.matrix {
        Some(matrix) => {
            let (addresses, outputs) = wiring.limits(chip, matrix.fold.into());
            wiring.columns = matrix::columns(options, matrix.fold as u8, outputs)?;
            wiring.order = order(options, Some(matrix.rows() as u8), 0, addresses, "rows")?;
            wiring.font = Font::Dots;
        }
        None => digits(chip, options, &mut wiring)?,
    }
    for (name, option) in options.leds() {
        for item in option.value.split(':') {
            add_indicators(&mut wiring.leds, name, item, addresses)
                .map_err(|it| option.wrong(it))?;
        }
    }
    if let Some(option) = options.get("colons") {
        wiring.colons = colons(option, &wiring)?;
    }
    // With sixteen grids in use, a digit of sixteen segments has no pin for its decimal point.
    let is_sixteen = options.get("segments").is_some_and(|it| it.is("16"));
    if is_sixteen && wiring.address_without_pins(chip).is_some() {
        wiring.segments.truncate(16);
    }
    match wiring.address_without_pins(chip) {
        Some(_) if wiring.matrix.is_some() => Err(mistake(format_args!(
            "{name} has too few pins for this matrix and its LEDs, since each grid after the \
             eighth uses a segment pin: it drives 24x8, 23x9 and so on down to 16x16"
        ))),
        Some(address) => Err(mistake(format_args!(
            "{name} has no pin left for what is wired to digit address {address}, since the grids \
             use the highest segment pins: use fewer digits, or lower addresses"
        ))),
        None => Ok(wiring),
    }
}

fn digits(chip: &Chip, options: &Options, wiring: &mut Wiring) -> Result<()> {
    let name = chip.name;
    if let Some(option) = options.get("segments") {
        (wiring.font, wiring.segments) = segments::parse(option)?;
        if wiring.anode && option.is("16") {
            wiring.segments.truncate(chip.rows.into());
        }
        let (needed, (_, most)) = (wiring.segments.len(), wiring.limits(chip, usize::MAX));
        if needed > most.into() {
            return Err(option.wrong(format_args!(
                "it needs {needed} outputs for each digit, and {name} has {most}"
            )));
        }
    }
    let (addresses, _) = wiring.limits(chip, wiring.segments.len());
    let count = options.read("digits", |option| {
        let advice = format!("{name} takes 0 to {addresses} digits");
        whole(option.value, 0..=addresses).ok_or_else(|| option.wrong(advice))
    })?;
    wiring.order = order(options, count, chip.digits, addresses, "digits")?;
    Ok(())
}

/// The addresses of the digits or rows. There must be `count` of them, if that is known.
fn order(
    options: &Options,
    count: Option<u8>,
    usual: u8,
    addresses: u8,
    what: &str,
) -> Result<Vec<u8>> {
    let ascending = 0..count.unwrap_or(usual);
    let option = match options.get("order") {
        None => return Ok(ascending.collect()),
        Some(option) if option.is("reverse") => return Ok(ascending.rev().collect()),
        Some(option) => option,
    };

    let (mut order, last) = (Vec::new(), addresses - 1);
    for item in option.value.split(':') {
        let address = whole(item, 0..=last).ok_or_else(|| {
            option.wrong(format_args!(
                "write `reverse`, or digit addresses from 0 to {last} as in `order=3:2:1:0`"
            ))
        })?;
        if order.contains(&address) {
            return Err(option.wrong(format_args!(
                "digit address {address} is listed twice: list it once"
            )));
        }
        order.push(address);
    }
    match count {
        Some(count) if usize::from(count) != order.len() => Err(option.wrong(format_args!(
            "it lists {} {what}, not {count}: complete the list, or correct the number of {what}",
            order.len()
        ))),
        _ => Ok(order),
    }
}

/// Adds the LEDs of one `item` of a list. An error is the advice to give.
fn add_indicators(
    leds: &mut Vec<Indicator>,
    name: &str,
    item: &str,
    addresses: u8,
) -> Result<(), String> {
    let last = addresses - 1;
    let (address, outputs) = match item.split_once('.').map(|(at, it)| (at, it.trim())) {
        None => (item, Some(0..=7)),
        Some((address, name)) => (address, segments::output(name).map(|it| it..=it)),
    };
    let Some((address, outputs)) = whole(address, 0..=last).zip(outputs) else {
        return Err(format!(
            "write a digit address from 0 to {last} and a segment from a to g or p, as in `4.a`, \
             and join several LEDs with `:`"
        ));
    };
    for output in outputs {
        let is_same = |led: &&Indicator| (led.address, led.output) == (address, output);
        match leds.iter().find(is_same).map(|led| led.name.as_str()) {
            Some(other) if other == name => {
                return Err("an LED is listed twice: list it once".into());
            }
            Some(other) => return Err(format!("`led.{other}` is the same LED: keep one of them")),
            None => leds.push(Indicator {
                name: name.to_owned(),
                address,
                output,
            }),
        }
    }
    Ok(())
}

fn colons(option: &Given, wiring: &Wiring) -> Result<Vec<u8>> {
    if wiring.leds.iter().all(|led| led.name != COLONS[0]) {
        return Err(option.wrong(
            "it needs the colon's LED: add one as in `led.colon=1.p`, or remove this option",
        ));
    }
    let digits = wiring.order.len() as u8;
    let places = option.value.split(':').map(|it| whole(it, 1..=digits));
    match places.collect::<Option<Vec<_>>>().unwrap_or_default()[..] {
        [only] => Ok(vec![only]),
        [first, second] if first < second => Ok(vec![first, second]),
        _ => Err(option.wrong(format_args!(
            "for each of one or two colons, write how many digits are to its left (the chip has \
             {digits}), as in `colons=2` or `colons=2:4`"
        ))),
    }
}
