//! Both ends in one process, on sockets in folders of the tests' own.

mod clients;
mod file;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{Duration, Instant};

use super::{Event, Remote, Server};
use crate::error::Result;
use crate::sim::Simulator;
use crate::spec::{ChipSpec, Spec};

struct Folder(PathBuf);

impl Folder {
    fn new() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let (process, count) = (std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = std::env::temp_dir().join(format!("zlg-socket-{process}-{count}"));
        std::fs::create_dir(&path).unwrap();
        Self(path)
    }

    fn socket(&self) -> PathBuf {
        self.0.join("sim")
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

fn spec(chip: &str) -> ChipSpec {
    Spec::parse(&format!("{chip},sim")).unwrap().chips.remove(0)
}

fn start(
    path: &Path,
    adopts: bool,
    report: impl FnMut(Event) + Send + 'static,
) -> Result<(Server, Simulator)> {
    let spec = spec("zlg72128");
    let chip = Simulator::new(spec.chip);
    let server = Server::start(path, (spec, chip.clone()), adopts, report)?;
    Ok((server, chip))
}

/// Serves a ZLG72128B, and no other chip.
fn serve(path: &Path) -> Result<(Server, Simulator)> {
    start(path, false, |_| {})
}

fn connect(path: &Path) -> Result<Remote> {
    Remote::connect(path, &spec("zlg72128"))
}

/// A process that another test is starting keeps our closed sockets open until it execs.
fn soon<T>(mut attempt: impl FnMut() -> Result<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(20);
    loop {
        match attempt() {
            Ok(value) => return value,
            Err(error) => assert!(Instant::now() < deadline, "{error}"),
        }
        std::thread::sleep(Duration::from_millis(10));
    }
}
