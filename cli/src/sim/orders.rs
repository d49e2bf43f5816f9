//! With no terminal, lines such as `press 7` on standard input work the keys.

use std::fs::File;
use std::os::fd::AsFd;
use std::sync::{Mutex, PoisonError};
use std::{io, thread};

use nix::poll::poll;
use nix::sys::signal::{SIGTTIN, SigSet};
use zlg::tooling::service::settings::excerpt;

use super::keypad::{BETWEEN_TAPS, SHORTEST_PRESS};
use super::scene::Scene;
use crate::io::lines::Lines;
use crate::io::signals::readable;
use crate::io::terminal;

/// Obeys standard input until it ends or cannot be read.
pub fn follow(scene: &Mutex<Scene>) -> io::Result<()> {
    // In a background job, a read of the terminal then fails instead of suspending the simulator.
    SigSet::from_iter([SIGTTIN]).thread_block()?;
    // Unbuffered, so that `poll` sees all that is left.
    let input = File::from(io::stdin().as_fd().try_clone_to_owned()?);
    let mut lines = Lines::default();
    loop {
        // Its other users may have made it non-blocking.
        poll(&mut [readable(&input)], -1)?;
        let (batch, has_ended) = lines.read(&input)?;
        for line in batch {
            if let Err(mistake) = obey(&String::from_utf8_lossy(&line), scene) {
                terminal::warn(mistake);
            }
        }
        if has_ended {
            return Ok(());
        }
    }
}

fn obey(line: &str, scene: &Mutex<Scene>) -> Result<(), String> {
    let (is_down, key) = match Vec::from_iter(line.split_whitespace())[..] {
        [] => return Ok(()),
        ["press", key] => (true, key),
        ["release", key] => (false, key),
        _ => {
            let line = excerpt(line);
            return Err(format!(
                "unknown command `{line}`: write `press N` or `release N`"
            ));
        }
    };
    let scene = scene.lock().unwrap_or_else(PoisonError::into_inner);
    let (chip, keys) = (scene.spec.name(), scene.spec.key_numbers());
    let is_named = |&it: &u8| {
        scene
            .spec
            .key_name(it)
            .is_some_and(|it| it.eq_ignore_ascii_case(key))
    };
    // A number stays a number, even if another key has it for a name.
    let number = key.parse().ok().filter(|key| keys.contains(key));
    let number = number.or_else(|| keys.clone().find(is_named));
    let number = number.ok_or_else(|| {
        let (key, first, last) = (excerpt(key), keys.start(), keys.end());
        format!("{chip} has no key `{key}`: its keys are {first} to {last}")
    })?;
    scene.chip.key(number, is_down);
    drop(scene);
    // Lines that come together must not pass between two of a program's polls.
    thread::sleep(if is_down {
        SHORTEST_PRESS
    } else {
        BETWEEN_TAPS
    });
    Ok(())
}
