//! Runs the simulator in a pseudo-terminal, and looks at its screen as a person would.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use nix::fcntl::OFlag;
use nix::pty::{PtyMaster, grantpt, posix_openpt, ptsname_r, unlockpt};
use nix::sys::signal::{SigHandler, Signal, kill, signal};
use nix::sys::termios::{LocalFlags, tcgetattr};
use nix::unistd::Pid;
use tempfile::TempDir;
use vt100::{Color, Parser, Screen};
use zlg::Panel;

/// Long enough for a busy machine. Only a test that fails waits it out.
pub const PATIENCE: Duration = Duration::from_secs(30);

/// Tries until `attempt` succeeds, and fails with its last complaint if it never does.
pub fn eventually<T, E: std::fmt::Display>(mut attempt: impl FnMut() -> Result<T, E>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        match attempt() {
            Ok(value) => return value,
            Err(complaint) => assert!(Instant::now() < deadline, "{complaint}"),
        }
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// A command that does not ignore SIGHUP, even if the tests run under `nohup`.
pub fn hearing_hangups(program: &str) -> Command {
    let mut command = Command::new(program);
    // SAFETY: `signal` may be called between fork and exec, and this installs no handler.
    unsafe {
        command.pre_exec(|| Ok(signal(Signal::SIGHUP, SigHandler::SigDfl).map(drop)?));
    }
    command
}

/// `zlgctl ARGUMENTS` in a session of its own, with its default socket in `folder`.
pub fn zlgctl(folder: &Path, setsid: &str, arguments: &[&str]) -> Command {
    let mut command = hearing_hangups("setsid");
    command
        .args([setsid, env!("CARGO_BIN_EXE_zlgctl")])
        .args(arguments);
    command
        .env("XDG_RUNTIME_DIR", folder)
        .env("TERM", "xterm-256color");
    command
        .env("ZLG_CONFIG", "/dev/null")
        .env_remove("ZLG_PANEL")
        .env_remove("NO_COLOR");
    command
}

/// A process that does not outlive its test.
pub struct Process(pub Child);

impl Process {
    pub fn signal(&self, signal: Signal) {
        kill(Pid::from_raw(self.0.id() as i32), signal).unwrap();
    }

    pub fn status(&mut self) -> ExitStatus {
        eventually(|| self.0.try_wait().unwrap().ok_or("it is still running"))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Sim {
    pub process: Process,
    pub master: PtyMaster,
    terminal: File,
    parser: Parser,
    pub folder: TempDir,
}

impl Sim {
    /// With an empty `panel`, it takes on each client's chip.
    pub fn start(panel: &str) -> Self {
        Self::start_in(TempDir::new().unwrap(), &[("ZLG_PANEL", panel)])
    }

    pub fn start_in(folder: TempDir, environment: &[(&str, &str)]) -> Self {
        let flags = OFlag::O_RDWR | OFlag::O_NOCTTY | OFlag::O_CLOEXEC | OFlag::O_NONBLOCK;
        let master = posix_openpt(flags).unwrap();
        grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
        let mut options = File::options();
        options
            .read(true)
            .write(true)
            .custom_flags(OFlag::O_NOCTTY.bits());
        let terminal = options.open(ptsname_r(&master).unwrap()).unwrap();
        set_size(&terminal, 80, 24);

        let mut command = zlgctl(folder.path(), "--ctty", &["sim"]);
        let stream = || terminal.try_clone().unwrap();
        command.stdin(stream()).stdout(stream()).stderr(stream());
        let mut sim = Self {
            process: Process(command.envs(environment.iter().copied()).spawn().unwrap()),
            master,
            terminal,
            parser: Parser::default(),
            folder,
        };
        sim.wait_for_text("q quit");
        sim
    }

    pub fn socket(&self) -> PathBuf {
        self.folder.path().join("zlg.sock")
    }

    pub fn spec(&self, chip: &str) -> String {
        format!("{chip},sim={}", self.socket().display())
    }

    /// A process that another test is starting keeps a closed client connected until it execs.
    pub fn open(&self, chip: &str) -> Panel {
        eventually(|| Panel::open(&self.spec(chip)))
    }

    pub fn wait_for<T>(&mut self, look: impl Fn(&Screen) -> Option<T>) -> T {
        eventually(|| {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = self.master.read(&mut bytes) {
                self.parser.process(&bytes[..count]);
            }
            let screen = self.parser.screen();
            look(screen).ok_or_else(|| format!("{}\n{:02x?}", screen.contents(), digits(screen)))
        })
    }

    /// Returns the whole screen.
    pub fn wait_for_text(&mut self, text: &str) -> String {
        self.wait_for(|screen| Some(screen.contents()).filter(|all| all.contains(text)))
    }

    pub fn wait_for_digits(&mut self, shapes: &[u8]) {
        self.wait_for(|screen| (digits(screen)? == shapes).then_some(()));
    }

    pub fn type_in(&mut self, text: &str) {
        self.master.write_all(text.as_bytes()).unwrap();
    }

    /// Presses (`M`) or lets go of (`m`) a mouse button on the key with this label.
    pub fn mouse(&mut self, label: &str, button: u8, action: char) {
        let (x, y) = self.wait_for(|screen| {
            let mut rows = screen.rows(0, 41).enumerate();
            rows.find_map(|(y, row)| Some((row.find(label)? + 1, y + 1)))
        });
        self.type_in(&format!("\x1b[<{button};{x};{y}{action}"));
    }

    pub fn resize(&mut self, width: u16, height: u16) {
        let [rows, columns] = [height, width].map(|count| count.try_into().unwrap());
        self.parser.screen_mut().set_size(rows, columns);
        set_size(&self.terminal, width, height);
    }

    pub fn expect_a_clean_exit(&mut self) {
        self.wait_for(|screen| {
            let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
            (!screen.alternate_screen() && !screen.hide_cursor() && !has_mouse).then_some(())
        });
        assert!(self.process.status().success());
        let modes = tcgetattr(&self.terminal).unwrap().local_flags;
        assert!(modes.contains(LocalFlags::ECHO | LocalFlags::ICANON));
        assert!(!self.socket().exists());
    }
}

fn set_size(terminal: &File, width: u16, height: u16) {
    let mut stty = Command::new("stty");
    stty.args(["cols", &width.to_string(), "rows", &height.to_string()]);
    assert!(
        stty.stdin(terminal.try_clone().unwrap())
            .status()
            .unwrap()
            .success()
    );
}

/// The colour of half a cell, from the palette of 256.
pub fn pixel(screen: &Screen, x: u16, y: u16) -> Option<u8> {
    let cell = screen.cell(y / 2, x)?;
    let is_ink = y % 2 == 1 && cell.contents() == "▄";
    match if is_ink {
        cell.fgcolor()
    } else {
        cell.bgcolor()
    } {
        Color::Idx(colour) => Some(colour),
        _ => None,
    }
}

/// The lit segments of each digit, found from the faint outlines. Needs digits with open corners.
fn digits(screen: &Screen) -> Option<Vec<u8>> {
    let (height, width) = (screen.size().0.get(), screen.size().1.get());
    let is_led = |x, y| pixel(screen, x, y).is_some_and(|colour| colour != 16);
    let is_lit = |x, y| pixel(screen, x, y).is_some_and(|colour| (52..232).contains(&colour));
    let top = (0..2 * height).find(|&y| (0..width).any(|x| is_led(x, y)))?;
    let lefts = (0..width).filter(|&x| !is_led(x, top) && is_led(x + 1, top));
    let digit = |left: u16| {
        let (inside, right) = (left + 1, (left + 1..).find(|&x| !is_led(x, top))?);
        let middle = (top + 1..2 * height).find(|&y| is_led(inside, y))?;
        let (upper, lower, bottom) = (top + 1, middle + 1, 2 * middle - top);
        let point = (right + 1..right + 3).find(|&x| is_led(x, bottom))?;
        let xs = [inside, right, right, inside, left, left, inside, point];
        let ys = [top, upper, lower, bottom, lower, upper, middle, bottom];
        Some((0..8).map(|n| u8::from(is_lit(xs[n], ys[n])) << n).sum())
    };
    lefts.map(digit).collect()
}
