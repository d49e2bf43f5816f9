//! The completions and man pages that build.rs writes.

use std::fs;
use std::process::Command;

fn generated(name: &str) -> String {
    fs::read_to_string(format!("{}/{name}", env!("OUT_DIR"))).unwrap()
}

/// What bash offers for the last of `words`, in a folder that has only the config.
fn offers(config: &[u8], words: &[&str]) -> Vec<String> {
    const SCRIPT: &str = r#"
        source "$0"
        read -r function < <(complete -p zlgctl | sed 's/.*-F //; s/ .*//')
        COMP_WORDS=(zlgctl "$@") COMP_CWORD=$#
        "$function" zlgctl "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        printf '%s\n' "${COMPREPLY[@]}""#;
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("config"), config).unwrap();
    let mut bash = Command::new("bash");
    bash.args(["-c", SCRIPT, concat!(env!("OUT_DIR"), "/zlgctl.bash")])
        .args(words);
    let done = bash
        .current_dir(&folder)
        .env("ZLG_CONFIG", "config")
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&done.stderr), "");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    let offers = String::from_utf8(done.stdout).unwrap();
    Vec::from_iter(offers.lines().map(String::from))
}

#[test]
fn bash_offers_chips_and_the_configs_names() {
    let text =
        "\u{feff}front = zlg7290,i2c=1, \\ # a=b\r\n  digits=4\r\n# old = sim\r\n \"back\"=sim\r\n";
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let all = Vec::from_iter(zlg::chip_names().chain(["front", "back"]));
    for config in [text.as_bytes(), &utf16] {
        assert_eq!(offers(config, &["-p", ""]), all);
        assert_eq!(offers(config, &["text", "--panel", "fr"]), ["front"]);
        assert_eq!(offers(config, &["--panel", "=", "b"]), ["back"]);
    }
    assert_eq!(offers(b"", &["-p", "front", "doc"]), ["doctor"]);
}

#[test]
fn a_name_stays_text() {
    let config = b"x$(>made) = sim\nx* = sim\nx\x1b[2J = sim\n";
    assert_eq!(offers(config, &["-p", "x"]), [r"x\$\(\>made\)", r"x\*"]);
}

#[test]
fn zsh_and_fish_ask_for_panels_in_every_command() {
    for (file, option) in [("_zlgctl", "'--panel="), ("zlgctl.fish", " -l panel ")] {
        let script = generated(file);
        let lines = Vec::from_iter(script.lines().filter(|line| line.contains(option)));
        assert!(lines.len() > 1, "{file}");
        assert!(
            lines.iter().all(|line| line.contains("_zlgctl_panels")),
            "{file}"
        );
    }
}

#[test]
fn the_man_page_has_files_environment_and_see_also() {
    let page = generated("zlgctl.1");
    for part in [
        ".SH FILES",
        ".SH ENVIRONMENT",
        ".B ZLG_SOCKET",
        ".SH SEE ALSO",
    ] {
        assert!(page.contains(part), "{part}");
    }
}
