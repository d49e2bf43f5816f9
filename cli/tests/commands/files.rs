//! Config files and key maps: old ones, and the largest that are allowed.

use std::fs;
use std::os::unix::process::CommandExt;

use assert_cmd::assert::Assert;

use crate::rig::*;

const MIB: usize = 1 << 20;
/// Holds the heap and the stacks of zlgctl's threads.
const MOST_MEMORY: libc::rlim_t = 16 << 20;

/// Files just under 1 MiB, of many small lines or of one long one.
fn largest_files() -> Vec<Vec<u8>> {
    let filled = |start: &[u8], part: &[u8]| {
        [start, &part.repeat((MIB - 1 - start.len()) / part.len())].concat()
    };
    let mut files = Vec::from_iter(
        [&b"a=\n"[..], b"a=b\n", b"1='\r", b"a=\xff\n", b"a\0=\0\n\0"].map(|it| filled(b"", it)),
    );
    for byte in [b"x", b"\x01", b"\xff"] {
        files.extend([filled(b"default=", byte), filled(b"1=", byte)]);
        files.push([&filled(b"..", byte)[2..], b"=a"].concat());
    }
    files
}

/// The file is both the config and, as `map`, there for the arguments to name.
fn run_in_little_memory(file: &[u8], arguments: &[&str]) -> Assert {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("map"), file).unwrap();
    let mut command = zlgctl(arguments);
    command.current_dir(&folder).env("ZLG_CONFIG", "map");
    let limit = libc::rlimit {
        rlim_cur: MOST_MEMORY,
        rlim_max: MOST_MEMORY,
    };
    // SAFETY: setrlimit is a bare system call, which is safe between fork and exec.
    unsafe {
        command.pre_exec(move || match libc::setrlimit(libc::RLIMIT_DATA, &limit) {
            0 => Ok(()),
            _ => Err(std::io::Error::last_os_error()),
        })
    };
    finish(command, "")
}

fn assert_each_gets_a_short_error(arguments: &[&str]) {
    for file in largest_files() {
        let done = run_in_little_memory(&file, arguments);
        let (output, start) = (done.get_output(), file[..12].escape_ascii());
        assert_eq!(output.status.code(), Some(1), "{start}");
        assert!(output.stderr.len() < 1000, "{start}");
        done.says("zlgctl: map");
    }
}

#[test]
fn the_largest_config_gets_a_short_error_in_little_memory() {
    assert_each_gets_a_short_error(&["clear"]);
}

#[test]
fn the_largest_key_map_gets_a_short_error_in_little_memory() {
    assert_each_gets_a_short_error(&["-p", "sim", "keys", "--keymap", "map"]);
}

#[test]
fn a_panel_opens_from_the_largest_config_in_little_memory() {
    let file = "a=\n".repeat(MIB / 3 - 4) + "default=sim";
    run_in_little_memory(file.as_bytes(), &["text", "1"]).stdout(drawn("1"));
}

#[test]
fn an_error_lists_a_repeated_name_once() {
    run_in_little_memory(b"a=\nb=\nA=\n", &["clear"]).says("its panels are a, b\n");
}

#[test]
fn a_version_1_config_still_loads() {
    for (name, digits) in [("default", 2), ("front", 2), ("back", 3), ("order", 4)] {
        let done =
            run_in_little_memory(include_bytes!("files/v1.conf"), &["-p", name, "text", "1"]);
        done.stdout(zlg::tooling::sim::draw(&segments("1", digits)));
    }
}
