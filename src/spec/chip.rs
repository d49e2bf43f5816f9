//! One chip's part of a spec: its name, its times, and the rest put together.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::font::FontChoice;
use super::options::{self, Given, Options, whole};
use super::{Bus, ChipSpec, KeyNames, Repeat, bus, mistake, syntax, wiring};
use crate::chip::{CHIPS, Chip, Keys, TimingOptions};
use crate::error::{Error, Result};
use crate::os::clock::millis;

/// The chip of a spec that starts with `sim`.
const SIMULATED: &str = "zlg7289b";
const DEFAULT_REFRESH: Duration = millis(5000);
const DEFAULT_REPEAT: Repeat = Repeat {
    delay: millis(2000),
    every: millis(200),
};

const CRYSTAL_KHZ: RangeInclusive<u64> = 500..=24_000;
const REST_US: RangeInclusive<u64> = 1000..=100_000;
/// The longest still fits an `int` of milliseconds.
const REFRESH_MS: RangeInclusive<u64> = 10..=1_000_000_000;
/// The shortest is longer than any chip's reset takes.
const RESET_MS: RangeInclusive<u64> = 200..=1_000_000_000;
const LONGEST_REPEAT_MS: u64 = 3_600_000;

/// The chip as it is wired, and the simulator that is to stand in for it.
pub fn parse(text: &str) -> Result<(ChipSpec, Option<Bus>)> {
    let (word, list) = if syntax::first_word(text).eq_ignore_ascii_case("sim") {
        (SIMULATED, text)
    } else {
        text.split_once(',').unwrap_or((text, ""))
    };
    let word = word.trim();
    let chip = Chip::named(&word.to_ascii_lowercase()).ok_or_else(|| unknown(word))?;
    let options = Options::parse(list)?;
    let bus = bus::parse(chip, &options)?;
    if chip.reset.is_none() {
        options.refuse("reset", format_args!("{} has no reset pin", chip.name))?;
    }
    let refresh = options.read("refresh", |option| period(option, REFRESH_MS))?;
    let repeat = options.read("repeat", |option| repeat(chip, option))?;
    let spec = ChipSpec {
        chip,
        address: bus::address(chip, &bus, &options)?,
        bus,
        int: options.read("int", bus::line)?,
        reset: options.read("reset", bus::line)?,
        timing: timing(chip, &options)?,
        wiring: wiring::parse(chip, &options)?,
        font: options.read("font", FontChoice::parse)?,
        key_names: KeyNames::parse(chip, &options)?,
        brightness: options.read("brightness", percent)?.unwrap_or(100),
        repeat: repeat.unwrap_or(Some(DEFAULT_REPEAT)),
        refresh: refresh.unwrap_or(Some(DEFAULT_REFRESH)),
        reset_every: reset_every(chip, &options)?,
        text: text.to_owned(),
    };
    Ok((spec, bus::simulator(&options)))
}

/// Replaces the chip's bus, and drops its pins.
pub fn simulate(spec: &mut ChipSpec, simulator: Bus) {
    if let Some(i2c) = &spec.chip.i2c {
        // A chip is simulated on I²C if it has that bus at all.
        spec.address.get_or_insert(i2c.addresses[0]);
    }
    spec.bus = simulator;
    (spec.int, spec.reset, spec.reset_every) = (None, None, None);
}

fn percent(option: &Given) -> Result<u8> {
    whole(option.value, 0..=100)
        .ok_or_else(|| option.wrong("write a percentage from 0 to 100, with no unit"))
}

fn unknown(word: &str) -> Error {
    let chips = CHIPS.map(|chip| chip.name).join(", ");
    let start = word.split(|c: char| !c.is_ascii_alphanumeric()).next();
    mistake(
        if word.is_empty() || options::is_option(syntax::first_word(word)) {
            format!("the chip is missing: start with one of {chips}")
        } else if let Some(chip) = start.filter(|start| syntax::is_chip(start)) {
            format!("unknown chip `{word}`: write `{chip}`, with a comma before each option")
        } else if let Some(near) = syntax::nearest_chip(word) {
            format!("unknown chip `{word}`: did you mean `{near}`?")
        } else {
            format!("unknown chip `{word}`: the chips are {chips}")
        },
    )
}

