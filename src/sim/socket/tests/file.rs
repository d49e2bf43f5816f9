use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::net::UnixListener;

use super::{Folder, connect, serve, soon};
use crate::error::{ErrorKind, Result};

fn kind<T>(result: Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

#[test]
fn the_socket_is_for_its_owner_only() {
    let folder = Folder::new();
    let _server = serve(&folder.socket()).unwrap();
    let mode = fs::metadata(folder.socket()).unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o600);
}

#[test]
fn the_socket_goes_with_its_server() {
    let folder = Folder::new();
    drop(serve(&folder.socket()).unwrap());
    assert!(!folder.socket().exists());
    let error = connect(&folder.socket()).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::NoDevice);
    assert!(error.to_string().contains("zlgctl sim --socket"));
}

#[test]
fn a_dead_socket_is_no_device_and_is_replaced() {
    let folder = Folder::new();
    drop(UnixListener::bind(folder.socket()).unwrap());
    assert_eq!(kind(connect(&folder.socket())), Some(ErrorKind::NoDevice));
    let _server = soon(|| serve(&folder.socket()));
    connect(&folder.socket()).unwrap();
}

#[test]
fn a_live_socket_is_left_alone() {
    let folder = Folder::new();
    let _server = serve(&folder.socket()).unwrap();
    assert_eq!(kind(serve(&folder.socket())), Some(ErrorKind::Busy));
    connect(&folder.socket()).unwrap();
}

#[test]
fn a_file_or_a_link_is_left_alone() {
    let folder = Folder::new();
    let (file, link) = (folder.0.join("file"), folder.0.join("link"));
    fs::write(&file, "notes").unwrap();
    symlink(&file, &link).unwrap();
    for path in [file, link] {
        assert_eq!(kind(serve(&path)), Some(ErrorKind::Argument));
        assert_eq!(fs::read_to_string(&path).unwrap(), "notes");
    }
}

#[test]
fn a_server_does_not_remove_its_successors_socket() {
    let folder = Folder::new();
    let first = serve(&folder.socket()).unwrap();
    fs::remove_file(folder.socket()).unwrap();
    let _second = serve(&folder.socket()).unwrap();
    drop(first);
    connect(&folder.socket()).unwrap();
}

#[test]
fn both_ends_refuse_a_path_that_is_too_long() {
    let path = Folder::new().0.join("x".repeat(108));
    for error in [serve(&path).err(), connect(&path).err()] {
        assert!(error.unwrap().to_string().contains("at most 107 bytes"));
    }
}
