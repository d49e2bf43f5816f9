//! One chip's options: each known, given once, and with a value if it takes one.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::{mistake, syntax};
use crate::error::{Error, Result, nearest};

/// The options of release 1.0, each as an example that errors can show. One without `=`
/// takes no value. Their names are reserved, so this list never grows.
const RESERVED: [&str; 21] = [
    "i2c=/dev/i2c-1",
    "address=0x20",
    "spi=/dev/spidev0.0",
    "3wire",
    "cs=GPIO8",
    "clk=GPIO11",
    "dio=GPIO10",
    "sim=/run/zlg.sock",
    "int=GPIO17",
    "reset=GPIO24",
    "timing=min",
    "crystal=4",
    "digits=4",
    "order=3:2:1:0",
    "segments=abcdefgp",
    "flip",
    "anode",
    "led.NAME=4.a",
    "repeat=500/100",
    "refresh=5",
    "reset_every=300",
];
/// Later options. Their names stay valid in panels' names, paths and lines' names.
const ADDED: &[&str] = &[
    "rest=5",
    "brightness=50",
    "colons=2",
    "key.NAME=1",
    "matrix=8x8",
    "fold=17",
    "rotate=90",
    "mirror",
    "columns=1:2:3:4:5:6:7:0",
    "font=small",
];
const LED: &str = "led.";
const KEY: &str = "key.";

/// One option as it was written.
pub struct Given<'a> {
    /// In lower case, and never an alias.
    name: String,
    /// Empty if there is none.
    pub value: &'a str,
    written: &'a str,
}

pub struct Options<'a>(Vec<Given<'a>>);

impl<'a> Options<'a> {
    pub fn parse(list: &'a str) -> Result<Self> {
        let mut options = Self(Vec::new());
        for written in list.split(',').map(str::trim).filter(|w| !w.is_empty()) {
            let option = Given::parse(written)?;
            if let Some(first) = options.get(&option.name) {
                return Err(
                    option.wrong(format_args!("{first} is already given: keep one of them"))
                );
            }
            options.0.push(option);
        }
        Ok(options)
    }

    pub fn get(&self, name: &str) -> Option<&Given<'a>> {
        self.0.iter().find(|option| option.name == name)
    }

    /// What `read` makes of an option, if it was given.
    pub fn read<T>(&self, name: &str, read: impl Fn(&Given) -> Result<T>) -> Result<Option<T>> {
        self.get(name).map(read).transpose()
    }

    /// Refuses an option that has no meaning here.
    pub fn refuse(&self, name: &str, reason: impl Display) -> Result<()> {
        let refusal =
            |option: &Given| Err(option.wrong(format_args!("{reason}: remove this option")));
        self.get(name).map_or(Ok(()), refusal)
    }

    /// The `led.` options, each with its LED's name.
    pub fn leds(&self) -> impl Iterator<Item = (&str, &Given<'a>)> {
        self.family(LED)
    }

    /// The `key.` options, each with its key's name.
    pub fn keys(&self) -> impl Iterator<Item = (&str, &Given<'a>)> {
        self.family(KEY)
    }

    fn family(&self, prefix: &'static str) -> impl Iterator<Item = (&str, &Given<'a>)> {
        let options = self.0.iter();
        options.filter_map(move |option| Some((option.name.strip_prefix(prefix)?, option)))
    }
}

impl<'a> Given<'a> {
    fn parse(written: &'a str) -> Result<Self> {
        let (name, value) = written.split_once('=').unwrap_or((written, ""));
        let (name, value) = (canonical(name), syntax::unquote(value));
        let option = Self {
            name,
            value,
            written,
        };
        let example = example(&option.name).ok_or_else(|| unknown(&option.name))?;
        let has_value = written.contains('=');
        let needs_value = example.contains('=') && (has_value || option.name != "sim");
        if needs_value && value.is_empty() {
            Err(option.wrong(format_args!("it needs a value, as in `{example}`")))
        } else if has_value && !needs_value {
            Err(option.wrong(format_args!(
                "it takes no value: write `{example}`, or omit it"
            )))
        } else if value.contains(char::is_control) {
            Err(option.wrong("remove the control character, and put commas between options"))
        } else if let Some(next) = swallowed_option(value) {
            Err(option.wrong(format_args!("put a comma before `{next}`")))
        } else {
            Ok(option)
        }
    }

