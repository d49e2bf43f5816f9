//! The options that say how a chip's LEDs are wired.

use super::mistake;
use super::options::{Given, Options, whole};
use crate::chip::Chip;
use crate::error::Result;
use crate::layout::{Indicator, Wiring};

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
        let led = indicator(name, option, addresses, &wiring.leds)?;
        wiring.leds.push(led);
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
        let advice = format!("{} takes 1 to {addresses} digits", chip.name);
        whole(option.value, 1..=addresses).ok_or_else(|| option.wrong(advice))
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

fn segments(option: &Given) -> Result<[u8; 8]> {
    let listed: Option<Vec<u8>> = option.value.chars().map(segment).collect();
    let eight = listed.and_then(|listed| <[u8; 8]>::try_from(listed).ok());
    let complete = eight.filter(|eight| (0..8).all(|segment| eight.contains(&segment)));
    complete.ok_or_else(|| {
        option.wrong(format_args!(
            "write each letter of `{SEGMENTS}` once, with p for the decimal point"
        ))
    })
}

fn segment(letter: char) -> Option<u8> {
    let index = SEGMENTS.find(letter.to_ascii_lowercase())?;
    Some(index as u8)
}

fn indicator(name: &str, option: &Given, addresses: u8, others: &[Indicator]) -> Result<Indicator> {
    let last = addresses - 1;
    let (address, letter) = option.value.split_once('.').unwrap_or_default();
    let output = match letter.trim() {
        point if point.eq_ignore_ascii_case("dp") => segment('p'),
        letter => letter.parse().ok().and_then(segment),
    };
    let Some((address, output)) = whole(address, 0..=last).zip(output) else {
        return Err(option.wrong(format_args!(
            "write a digit address from 0 to {last} and a segment from a to g or p, as in `4.a`"
        )));
    };
    let is_same = |led: &&Indicator| (led.address, led.output) == (address, output);
    if let Some(Indicator { name, .. }) = others.iter().find(is_same) {
        return Err(option.wrong(format_args!(
            "`led.{name}` is the same LED: keep one of them"
        )));
    }
    Ok(Indicator {
        name: name.to_owned(),
        address,
        output,
    })
}
