//! Which Linux key each of a panel's keys is.

use std::collections::BTreeMap;
use std::path::Path;

use evdev::KeyCode;
use zlg::Spec;
use zlg::tooling::service::nearest;
use zlg::tooling::service::settings::{self, excerpt};

use crate::error::Result;

/// A chip's place in the spec, and the datasheet's number for one of its keys.
pub type Key = (usize, u8);
pub type Keymap = BTreeMap<Key, KeyCode>;

/// By key number, from 0. It has no modifier and no power key, so that no board does harm unmapped.
const DEFAULT: &str = "0 1 2 3 4 5 6 7 8 9 A B C D E F G H I J K L M N O P Q R S T U V W X Y Z \
    F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 UP DOWN LEFT RIGHT ENTER ESC BACKSPACE TAB SPACE \
    DOT MINUS EQUAL HOME END PAGEUP PAGEDOWN INSERT";
/// The kernel's `KEY_MAX`.
const LAST_CODE: u16 = 0x2ff;

/// The keys that logind, rfkill or the kernel act on, whichever keyboard sends them.
const SYSTEM_KEYS: [(&[KeyCode], &str); 5] = [
    (
        &[KeyCode::KEY_POWER, KeyCode::KEY_POWER2],
        "power the machine off",
    ),
    (
        &[KeyCode::KEY_SLEEP, KeyCode::KEY_SUSPEND],
        "put the machine to sleep",
    ),
    (&[KeyCode::KEY_RESTART], "restart the machine"),
    (
        &[
            KeyCode::KEY_RFKILL,
            KeyCode::KEY_WLAN,
            KeyCode::KEY_BLUETOOTH,
            KeyCode::KEY_UWB,
            KeyCode::KEY_WWAN,
        ],
        "switch the machine's radios off",
    ),
    (&[KeyCode::KEY_SYSRQ], "send SysRq commands to the kernel"),
];

/// A warning for each of the spec's key names that the default map sends as such a key.
pub fn warnings(spec: &Spec) -> impl Iterator<Item = String> {
    let chips = spec.chips().iter();
    let names = chips.flat_map(|chip| chip.key_numbers().filter_map(|key| chip.key_name(key)));
    names.filter_map(|name| {
        let code = picked_by(name)?;
        let (_, effect) = SYSTEM_KEYS.iter().find(|it| it.0.contains(&code))?;
        Some(format!(
            "`key.{name}` can {effect}, because `zlgctl serve` and `keys --uinput` send it as \
             {code:?}: to avoid that, rename it to `key.panel_{name}`, or give --keymap"
        ))
    })
}

/// The map in a file, or else the default one with what the spec's key names pick.
pub fn load(path: Option<&Path>, spec: &Spec) -> Result<Keymap> {
    match path {
        Some(path) => parse(&settings::read(path)?, path, spec),
        None => Ok(default(spec)),
    }
}

fn default(spec: &Spec) -> Keymap {
    let code_of = |key: u8| named(&format!("KEY_{}", DEFAULT.split(' ').nth(key.into())?));
    let chips = spec.chips().iter().enumerate();
    let keys = chips.flat_map(|(index, spec)| {
        let numbers = spec.key_numbers();
        numbers.filter_map(move |key| {
            let code = spec.key_name(key).and_then(picked_by);
            Some(((index, key), code.or_else(|| code_of(key))?))
        })
    });
    keys.collect()
}

/// The Linux key for a name in a spec. Linux joins most words, as in `KEY_VOLUMEUP`.
fn picked_by(name: &str) -> Option<KeyCode> {
    let name = name.to_ascii_uppercase();
    let spellings = ["_", ""].map(|joint| format!("KEY_{}", name.replace(['-', '_'], joint)));
    let code = spellings.iter().find_map(|name| named(name));
    code.filter(|&code| code != KeyCode::KEY_RESERVED)
}

fn parse(bytes: &[u8], path: &Path, spec: &Spec) -> Result<Keymap> {
    let (mut map, mut lines) = (Keymap::new(), BTreeMap::new());
    for setting in settings::parse(bytes, path)?.iter() {
        let here = |message: String| setting.mistake(message);
        let key = key(setting.name, spec).map_err(here)?;
        if let Some(first) = lines.insert(key, setting.line) {
            let name = excerpt(setting.name);
            let message = format!("key {name} is on line {first} already: remove one of them");
            return Err(here(message).into());
        }
        map.insert(key, code(setting.value()?).map_err(here)?);
    }
    if map.is_empty() {
        let path = path.display();
        return Err(format!("{path} maps no key: add lines such as `7 = KEY_ENTER`").into());
    }
    Ok(map)
}

fn key(name: &str, spec: &Spec) -> std::result::Result<Key, String> {
    let number = |text: &str| text.trim().parse::<usize>().ok();
    let (index, key) = name.split_once(':').unwrap_or(("0", name));
    let (index, key) = number(index).zip(number(key)).ok_or_else(|| {
        let name = excerpt(name);
        format!(
            "`{name}` is not a key: write its number, as in `7 = KEY_ENTER`, or `1:7` for chip 1"
        )
    })?;
    let Some(chip) = spec.chips().get(index) else {
        let last = spec.chips().len() - 1;
        return Err(format!(
            "there is no chip {index}: chips are numbered from 0, and the panel's last chip is \
             {last}"
        ));
    };
    match u8::try_from(key) {
        Ok(key) if chip.key_numbers().contains(&key) => Ok((index, key)),
        _ => Err(format!(
            "{} has no key {key}: its keys are {} to {}, and `zlgctl keys` shows each key's \
             number",
            chip.name(),
            chip.key_numbers().start(),
            chip.key_numbers().end()
        )),
    }
}

