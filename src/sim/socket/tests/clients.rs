use std::sync::mpsc::channel;

use super::{Event, Folder, Remote, connect, serve, soon, spec, start};
use crate::error::ErrorKind;
use crate::transport::Transport;

#[test]
fn frames_reach_the_chip_and_keys_come_back() {
    let folder = Folder::new();
    let (_server, chip) = serve(&folder.socket()).unwrap();
    let mut client = connect(&folder.socket()).unwrap();
    client.write(&[0x10, 0x76]).unwrap();
    chip.key(9, true);
    let mut reply = [0; 2];
    client.read(0x00, &mut reply).unwrap();
    assert_eq!((chip.view().ram[0], reply), (0x76, [1, 9]));
}

#[test]
fn the_display_outlives_a_client() {
    let folder = Folder::new();
    let _server = start(&folder.socket(), true, |_| {}).unwrap();
    let mut reply = [0];
    soon(|| connect(&folder.socket())?.write(&[0x10, 0x76]));
    soon(|| connect(&folder.socket())?.read(0x10, &mut reply));
    assert_eq!(reply, [0x76]);
}

#[test]
fn a_second_client_is_told_who_has_the_chip() {
    let folder = Folder::new();
    let _server = serve(&folder.socket()).unwrap();
    let mut first = connect(&folder.socket()).unwrap();
    let error = connect(&folder.socket()).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::Busy);
    assert!(
        error
            .to_string()
            .contains(&format!("process {}", std::process::id()))
    );
    first.write(&[0x10, 1]).unwrap();
}

#[test]
fn a_server_with_a_panel_refuses_another_chip() {
    let folder = Folder::new();
    let _server = serve(&folder.socket()).unwrap();
    let error = Remote::connect(&folder.socket(), &spec("fzh216"))
        .err()
        .unwrap();
    assert_eq!(error.kind(), ErrorKind::Spec);
    assert!(error.to_string().contains("it is a zlg72128, not a fzh216"));
}

#[test]
fn only_a_server_without_a_panel_takes_on_a_clients_wiring() {
    for (adopts, client, digits) in [
        (true, "fzh216,digits=5", 5),
        (false, "zlg72128,digits=5", 12),
    ] {
        let (folder, (sender, joined)) = (Folder::new(), channel());
        let _server = start(&folder.socket(), adopts, move |event| {
            if let Event::Joined { spec, .. } = event {
                sender
                    .send((spec.chip.name, spec.wiring.order.len()))
                    .unwrap();
            }
        });
        Remote::connect(&folder.socket(), &spec(client)).unwrap();
        assert_eq!(joined.try_recv(), Ok((spec(client).chip.name, digits)));
    }
}

#[test]
fn another_version_is_refused() {
    let folder = Folder::new();
    let _server = serve(&folder.socket()).unwrap();
    let mut client = connect(&folder.socket()).unwrap();
    client.greeting = "zlg-sim 2".into();
    client.invalidate();
    let error = client.write(&[0x10, 1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
}

#[test]
fn a_client_outlives_a_restart() {
    let folder = Folder::new();
    let server = serve(&folder.socket()).unwrap();
    let mut client = connect(&folder.socket()).unwrap();
    drop(server);
    for _ in 0..2 {
        let error = client.write(&[0x10, 1]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NoReply);
    }
    let (_server, chip) = serve(&folder.socket()).unwrap();
    client.write(&[0x10, 2]).unwrap();
    assert_eq!(chip.view().ram[0], 2);
}

#[test]
fn a_late_answer_is_not_taken_for_the_next() {
    let (folder, (resume, resumed)) = (Folder::new(), channel::<()>());
    let _server = start(&folder.socket(), false, move |event| {
        if let Event::Read(0x03, _) = event {
            let _ = resumed.recv();
        }
    });
    let (mut client, mut reply) = (connect(&folder.socket()).unwrap(), [0]);
    let late = client.read(0x03, &mut reply);
    drop(resume);
    assert_eq!(late.unwrap_err().kind(), ErrorKind::NoReply);
    client.read(0x0b, &mut reply).unwrap();
    assert_eq!(reply, [0x77]);
}

#[test]
fn a_forked_child_carries_on_while_its_parent_is_still_connected() {
    let folder = Folder::new();
    let (_server, chip) = serve(&folder.socket()).unwrap();
    let mut client = connect(&folder.socket()).unwrap();
    let parents_copy = client.link.as_ref().unwrap().try_clone().unwrap();
    client.invalidate();
    client.write(&[0x10, 1]).unwrap();
    drop(parents_copy);
    client.write(&[0x11, 2]).unwrap();
    assert_eq!(chip.view().ram[..2], [1, 2]);
    assert_eq!(
        connect(&folder.socket()).err().unwrap().kind(),
        ErrorKind::Busy
    );
}

#[test]
fn a_client_that_never_reads_is_cut_off_and_frees_the_chip() {
    let folder = Folder::new();
    let _server = serve(&folder.socket()).unwrap();
    let deaf = connect(&folder.socket()).unwrap();
    soon(|| {
        while crate::sim::socket::send(deaf.link.as_ref().unwrap(), b"w\x10\x01").is_ok() {}
        connect(&folder.socket())
    });
}
