//! The keypad as a Linux keyboard, through uinput.

use std::path::Path;
use std::time::Duration;
use std::{mem, thread};

use evdev::KeyCode;
use zlg::tooling::probe::node;
use zlg::{Action, ChipSpec, KeyEvent, Spec};

use super::keymap::{self, Key, Keymap};
use super::uinput::Device;
use crate::error::Result;
use crate::io::terminal;

pub const NODE: &str = "/dev/uinput";
pub const UINPUT: node::Family = node::Family {
    noun: "uinput device",
    enable: "load the module with `modprobe uinput`",
};

const NAME: &str = "zlg keypad";
const UP: i32 = 0;
const DOWN: i32 = 1;
const AGAIN: i32 = 2;
/// The kernel drops what a device's readers have not yet taken when it goes.
const LAST_READ: Duration = Duration::from_millis(100);

pub struct Keyboard {
    device: Device,
    map: Keymap,
    chips: Vec<ChipSpec>,
    held: Keymap,
}

impl Keyboard {
    pub fn new(spec: &Spec, keymap: Option<&Path>) -> Result<Self> {
        let map = keymap::load(keymap, spec)?;
        if keymap.is_none() {
            keymap::warnings(spec).for_each(terminal::warn);
        }
        let path = Path::new(NODE);
        let device = Device::create(UINPUT.open(path)?, NAME, map.values().copied())
            .map_err(|cause| UINPUT.cannot_open(path, cause))?;
        Ok(Self {
            device,
            map,
            chips: spec.chips().to_vec(),
            held: Keymap::new(),
        })
    }

    /// Takes an event, or the news that a chip has fallen silent.
    pub fn follow(&mut self, news: &Result<KeyEvent, String>) -> Result {
        let Ok(event) = news else {
            return self.release_all();
        };
        if event.lost > 0 {
            self.release_all()?;
        }
        let key = (event.chip, event.key);
        let Some(&code) = self.map.get(&key) else {
            return Ok(());
        };
        match event.action {
            Action::Release => self.release(key),
            Action::Repeat if self.held.contains_key(&key) => self.send(code, AGAIN),
            Action::Press | Action::Repeat => {
                self.held.insert(key, code);
                self.send(code, DOWN)?;
                match self.chips[event.chip].reports_release(event.key) {
                    true => Ok(()),
                    false => self.release(key),
                }
            }
            _ => Ok(()),
        }
    }

    /// For when releases may have been missed.
    fn release_all(&mut self) -> Result {
        let mut codes = mem::take(&mut self.held).into_values();
        codes.try_for_each(|code| self.send(code, UP))
    }

    /// Two keys may be the same Linux key, which is down while either is.
    fn release(&mut self, key: Key) -> Result {
        match self.held.remove(&key) {
            Some(code) if self.held.values().all(|&other| other != code) => self.send(code, UP),
            _ => Ok(()),
        }
    }

    fn send(&mut self, code: KeyCode, value: i32) -> Result {
        let sent = self.device.send(code, value);
        sent.map_err(|cause| format!("cannot write to {NODE}: {cause}").into())
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        let _ = self.release_all();
        thread::sleep(LAST_READ);
    }
}
