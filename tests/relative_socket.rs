//! This test has a process to itself, because it changes folder and forks.
#![cfg(feature = "tooling")]

use zlg::tooling::probe::Internals;
use zlg::tooling::sim::{Server, Simulator};
use zlg::{Panel, Spec};

#[test]
fn a_relative_simulator_socket_works_in_a_child_that_changes_folder() {
    let folder = std::env::temp_dir().join(format!("zlg-relative-{}", std::process::id()));
    std::fs::create_dir(&folder).unwrap();
    std::env::set_current_dir(&folder).unwrap();
    let spec = Spec::parse("zlg7290,sim=panel").unwrap().chips()[0].clone();
    let chip = Simulator::new(spec.chip());
    let server = Server::start(&folder.join("panel"), (spec, chip.clone()), false, |_| {});
    let panel = Panel::open("zlg7290,sim=panel").unwrap();

    let mut status = 0;
    // SAFETY: the child uses only the panel, which is made for that, and then exits.
    unsafe {
        if libc::fork() == 0 {
            libc::chdir(c"/".as_ptr());
            libc::_exit(panel.text("8").is_err().into());
        }
        libc::wait(&mut status);
    }
    drop(server);
    std::fs::remove_dir(folder).unwrap();
    assert_eq!((status, chip.view().ram[0]), (0, 0x7f));
}