fn timing(chip: &Chip, options: &Options) -> Result<TimingOptions> {
    let mut timing = TimingOptions::default();
    if let Some(given) = options.get("timing") {
        timing.min = given.is("min");
        if !timing.min && !given.is("typical") {
            return Err(given.wrong("write `typical` or `min`"));
        }
    }
    let (name, i2c) = (chip.name, chip.i2c.as_ref());
    if i2c.is_some_and(|i2c| !(i2c.timing)(timing).rest_after_write.is_zero()) {
        let reason = format!(
            "no datasheet says how the timing of {name} depends on its crystal, so use `rest=MS` \
             for a slow chip"
        );
        options.refuse("crystal", reason)?;
    } else {
        options.refuse("rest", format_args!("{name} needs no rest after a write"))?;
    }
    if let Some(rest) = options.get("rest") {
        let span = span(&REST_US);
        let wrong = || rest.wrong(format_args!("write a time in ms {span}, with no unit"));
        timing.rest = Duration::from_nanos(rest.billionths(&REST_US).ok_or_else(wrong)? / 1000);
    }
    if !chip.has_crystal {
        options.refuse(
            "crystal",
            format_args!("the timing of {name} does not depend on a crystal"),
        )?;
    }
    if let Some(crystal) = options.get("crystal") {
        let span = span(&CRYSTAL_KHZ);
        let wrong = || {
            crystal.wrong(format_args!(
                "write a frequency in MHz {span}, with no unit"
            ))
        };
        timing.crystal_mhz = crystal.billionths(&CRYSTAL_KHZ).ok_or_else(wrong)? as f64 / 1e9;
    }
    Ok(timing)
}

fn repeat(chip: &Chip, option: &Given) -> Result<Option<Repeat>> {
    if option.is("off") {
        return Ok(None);
    }
    if matches!(chip.keys, Keys::Latched { .. }) {
        let name = chip.name;
        return Err(option.wrong(format_args!(
            "{name} times its own repeats: only `off` works"
        )));
    }
    let time = |text, least| whole(text, least..=LONGEST_REPEAT_MS).map(millis);
    let (delay, every) = option.value.split_once('/').unwrap_or_default();
    match (time(delay, 0), time(every, 1)) {
        (Some(delay), Some(every)) => Ok(Some(Repeat { delay, every })),
        _ => Err(option.wrong(format_args!(
            "write `off`, or DELAY/EVERY as in `repeat=500/100`; both are in ms, up to \
             {LONGEST_REPEAT_MS}, and EVERY must be at least 1"
        ))),
    }
}

fn reset_every(chip: &Chip, options: &Options) -> Result<Option<Duration>> {
    let Some(option) = options.get("reset_every") else {
        return Ok(None);
    };
    let every = period(option, RESET_MS)?;
    if every.is_some() && options.get("reset").is_none() {
        return Err(match chip.reset {
            Some(_) => {
                option.wrong("it needs the reset pin: add `reset=LINE`, or remove this option")
            }
            None => option.wrong(format_args!("{} has no reset pin: remove it", chip.name)),
        });
    }
    Ok(every)
}

fn period(option: &Given, range: RangeInclusive<u64>) -> Result<Option<Duration>> {
    let span = span(&range);
    match option.billionths(&range) {
        Some(nanos) => Ok(Some(Duration::from_nanos(nanos))),
        None if option.is("off") => Ok(None),
        None => Err(option.wrong(format_args!(
            "write `off`, or a time in seconds {span} with no unit"
        ))),
    }
}

/// A range of thousandths, in words.
fn span(range: &RangeInclusive<u64>) -> String {
    let [least, most] = [range.start(), range.end()].map(|end| {
        let number = format!("{}.{:03}", end / 1000, end % 1000);
        number
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_owned()
    });
    format!("from {least} to {most}")
}
