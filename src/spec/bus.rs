//! The options that say how a chip is connected.

use std::path::PathBuf;

use super::options::{Given, Options, whole};
use super::{Bus, mistake, syntax};
use crate::chip::{CHIPS, Chip};
use crate::error::Result;
use crate::transport::LineName;

const PINS: [&str; 3] = ["cs", "clk", "dio"];

/// The real bus if there is one, and otherwise the simulator.
pub fn parse(chip: &Chip, options: &Options) -> Result<Bus> {
    let (name, choices) = (chip.name, choices(chip));
    let [i2c, spi] = ["i2c", "spi"].map(|bus| options.get(bus));
    let pin = PINS.iter().find_map(|pin| options.get(pin));
    if let Some(i2c) = i2c.filter(|_| chip.i2c.is_none()) {
        return Err(i2c.wrong(format_args!("{name} has no I2C bus: use {choices}")));
    }
    if let Some(wire) = spi.or(pin).filter(|_| chip.three_wire.is_none()) {
        return Err(wire.wrong(format_args!("{name} has no three-wire bus: use {choices}")));
    }
    let mut buses = [i2c, spi, pin].into_iter().flatten();
    if let (Some(first), Some(second)) = (buses.next(), buses.next()) {
        return Err(first.wrong(format_args!(
            "a chip can have only one bus: remove this option or {second}"
        )));
    }
    if spi.is_none() {
        options.refuse("3wire", "it is only for `spi`")?;
    }

    if let Some(i2c) = i2c {
        let path = node(i2c, "/dev/i2c-", 1, "a path or a bus number, as in `i2c=1`")?;
        Ok(Bus::I2c(path))
    } else if let Some(spi) = spi {
        let form = "a path or BUS.SELECT, as in `spi=0.0`";
        let path = node(spi, "/dev/spidev", 2, form)?;
        let three_wire = options.get("3wire").is_some();
        Ok(Bus::Spi { path, three_wire })
    } else if pin.is_some() {
        gpio(chip, options)
    } else if let Some(simulator) = simulator(options) {
        for pin in ["int", "reset"] {
            options.refuse(
                pin,
                "the simulator has no GPIO lines unless the spec also names a bus",
            )?;
        }
        Ok(simulator)
    } else {
        Err(mistake(format_args!("{name} needs a bus: add {choices}")))
    }
}

pub fn simulator(options: &Options) -> Option<Bus> {
    options.get("sim").map(|sim| match sim.value {
        "" => Bus::Sim,
        path => Bus::SimSocket(path.into()),
    })
}

fn choices(chip: &Chip) -> String {
    let i2c = chip.i2c.as_ref().map_or("", |_| "`i2c=N`, ");
    let wires = "`spi=B.C`, `cs=LINE,clk=LINE,dio=LINE`, ";
    format!("{i2c}{}or `sim`", chip.three_wire.map_or("", |_| wires))
}

/// A path, or the `count` numbers that follow `prefix` in one.
fn node(option: &Given, prefix: &str, count: usize, form: &str) -> Result<PathBuf> {
    let is_numeric = |c: char| c.is_ascii_digit() || " .:-".contains(c);
    if !option.value.chars().all(is_numeric) {
        return Ok(option.value.into());
    }
    let number = |text| whole(text, 0..=u32::MAX).map(|number| number.to_string());
    let numbers: Option<Vec<_>> = option.value.split('.').map(number).collect();
    match numbers {
        Some(numbers) if numbers.len() == count => {
            Ok((prefix.to_owned() + &numbers.join(".")).into())
        }
        _ => Err(option.wrong(format_args!("write {form}"))),
    }
}

fn gpio(chip: &Chip, options: &Options) -> Result<Bus> {
    let [cs, clk, dio] = PINS.map(|pin| {
        let missing = || {
            mistake(format_args!(
                "{} needs its {pin} pin: add `{pin}=LINE`",
                chip.name
            ))
        };
        options.read(pin, line)?.ok_or_else(missing)
    });
    let (cs, clk, dio) = (cs?, clk?, dio?);
    Ok(Bus::Gpio { cs, clk, dio })
}

pub fn line(option: &Given) -> Result<LineName> {
    let (chip, offset) = option.value.rsplit_once(':').unwrap_or((option.value, ""));
    let chip = chip.trim();
    let names_a_chip = chip.starts_with("gpiochip") || chip.starts_with("/dev/");
    // A line's own name may hold a colon.
    if !names_a_chip && !syntax::is_digits(offset.trim()) {
        return Ok(LineName::Name(option.value.to_owned()));
    }
    match whole(offset, 0..=u16::MAX.into()) {
        Some(offset) if !chip.is_empty() => {
            let chip = chip.to_owned();
            Ok(LineName::Offset { chip, offset })
        }
        _ => Err(option.wrong("write a line's name, or CHIP:OFFSET as in `gpiochip0:17`")),
    }
}

pub fn address(chip: &Chip, bus: &Bus, options: &Options) -> Result<Option<u8>> {
    let on_wires = matches!(bus, Bus::Spi { .. } | Bus::Gpio { .. });
    let Some(i2c) = chip.i2c.as_ref().filter(|_| !on_wires) else {
        options.refuse("address", "only a chip on I2C has an address")?;
        return Ok(None);
    };
    let own = i2c.addresses[0];
    let given = options.read("address", |option| seven_bits(option, own))?;
    Ok(Some(given.unwrap_or(own)))
}

fn seven_bits(option: &Given, own: u8) -> Result<u8> {
    let value = option.value.to_ascii_lowercase();
    let hex = |digits: &str| u8::from_str_radix(digits, 16).ok();
    let address = value.strip_prefix("0x").map_or(value.parse().ok(), hex);

    let buses = CHIPS.iter().filter_map(|chip| chip.i2c.as_ref());
    for &known in buses.flat_map(|i2c| i2c.addresses) {
        let advice = if address.is_some_and(|address| address >> 1 == known) {
            "that is the datasheet's 8-bit form, and Linux takes 7 bits"
        } else if hex(&value).is_some_and(|meant| meant == known || meant >> 1 == known) {
            // As i2cdetect prints it. Read as decimal, it would be another device's.
            "an I2C address in hex starts with 0x, and has 7 bits"
        } else {
            continue;
        };
        return Err(option.wrong(format_args!("{advice}: write `address={known:#04x}`")));
    }
    let advice = format!("write a 7-bit I2C address from 0x03 to 0x77, as in `address={own:#04x}`");
    let valid = address.filter(|address| (0x03..=0x77).contains(address));
    valid.ok_or_else(|| option.wrong(advice))
}
