//! The options that say how a chip's LEDs are wired.

use super::mistake;
use super::options::{Given, Options, whole};
use crate::chip::Chip;
use crate::error::Result;
use crate::layout::{COLONS, Indicator, Wiring};

const SEGMENTS: &str = "abcdefgp";

pub fn parse(chip: &Chip, options: &Options) -> Result<Wiring> {
    let name = chip.name;
    if chip.anode.is_none() {
        options.refuse("anode", format_args!("{name} has no common-anode mode"))?;
    }
    let mut wiring = Wiring::plain(chip.digits);
    wiring.flip = options.get("flip").is_some();
    wiring.anode = options.get("anode").is_some();
    let addresses = wiring.addresses(chip);
    wiring.order = order(chip, options, addresses)?;
    wiring.segments = options
        .read("segments", segments)?
        .unwrap_or(wiring.segments);
    for (name, option) in options.leds() {
        for item in option.value.split(':') {
            add_indicators(&mut wiring.leds, name, item, addresses)
                .map_err(|it| option.wrong(it))?;
        }
    }
    if let Some(option) = options.get("colons") {
        wiring.colons = colons(option, &wiring)?;
    }
    match wiring.address_without_pins(chip) {
        Some(address) => Err(mistake(format_args!(
            "{name} has no pin left for what is wired to digit address {address}, since the \
             grids in use take the highest segments' pins: use fewer digits, or lower addresses"
        ))),
        None => Ok(wiring),
    }
}

fn order(chip: &Chip, options: &Options, addresses: u8) -> Result<Vec<u8>> {
    let digits = options.read("digits", |option| {
        let advice = format!("{} takes 0 to {addresses} digits", chip.name);
        whole(option.value, 0..=addresses).ok_or_else(|| option.wrong(advice))
    })?;
    let ascending = 0..digits.unwrap_or(chip.digits);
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
                "digit address {address} comes twice: list it once"
            )));
        }
        order.push(address);
    }
    match digits {
        Some(digits) if usize::from(digits) != order.len() => Err(option.wrong(format_args!(
            "it lists {} digits, not {digits}: complete the list, or remove `digits`",
            order.len()
        ))),
        _ => Ok(order),
    }
}

fn segments(option: &Given) -> Result<Vec<Option<u8>>> {
    let output = |letter| match letter {
        '-' => Some(None),
        letter => segment(letter).map(Some),
    };
    let listed: Option<Vec<_>> = option.value.chars().map(output).collect();
    let mut listed = listed.unwrap_or_default();
    if listed.len() == SEGMENTS.len() - 1 && !listed.contains(&segment('p')) {
        listed.push(None);
    }
    let repeats = |(nth, it): (usize, &Option<u8>)| it.is_some() && listed[..nth].contains(it);
    if listed.len() != SEGMENTS.len() || listed.iter().enumerate().any(repeats) {
        return Err(option.wrong(format_args!(
            "write each letter of `{SEGMENTS}` once, with p for the decimal point, \
             and `-` for an output that has no LED"
        )));
    }
    Ok(listed)
}

fn segment(letter: char) -> Option<u8> {
    let index = SEGMENTS.find(letter.to_ascii_lowercase())?;
    Some(index as u8)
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
        Some((address, point)) if point.eq_ignore_ascii_case("dp") => (address, Some(7..=7)),
        Some((address, letter)) => {
            let output = letter.parse().ok().and_then(segment);
            (address, output.map(|output| output..=output))
        }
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
            Some(other) if other == name => return Err("an LED comes twice: list it once".into()),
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
        return Err(option.wrong("it needs the LED: add one as in `led.colon=1.p`, or remove it"));
    }
    let digits = wiring.order.len() as u8;
    let places = option.value.split(':').map(|it| whole(it, 1..=digits));
    match places.collect::<Option<Vec<_>>>().unwrap_or_default()[..] {
        [only] => Ok(vec![only]),
        [first, second] if first < second => Ok(vec![first, second]),
        _ => Err(option.wrong(format_args!(
            "write how many of the chip's {digits} digits stand before each of one or two colons, \
             as in `colons=2` or `colons=2:4`"
        ))),
    }
}
