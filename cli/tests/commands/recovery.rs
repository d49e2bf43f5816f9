//! What is shown, and what is said, when a clock, a chip or the service stops.

use std::fs;
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixDatagram};
use std::os::unix::process::CommandExt;
use std::time::Duration;

use nix::sys::resource::{Resource, setrlimit};
use nix::sys::signal::Signal;

use crate::rig::*;
use crate::service_rig::*;

const CLOCK: [&str; 5] = ["clock", "--format", "1234", "--width", "4"];

fn service_command(board: &Board) -> std::process::Command {
    board.zlgctl(&[
        "serve",
        "--no-keys",
        "--fifo",
        board.path("fifo").to_str().unwrap(),
    ])
}

#[test]
fn a_clock_goes_dark_with_its_command() {
    let board = Board::new("zlg7290");
    let clock = board.start(&CLOCK);
    board.wait_for("1234");
    clock.stop(Signal::SIGTERM);
    assert_eq!(board.digits(), [0; 8]);
}

#[test]
fn a_clock_goes_dark_with_the_service_and_the_rest_stays() {
    let (board, service) = served(PANEL);
    board
        .run(&["text", "--at", "4", "--led", "usb", "56"])
        .success();
    board.run(&CLOCK).success();
    service.stop(Signal::SIGTERM);
    assert_eq!(board.digits(), picture("    56", [1, 0]));
}

#[test]
fn a_clock_goes_dark_when_one_of_its_digits_is_set() {
    let (board, _service) = served("zlg7290,digits=4,led.colon=4.g");
    board.run(&["clock", "--blink"]).success();
    board.run(&["text", "--at", "3", "7"]).success();
    assert_eq!(board.digits(), segments("   7", 8));
    assert_eq!(board.chip.view().blink, 0);
}

#[test]
fn the_service_darkens_the_display_after_a_crash() {
    let (board, service) = served(PANEL);
    board.run(&CLOCK).success();
    drop(service);
    let _service = serve(&board, &[]);
    wait_for_picture(&board, "", [0, 0]);
}

#[test]
fn a_clock_blinks_only_its_own_colon() {
    let (board, _service) = served("fzh216,digits=8,colons=2:6,led.colon=8.a,led.colon2=8.b");
    board.run(&["text", "--at", "4", "12:34"]).success();
    board
        .run(&["clock", "--width", "4", "--blink-colon"])
        .success();
    for colons in [3, 2, 3, 2] {
        eventually(|| match board.chip.view().ram[8] {
            lit if lit == colons => Ok(()),
            lit => Err(format!("the colons are {lit}, not {colons}")),
        });
    }
}

#[test]
fn no_figure_moves_when_the_separators_of_a_font_go_out() {
    let board = Board::new("fzh216,matrix=24x8,font=small");
    let _clock = board.start(&["clock", "--format", "8-8", "--blink-colon"]);
    for dash in [0x70, 0] {
        eventually(|| {
            let ram = board.chip.view().ram;
            // The middle row's first two bytes.
            let is_right = [ram[3], ram[19]] == [7 | dash, 7];
            is_right.then_some(()).ok_or(format!("{ram:x?}"))
        });
    }
}

#[test]
fn a_line_that_is_repeated_goes_on_scrolling() {
    let (board, _service) = served(PANEL);
    let repeat = |send: &dyn Fn(), end: &str| {
        eventually(|| {
            send();
            let has_ended = board.digits() == picture(end, [0, 0]);
            has_ended.then_some(()).ok_or("it starts again")
        });
    };
    repeat(
        &|| fs::write(board.path("fifo"), "123456789\n").unwrap(),
        "345678",
    );
    repeat(&|| drop(board.run(&["text", "987654321"])), "765432");
    board.run(&["text", "--restart", "987654321"]).success();
    assert_eq!(board.digits(), picture("987654", [0, 0]));
}

#[test]
fn a_command_with_another_spec_is_told_to_restart_the_service() {
    let (board, _service) = served(PANEL);
    let edited = board.spec.replace("digits=6", "digits=5");
    for words in [&["text", "1"][..], &["led", "usb", "on"], &["keys"]] {
        let mut command = zlgctl(&[&["-p", &edited], words].concat());
        command.env("ZLG_SOCKET", board.path("fifo.sock"));
        finish(command, "")
            .code(1)
            .says("specs differ")
            .says("restart");
    }
}

#[test]
fn a_late_reader_hears_of_a_silent_chip_until_it_is_back() {
    let (mut board, _service) = served(PANEL);
    let subscribe = |board: &Board| {
        let mut client = Client::connect(board);
        client.order("keys");
        client
    };
    let mut early = subscribe(&board);
    board.unplug();
    let warning = early.line();
    assert_eq!(subscribe(&board).line(), warning);
    board.plug();
    board.wait_for_reader();
    let mut last = subscribe(&board);
    board.chip.key(1, true);
    assert_eq!(last.line(), "key 1 press");
}