fn code(value: &str) -> std::result::Result<KeyCode, String> {
    let name = value.to_ascii_uppercase();
    let found = match name.strip_prefix("0X") {
        Some(hex) => u16::from_str_radix(hex, 16).ok().map(KeyCode),
        None => named(&name),
    };
    let found = found.filter(|code| (1..=LAST_CODE).contains(&code.0));
    let value = excerpt(value);
    found.ok_or_else(|| match suggestion(&name) {
        Some(near) => format!("unknown key name `{value}`: did you mean `{near}`?"),
        None => format!(
            "unknown key name `{value}`: use a name such as KEY_ENTER from \
             linux/input-event-codes.h, or write its code, as in 0x290"
        ),
    })
}

fn named(name: &str) -> Option<KeyCode> {
    name.parse().ok()
}

fn suggestion(name: &str) -> Option<String> {
    /// No name is this long, and a longer word would be slow to compare.
    const LONGEST: usize = 64;
    let names: Vec<_> = (1..=LAST_CODE)
        .map(|code| format!("{:?}", KeyCode(code)))
        .collect();
    let bare = Some(name.trim_start_matches("KEY_")).filter(|bare| bare.len() < LONGEST)?;
    let known = names.iter().filter_map(|name| name.strip_prefix("KEY_"));
    nearest(bare, known).map(|near| format!("KEY_{near}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8]) -> Result<Vec<(Key, KeyCode)>> {
        let spec = Spec::parse("zlg7290,sim + fzh216,sim")?;
        Ok(Vec::from_iter(parse(bytes, Path::new("map"), &spec)?))
    }

    #[test]
    fn the_default_gives_each_key_of_each_chip_a_code_of_its_own() {
        for chip in zlg::chip_names() {
            let spec = Spec::parse(&format!("{chip},sim")).unwrap();
            let (map, count) = (default(&spec), spec.chips()[0].key_numbers().len());
            let codes = std::collections::BTreeSet::from_iter(map.values());
            assert_eq!((codes.len(), map[&(0, 7)]), (count, KeyCode::KEY_7));
        }
    }

    #[test]
    fn a_name_picks_its_linux_key_and_other_keys_keep_the_default() {
        let names = "key.Enter=1,key.7=2,key.volume_up=3,key.kettle=4,key.reserved=5";
        let spec = Spec::parse(&format!("zlg7290,sim,{names} + fzh216,sim,key.esc=2")).unwrap();
        let map = load(None, &spec).unwrap();
        let codes = |chip, last| Vec::from_iter((1..=last).map(|key| map[&(chip, key)]));
        let linux = |names: &str| Vec::from_iter(names.split(' ').filter_map(named));
        assert_eq!(
            codes(0, 7),
            linux("KEY_ENTER KEY_7 KEY_VOLUMEUP KEY_4 KEY_5 KEY_6 KEY_7")
        );
        assert_eq!(codes(1, 2), linux("KEY_1 KEY_ESC"));
    }

    #[test]
    fn a_key_is_on_the_first_chip_unless_it_says_otherwise() {
        let map = read(b"7 = KEY_ENTER\n1:7 = BTN_0\n1:0 = 0x290").unwrap();
        let codes = [KeyCode::KEY_ENTER, KeyCode(0x290), KeyCode::BTN_0];
        let expected = Vec::from_iter([(0, 7), (1, 0), (1, 7)].into_iter().zip(codes));
        assert_eq!(map, expected);
    }

    #[test]
    fn a_map_is_read_however_it_was_saved() {
        let text = "\u{feff}# 键\r\n\r\n 1 ： 07\t＝ \"key_enter\" # OK";
        let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
        for bytes in [text.as_bytes(), &utf16] {
            assert_eq!(read(bytes).unwrap(), [((1, 7), KeyCode::KEY_ENTER)]);
        }
    }

    #[test]
    fn a_version_1_map_still_loads() {
        let map = read(include_bytes!("../../tests/commands/files/v1.keys")).unwrap();
        let codes = [
            KeyCode::KEY_ENTER,
            KeyCode::KEY_A,
            KeyCode(0x290),
            KeyCode::BTN_0,
        ];
        let keys = [(0, 7), (0, 8), (1, 0), (1, 7)];
        assert_eq!(map, Vec::from_iter(keys.into_iter().zip(codes)));
    }

    #[test]
    fn a_mistake_has_its_line_and_advice() {
        for (text, expected) in [
            ("\n7 = KEY_ENTRE", "map:2: unknown key name `KEY_ENTRE`"),
            ("7 = KEY_ENTRE", "did you mean `KEY_ENTER`?"),
            ("7 = enter", "did you mean `KEY_ENTER`?"),
            ("7 = KEY_RESERVED", "input-event-codes.h"),
            ("7 = 0x300", "unknown key name"),
            ("7 =", "map:1: the value is missing"),
            ("0 = KEY_A", "zlg7290 has no key 0: its keys are 1 to 64"),
            ("1:263 = KEY_A", "fzh216 has no key 263"),
            ("2:1 = KEY_A", "there is no chip 2"),
            ("KEY_A = 7", "`KEY_A` is not a key"),
            ("7 = KEY_A\n0:7 = KEY_B", "map:2: key 0:7 is on line 1"),
            ("# nothing", "map maps no key"),
        ] {
            let message = read(text.as_bytes()).unwrap_err().to_string();
            assert!(message.contains(expected), "{text}: {message}");
        }
    }
}