    /// An error that quotes this option.
    pub fn wrong(&self, advice: impl Display) -> Error {
        mistake(format_args!("{self}: {advice}"))
    }

    pub fn is(&self, word: &str) -> bool {
        self.value.eq_ignore_ascii_case(word)
    }

    /// The value in billionths, if it is in `range`, which is in thousandths.
    ///
    /// It uses no floats, so that the program's rounding mode cannot move a limit out of range.
    pub fn billionths(&self, range: &RangeInclusive<u64>) -> Option<u64> {
        let (units, fraction) = self.value.split_once('.').unwrap_or((self.value, ""));
        let places = fraction.bytes().chain([b'0'; 9]).take(9).map(char::from);
        let number = units.chars().chain(places).try_fold(0_u64, |sum, digit| {
            sum.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
        })?;
        let range = range.start() * 1_000_000..=range.end() * 1_000_000;
        (fraction.bytes().all(|c| c.is_ascii_digit()) && range.contains(&number)).then_some(number)
    }
}

impl Display for Given<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "`{}`", self.written)
    }
}

/// `text` as a whole number in `range`.
pub fn whole<T: TryFrom<u32> + PartialOrd>(text: &str, range: RangeInclusive<T>) -> Option<T> {
    let digits = Some(text.trim()).filter(|text| syntax::is_digits(text))?;
    let number = T::try_from(digits.parse().ok()?).ok()?;
    range.contains(&number).then_some(number)
}

pub fn is_option(name: &str) -> bool {
    example(&canonical(name)).is_some()
}

/// Whether `name` is taken for a misplaced option where a name of the user's own could stand.
pub fn is_reserved(name: &str) -> bool {
    example(&canonical(name)).is_some_and(|example| RESERVED.contains(&example))
}

/// Whether the option's value is a path or a line.
pub fn takes_a_name(name: &str) -> bool {
    [
        "i2c", "spi", "sim", "cs", "clk", "dio", "int", "reset", "font",
    ]
    .contains(&&*canonical(name))
}

pub fn canonical(name: &str) -> String {
    let name = name.trim().to_ascii_lowercase();
    match name.split_once('.') {
        Some((prefix, own)) => format!("{}.{}", prefix.trim(), own.trim()),
        None if name == "stb" => "cs".to_owned(),
        None => name,
    }
}

fn examples() -> impl Iterator<Item = &'static str> + Clone {
    RESERVED.iter().chain(ADDED).copied()
}

fn example(name: &str) -> Option<&'static str> {
    // Each line of a config comes here, so most examples must be ruled out cheaply.
    let start = name.as_bytes().first_chunk::<2>()?;
    let mut alike = examples().filter(|example| example.as_bytes().starts_with(start));
    alike.find(|example| {
        let known = syntax::first_word(example);
        match known.strip_suffix("NAME") {
            Some(prefix) => name.strip_prefix(prefix).is_some_and(syntax::is_word),
            None => known == name,
        }
    })
}

/// The option in `value` that lacks its comma, and would pass for part of a path or a line's name.
fn swallowed_option(value: &str) -> Option<&str> {
    let mut words = value.split([' ', ';', '；', '、']).skip(1);
    words.find(|word| {
        let name = syntax::first_word(word);
        let is_flag = example(name).is_some_and(|example| example == name);
        is_reserved(name) && (is_flag || word.contains('='))
    })
}

fn unknown(name: &str) -> Error {
    let names = Vec::from_iter(examples().map(syntax::first_word));
    let start = name.split([' ', '\t', ':', ';']).next().unwrap_or_default();
    let advice = if syntax::is_chip(name) {
        "join chips with `+`".to_owned()
    } else if syntax::is_digits(name) {
        "a comma ends an option, so write a list as `3:2:1:0` and a fraction as `0.5`".to_owned()
    } else if name.starts_with("key") {
        "a key needs a name of one word, as in `key.enter=1`".to_owned()
    } else if name.starts_with("led") || name.contains('.') {
        "an indicator LED needs a name of one word, as in `led.wifi=4.a`".to_owned()
    } else if let Some(example) = example(start) {
        format!("write it as in `{example}`, with commas between options")
    } else if let Some(near) = nearest(name, names.iter().copied().chain(["stb"])) {
        format!("did you mean `{near}`?")
    } else {
        format!("the options are {}", names.join(", "))
    };
    mistake(format_args!("unknown option `{name}`: {advice}"))
}