#[test]
fn the_service_waits_for_a_chip_that_is_busy_or_missing() {
    for cause in ["has the chip", "no simulator"] {
        let mut board = Board::new(PANEL);
        let holder = zlg::Panel::open(&board.spec).unwrap();
        if cause == "no simulator" {
            board.unplug();
        }
        let service = serve(&board, &[]);
        service.wait_for_warning(cause);
        board.run(&["text", "12"]).code(1).says(cause);
        board.start(&["keys"]).wait_for_warning(cause);
        drop(holder);
        if cause == "no simulator" {
            board.plug();
        }
        wait_for_picture(&board, "12", [0, 0]);
        board.run(&["text", "3"]).success();
    }
}

#[test]
fn clients_cannot_take_the_descriptors_that_the_service_needs() {
    let board = Board::new(PANEL);
    let mut command = service_command(&board);
    // SAFETY: `setrlimit` is safe to call between a fork and an exec.
    unsafe { command.pre_exec(|| Ok(setrlimit(Resource::RLIMIT_NOFILE, 64, 64)?)) };
    let service = Running::start(command);
    service.wait_for_warning("showing the lines");
    let mut clients = Vec::from_iter((0..60).map(|_| Client::connect(&board)));
    std::thread::sleep(Duration::from_millis(200));
    for line in ["1", "2"] {
        fs::write(board.path("fifo"), format!("{line}\n")).unwrap();
        wait_for_picture(&board, line, [0, 0]);
    }
    clients[0].order("borrow");
    clients[0].order("return");
    service.stop(Signal::SIGTERM);
}

#[test]
fn a_frozen_service_is_an_error_and_holds_up_no_other_panel() {
    let ((board, service), other) = (served(PANEL), Board::new("zlg7290"));
    service.process.signal(Signal::SIGSTOP);
    board.run(&["text", "1"]).code(1).says("does not answer");
    for words in [&["text", "1"][..], &["led", "usb", "on"], &["keys"]] {
        let client = board.start(words);
        let status = format!("/proc/{}/status", client.process.0.id());
        eventually(|| {
            let blocks_none = fs::read_to_string(&status)
                .unwrap()
                .contains("SigBlk:\t0000000000000000");
            (!blocks_none)
                .then_some(())
                .ok_or("it does not watch for signals")
        });
        client.stop(Signal::SIGTERM);
    }
    let mut command = other.zlgctl(&["text", "5"]);
    command.env("ZLG_SOCKET", board.path("fifo.sock"));
    finish(command, "").success();
    assert_eq!(other.digits(), segments("5", 8));
}

#[test]
fn systemd_is_told_at_an_abstract_address() {
    let (board, name) = (
        Board::new(PANEL),
        format!("zlg-test-{}", std::process::id()),
    );
    let systemd = UnixDatagram::bind_addr(&SocketAddr::from_abstract_name(&name).unwrap()).unwrap();
    systemd.set_read_timeout(Some(PATIENCE)).unwrap();
    let mut command = service_command(&board);
    command.env("NOTIFY_SOCKET", format!("@{name}"));
    let (_service, mut message) = (Running::start(command), [0; 7]);
    systemd.recv(&mut message).unwrap();
    assert_eq!(&message, b"READY=1");
}

#[test]
fn requests_that_wait_together_each_get_their_own_result() {
    let (board, service) = served(PANEL);
    let requests = [
        "text 888888",
        "reset",
        "number --width 1 12",
        "text 中",
        "text --at 2 34",
    ];
    let mut clients = requests.map(|_| Client::connect(&board));
    clients.iter_mut().for_each(|it| drop(it.ask("spec")));
    service.process.signal(Signal::SIGSTOP);
    for (client, request) in clients.iter_mut().zip(requests) {
        client.send(format!("{request}\n"));
    }
    service.process.signal(Signal::SIGCONT);
    for (client, answer) in clients
        .iter_mut()
        .zip(["ok", "ok", "not fit", "no glyph", "ok"])
    {
        assert!(client.line().contains(answer), "{answer}");
    }
    assert_eq!(board.digits(), picture("- 34", [0, 0]));
}

#[test]
fn doctor_warns_of_key_names_that_act_on_the_system() {
    let panel = "zlg7290,sim,key.power=2,key.sysrq=3,key.wlan=4,key.enter=5";
    let done = run(&["-p", panel, "doctor"]).success();
    let done = done
        .prints("`key.power` can power")
        .prints("key.panel_sysrq")
        .prints("radios");
    assert!(!String::from_utf8_lossy(&done.get_output().stdout).contains("`key.enter"));
}

#[test]
fn wiring_warns_of_them_too() {
    let wiring = zlgctl(&["-p", "zlg7290,sim,key.sleep=2", "wiring"]);
    finish(wiring, "0\nn\n")
        .success()
        .says("`key.sleep` can put");
}
