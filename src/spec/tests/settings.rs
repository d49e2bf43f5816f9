use nix::sys::stat::Mode;

use super::*;
use crate::spec::settings::{parse, read};

fn pairs(bytes: &[u8]) -> Result<Vec<String>> {
    let settings = parse(bytes, Path::new("map"))?;
    settings
        .iter()
        .map(|it| Ok(format!("{} {}={}", it.line, it.name, it.value()?)))
        .collect()
}

#[track_caller]
fn assert_clean(bytes: &[u8]) {
    assert_eq!(pairs(bytes).unwrap(), ["2 7=KEY_ENTER", "3 1:7=KEY_A"]);
}

#[test]
fn the_way_of_typing_changes_nothing() {
    for text in [
        "# keys\n7 = KEY_ENTER\n1:7 = KEY_A\n",
        "\r\n\t7\t=\tKEY_ENTER\t\r\n1:7=KEY_A\r\n\x1a",
        "#\r7=KEY_ENTER#ok\r1:7=KEY_A # it's = \"fine",
        "\n7 = \"KEY_ENTER\" # ok\n'1:7' = ' KEY_A '",
        "＃ 键\n７\u{3000}＝\u{a0}“KEY＿ENTER”\n\u{feff}1：7 ＝ ‘KEY_A’＃注",
    ] {
        assert_clean(text.as_bytes());
    }
}

#[test]
fn any_unicode_encoding_is_read_with_or_without_its_mark() {
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}# 键 🔑\r\n7 = KEY_ENTER\r\n1：7 = KEY_A\r\n");
        assert_clean(text.as_bytes());
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_clean(&Vec::from_iter(text.encode_utf16().flat_map(unit)));
        }
        for unit in [u32::to_le_bytes, u32::to_be_bytes] {
            assert_clean(&Vec::from_iter(text.chars().map(u32::from).flat_map(unit)));
        }
    }
}

#[test]
fn comments_may_be_in_a_code_page() {
    assert_clean(b"# \xc3\xe6\xb0\xe5\n7 = KEY_ENTER # caf\xe9\n1\xef\xbc\x9a7 = KEY_A #\x81");
}

#[test]
fn gbk_full_width_punctuation_is_read() {
    assert_clean(b"\xa3\xa3\n7\xa1\xa1\xa3\xbd\xa1\xb0KEY_ENTER\xa1\xb1\n1\xa3\xba7\xa3\xbdKEY_A");
}

#[test]
fn a_mistake_has_its_file_and_line() {
    let cases: [(&[u8], &str); 8] = [
        (b"7 KEY_A", "write `name = value`"),
        (b"= KEY_A", "write `name = value`"),
        (b"7 # a = b", "write `name = value`"),
        (b"7 = # none", "the value is missing"),
        (b"7 = \"KEY_A", "the quote is not closed"),
        (b"7 = 'KEY' A", "text follows the closing quote"),
        (b"7 = \xb0\xe5", "`\u{fffd}` is not UTF-8"),
        (b"\xb0\xe5 = A", "`\u{fffd}` is not UTF-8"),
    ];
    for (line, words) in cases {
        let result = pairs(&[b"1 = A\r\n\r\n", line].concat());
        assert_fails(result, ErrorKind::Spec, &format!("map:3: {words}"));
    }
}

#[test]
fn the_limit_is_1_mib() {
    let folder = Folder::new();
    let path = folder.0.join("map");
    let of_size = |size| {
        fs::write(&path, vec![b'#'; size]).unwrap();
        pairs(&read(&path)?)
    };
    assert!(of_size(1 << 20).unwrap().is_empty());
    assert_fails(of_size((1 << 20) + 1), ErrorKind::Argument, "1 MiB");
}

#[test]
fn a_fifo_device_or_folder_is_refused_without_waiting() {
    let folder = Folder::new();
    let fifo = folder.0.join("fifo");
    nix::unistd::mkfifo(&fifo, Mode::S_IRWXU).unwrap();
    for path in [&fifo, Path::new("/dev/zero"), &folder.0] {
        assert_fails(read(path), ErrorKind::Spec, "not a regular file");
    }
}

#[test]
fn dev_null_is_an_empty_file() {
    assert_eq!(read(Path::new("/dev/null")).unwrap(), b"");
}
