//! A simulated chip that a test can look at, and ways to run zlgctl.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::fd::AsRawFd;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use assert_cmd::assert::Assert;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::signal::Signal;
use tempfile::TempDir;
use zlg::tooling::probe::Internals;
use zlg::tooling::sim::{Event, Server, Simulator, draw};
use zlg::{Panel, Spec};

pub use crate::sim_rig::{PATIENCE, Process, eventually};

/// With no panel configured, whatever this machine has.
pub fn zlgctl(arguments: &[&str]) -> Command {
    let mut command = crate::sim_rig::hearing_hangups(env!("CARGO_BIN_EXE_zlgctl"));
    command.args(arguments).env_clear();
    command.env("ZLG_CONFIG", "/dev/null");
    if arguments.contains(&"-p") {
        // A command with a panel looks for a service, and must not find this machine's.
        let nowhere = concat!(env!("CARGO_TARGET_TMPDIR"), "/no.sock");
        command.env("ZLG_SOCKET", nowhere);
    }
    command
}

pub fn finish(command: Command, input: impl Into<Vec<u8>>) -> Assert {
    let mut command = assert_cmd::Command::from_std(command);
    command.timeout(PATIENCE).write_stdin(input).assert()
}

pub fn run(arguments: &[&str]) -> Assert {
    finish(zlgctl(arguments), "")
}

pub trait Says {
    /// Standard error has these words.
    fn says(self, words: &str) -> Self;
    /// Standard output has these words.
    fn prints(self, words: &str) -> Self;
}

impl Says for Assert {
    #[track_caller]
    fn says(self, words: &str) -> Self {
        contains(&self.get_output().stderr, words).unwrap();
        self
    }

    #[track_caller]
    fn prints(self, words: &str) -> Self {
        contains(&self.get_output().stdout, words).unwrap();
        self
    }
}

fn contains(bytes: &[u8], words: &str) -> Result<(), String> {
    let text = String::from_utf8_lossy(bytes);
    let complaint = || format!("no `{words}` in: {text}");
    text.contains(words).then_some(()).ok_or_else(complaint)
}

/// The first `digits` digits that show `text`.
pub fn segments(text: &str, digits: usize) -> Vec<u8> {
    let mut field = vec![0; digits];
    let panel = Panel::open(&format!("fzh216,sim,digits={digits}")).unwrap();
    panel.text(text).unwrap();
    panel.read(0, &mut field).unwrap();
    field
}

/// How zlgctl draws `text` on the eight digits of its default simulator.
pub fn drawn(text: &str) -> String {
    draw(&segments(text, 8))
}

pub struct Board {
    pub chip: Simulator,
    pub spec: String,
    server: Option<Server>,
    reads: Arc<AtomicUsize>,
    folder: TempDir,
}

impl Board {
    /// `chip` may have options.
    pub fn new(chip: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let spec = format!("{chip},sim={}", folder.path().join("socket").display());
        let mut board = Self {
            chip: Simulator::new(Spec::parse(&spec).unwrap().chips()[0].chip()),
            spec,
            server: None,
            reads: Arc::default(),
            folder,
        };
        board.plug();
        board
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn plug(&mut self) {
        let spec = Spec::parse(&self.spec).unwrap().chips()[0].clone();
        let reads = self.reads.clone();
        let count = move |event: Event| {
            reads.fetch_add(matches!(event, Event::Read(..)).into(), Ordering::Relaxed);
        };
        let served = (spec, self.chip.clone());
        self.server = Some(Server::start(&self.path("socket"), served, false, count).unwrap());
    }

    pub fn unplug(&mut self) {
        self.server = None;
    }

    pub fn zlgctl(&self, arguments: &[&str]) -> Command {
        let mut command = zlgctl(&[&["-p", &self.spec], arguments].concat());
        command.env("ZLG_SOCKET", self.path("fifo.sock"));
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Assert {
        finish(self.zlgctl(arguments), "")
    }

    pub fn start(&self, arguments: &[&str]) -> Running {
        Running::start(self.zlgctl(arguments))
    }

    pub fn digits(&self) -> Vec<u8> {
        self.chip.view().ram[..8].to_vec()
    }

    pub fn wait_for(&self, text: &str) {
        eventually(|| match self.digits() {
            digits if digits == segments(text, 8) => Ok(()),
            digits => Err(format!("not `{text}`:\n{}", draw(&digits))),
        });
    }

    /// Waits until keys are being polled, past the first look that discards a press.
    pub fn wait_for_reader(&self) {
        self.reads.store(0, Ordering::Relaxed);
        let is_polled = || self.reads.load(Ordering::Relaxed) > 8;
        eventually(|| is_polled().then_some(()).ok_or("nothing reads keys"));
    }
}

/// A command that is still running, with its output in files.
pub struct Running {
    pub process: Process,
    folder: TempDir,
}

impl Running {
    pub fn start(mut command: Command) -> Self {
        let folder = TempDir::new().unwrap();
        let file = |name| File::create(folder.path().join(name)).unwrap();
        command.stdin(Stdio::piped());
        command.stdout(file("output")).stderr(file("errors"));
        let process = Process(command.spawn().unwrap());
        Self { process, folder }
    }

    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) {
        let input = self.process.0.stdin.as_mut().unwrap();
        input.write_all(bytes.as_ref()).unwrap();
    }

    /// How many bytes that were fed are still in the pipe.
    pub fn unread_input(&self) -> i32 {
        let (input, mut count) = (self.process.0.stdin.as_ref().unwrap(), 0);
        // SAFETY: this request writes one `int`.
        unsafe { libc::ioctl(input.as_raw_fd(), libc::FIONREAD, &mut count) };
        count
    }

    pub fn output(&self) -> String {
        fs::read_to_string(self.folder.path().join("output")).unwrap()
    }

    pub fn wait_for_output(&self, words: &str) {
        eventually(|| contains(self.output().as_bytes(), words));
    }

    pub fn wait_for_warning(&self, words: &str) {
        eventually(|| contains(&fs::read(self.folder.path().join("errors")).unwrap(), words));
    }

    /// It must still be running, and end with success on `signal`.
    #[track_caller]
    pub fn stop(mut self, signal: Signal) {
        assert_eq!(self.process.0.try_wait().unwrap(), None);
        self.process.signal(signal);
        assert_eq!(self.process.status().code(), Some(0));
    }
}

/// A command in a pseudo-terminal.
pub struct Terminal {
    pub process: Process,
    master: File,
}

impl Terminal {
    pub fn start(mut command: Command) -> Self {
        let pty = nix::pty::openpty(None, None).unwrap();
        let stream = || pty.slave.try_clone().unwrap();
        command.stdin(stream()).stdout(stream()).stderr(stream());
        let (process, master) = (Process(command.spawn().unwrap()), pty.master.into());
        Self { process, master }
    }

    pub fn type_in(&mut self, text: &str) {
        self.master.write_all(text.as_bytes()).unwrap();
    }

    /// What is written from now until `is_all` says so.
    pub fn read_until(&mut self, is_all: impl Fn(&str) -> bool) -> String {
        let (mut bytes, mut buffer) = (Vec::new(), [0; 4096]);
        loop {
            let text = String::from_utf8_lossy(&bytes).into_owned();
            if is_all(&text) {
                return text;
            }
            let mut fds = [PollFd::new(&self.master, PollFlags::POLLIN)];
            let ready = poll(&mut fds, PATIENCE.as_millis() as i32);
            assert_eq!(ready, Ok(1), "nothing follows: {text}");
            let count = self.master.read(&mut buffer).expect(&text);
            bytes.extend(&buffer[..count]);
        }
    }
}
