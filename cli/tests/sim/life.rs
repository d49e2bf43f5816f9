use std::io::{BufRead, BufReader};
use std::process::Stdio;

use nix::sys::signal::Signal;
use nix::sys::wait::{WaitPidFlag, waitpid};
use nix::unistd::Pid;
use tempfile::TempDir;
use zlg::{ErrorKind, Panel};

use crate::rig::{Process, Sim, eventually, zlgctl};

#[test]
fn each_quit_key_restores_the_terminal() {
    for key in ["q", "\x03", "\x1b"] {
        let mut sim = Sim::start("");
        sim.type_in(key);
        sim.expect_a_clean_exit();
    }
}

#[test]
fn each_signal_restores_the_terminal() {
    use Signal::*;
    for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGALRM] {
        let mut sim = Sim::start("");
        sim.process.signal(signal);
        sim.expect_a_clean_exit();
    }
}

#[test]
fn closing_the_terminal_ends_it_and_removes_the_socket() {
    let mut sim = Sim::start("");
    let socket = sim.socket();
    drop(sim.master);
    assert!(sim.process.status().code().is_some());
    assert!(!socket.exists());
}

#[test]
fn a_client_gets_its_display_back_after_the_simulator_is_killed_and_restarted() {
    let sim = Sim::start("");
    let panel = sim.open("fzh216,digits=2,refresh=0.1");
    panel.text("1").unwrap();
    drop(sim.process);
    let error = panel.text("2").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoReply, "{error}");
    Sim::start_in(sim.folder, &[]).wait_for_digits(&[0x5b, 0]);
}

#[test]
fn a_suspended_simulator_is_an_error_and_not_a_hang() {
    let mut sim = Sim::start("");
    let panel = sim.open("zlg72128,digits=1");
    sim.process.signal(Signal::SIGSTOP);
    let process = Pid::from_raw(sim.process.0.id() as i32);
    waitpid(process, Some(WaitPidFlag::WUNTRACED)).unwrap();
    assert_eq!(panel.text("1").unwrap_err().kind(), ErrorKind::NoReply);
    sim.process.signal(Signal::SIGCONT);
    eventually(|| panel.text("2"));
    sim.wait_for_digits(&[0x5b]);
}

#[test]
fn a_client_that_is_killed_frees_the_chip() {
    let mut sim = Sim::start("");
    let spec = sim.spec("zlg7290");
    let mut keys = zlgctl(sim.folder.path(), "--", &["-p", &spec, "keys"]);
    let client = Process(keys.stderr(Stdio::null()).spawn().unwrap());
    sim.wait_for_text(&format!("● zlgctl ({})", client.0.id()));
    assert_eq!(Panel::open(&spec).err().unwrap().kind(), ErrorKind::Busy);
    drop(client);
    sim.wait_for_text("waiting for a program");
    Panel::open(&spec).unwrap();
}

#[test]
fn both_sides_are_told_of_the_wrong_chip() {
    let mut sim = Sim::start("zlg7290,sim");
    let error = Panel::open(&sim.spec("fzh216")).err().unwrap();
    assert!(error.to_string().contains("a zlg7290, not a fzh216"));
    sim.wait_for_text("refused: it is a zlg7290");
}

#[test]
fn a_second_simulator_leaves_the_first_its_socket() {
    let sim = Sim::start("");
    let second = zlgctl(sim.folder.path(), "--", &["sim"]).output().unwrap();
    assert_eq!(second.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&second.stderr).contains("another program is listening"));
    Panel::open(&sim.spec("zlg7290")).unwrap();
}

#[test]
fn with_no_terminal_it_prints_the_spec_and_then_the_frames() {
    let folder = TempDir::new().unwrap();
    let mut command = zlgctl(
        folder.path(),
        "--",
        &["-p", "zlg7289a", "sim", "--socket", "s"],
    );
    command
        .current_dir(&folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut process = Process(command.spawn().unwrap());
    let mut lines = BufReader::new(process.0.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    Panel::open(&lines.next().unwrap())
        .unwrap()
        .text("7")
        .unwrap();
    let mut session = lines.take_while(|line| !line.ends_with(" left"));
    assert!(session.any(|line| line.ends_with(r#"digit 0: "7""#)));
    process.signal(Signal::SIGTERM);
    assert!(process.status().success());
    assert!(!folder.path().join("s").exists());
}
