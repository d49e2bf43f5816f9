use std::error::Error as _;
use std::ffi::OsString;
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::PermissionsExt;

use super::*;
use crate::spec::resolve::Sources;

const CONFIG: Option<&str> = Some("default = sim,digits=1\nfront = sim,digits=2");

/// `$ZLG_PANEL`, and what the system's config holds if there is one.
fn sources(folder: &Folder, panel: &str, config: Option<&str>) -> Sources {
    let path = folder.0.join("zlg.conf");
    if let Some(config) = config {
        fs::write(&path, config).unwrap();
    }
    Sources {
        panel: panel.into(),
        config: path,
        config_from_env: false,
        is_privileged: false,
    }
}

#[test]
fn the_argument_beats_the_variable_which_beats_the_default() {
    let folder = Folder::new();
    for (argument, variable, digits) in [
        ("sim,digits=3", "front", 3),
        (" front ", "sim", 2),
        ("", "sim,digits=4", 4),
        (" ", "front", 2),
        ("", "", 1),
    ] {
        let spec = sources(&folder, variable, CONFIG).resolve(argument);
        assert_means(spec, &format!("sim,digits={digits}"));
    }
}

#[test]
fn a_literal_spec_ignores_a_broken_config() {
    assert_means(sources(&Folder::new(), "", Some("?")).resolve("sim"), "sim");
}

#[test]
fn with_no_panel_anywhere_none_is_configured_and_none_opens() {
    for config in [None, Some("# default = sim\n")] {
        let folder = Folder::new();
        let sources = sources(&folder, "", config);
        assert!(sources.configured().unwrap().is_none());
        assert_fails(sources.resolve(""), ErrorKind::Spec, "set $ZLG_PANEL");
    }
}

#[test]
fn a_broken_setting_is_not_taken_for_none() {
    let folder = Folder::new();
    for (variable, config, words) in [
        ("zlg7209", None, "did you mean `zlg7290`?"),
        ("sim,filp", None, "$ZLG_PANEL: unknown option"),
        ("", Some("default sim"), "zlg.conf:1: "),
        (
            "",
            Some("front = sim"),
            "no panel named `default`: its panels are front",
        ),
    ] {
        let result = sources(&folder, variable, config).configured();
        assert_fails(result, ErrorKind::Spec, words);
    }
}

#[test]
fn a_config_that_the_user_named_must_exist() {
    let mut sources = sources(&Folder::new(), "", None);
    sources.config_from_env = true;
    assert_fails(
        sources.configured(),
        ErrorKind::Spec,
        "$ZLG_CONFIG: cannot read",
    );
}

#[test]
fn a_misspelt_chip_is_told_so_even_when_the_config_cannot_be_read() {
    let folder = Folder::new();
    let result = sources(&folder, "", Some("?")).resolve("zlg7209");
    assert_fails(result, ErrorKind::Spec, "did you mean `zlg7290`?");
}

#[test]
fn a_variable_that_is_not_utf8_is_a_mistake() {
    let mut sources = sources(&Folder::new(), "", None);
    sources.panel = OsString::from_vec(b"sim\xa3".into());
    assert_fails(
        sources.configured(),
        ErrorKind::Spec,
        "$ZLG_PANEL: it is not UTF-8",
    );
}

#[test]
fn an_unreadable_config_is_a_permission_error() {
    let folder = Folder::new();
    let sources = sources(&folder, "", CONFIG);
    fs::set_permissions(&sources.config, fs::Permissions::from_mode(0o000)).unwrap();
    // Root reads any file.
    match fs::read(&sources.config) {
        Ok(_) => assert_means(sources.resolve(""), "sim,digits=1"),
        Err(_) => assert_fails(sources.resolve(""), ErrorKind::Permission, "zlg.conf"),
    }
}

#[test]
fn a_config_that_cannot_be_read_keeps_the_cause() {
    let folder = Folder::new();
    let mut sources = sources(&folder, "front", CONFIG);
    sources.config_from_env = true;
    let file = sources.config.clone();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o000)).unwrap();
    let mut cases = vec![
        (folder.0.join("missing"), libc::ENOENT),
        (file.join("below"), libc::ENOTDIR),
    ];
    // Root reads any file.
    cases.extend(fs::read(&file).is_err().then_some((file, libc::EACCES)));
    for (path, errno) in cases {
        sources.config = path;
        // On its way out, this error has three places put in front of its message.
        let error = sources.configured().unwrap_err();
        let source = error.source().unwrap().downcast_ref::<io::Error>().unwrap();
        assert_eq!(
            [error.raw_os_error(), source.raw_os_error()],
            [Some(errno); 2]
        );
    }
}

#[test]
fn a_privileged_process_refuses_a_spec_in_the_variable_unread() {
    let mut sources = sources(&Folder::new(), "sim,filp", CONFIG);
    sources.is_privileged = true;
    assert_fails(
        sources.configured(),
        ErrorKind::Permission,
        "$ZLG_PANEL: this program",
    );
}

#[test]
fn a_privileged_process_does_not_tell_whether_the_callers_config_exists() {
    let mut sources = sources(&Folder::new(), "", None);
    (sources.is_privileged, sources.config_from_env) = (true, true);
    assert_fails(
        sources.resolve("front"),
        ErrorKind::Permission,
        "unset $ZLG_CONFIG",
    );
}
