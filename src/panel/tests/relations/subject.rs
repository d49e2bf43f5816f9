//! A panel under test. It has no thread, and its time is made up, so every run is the same.

use std::time::Duration;

use super::boards::Board;
use crate::Panel;
use crate::chip::Ram;
use crate::os::clock::{self, MADE_UP};
use crate::panel::engine::Engine;
use crate::panel::tests::{Rig, lit};
use crate::picture::Image;
use crate::sim::Simulator;
use crate::transport::Protocol;

pub struct Subject {
    pub panel: Panel,
    pub chips: Vec<Simulator>,
}

/// All that a person or a program can learn of the display.
#[derive(Debug, PartialEq)]
pub struct Looks {
    pub drawing: String,
    pub text: String,
    pub segments: Vec<u8>,
    pub blinks: Vec<bool>,
    pub scrolls: Vec<bool>,
}

impl Subject {
    pub fn new(board: &Board) -> Self {
        let chips = board.chips();
        Self::of(&Vec::from_iter(chips.iter().map(|it| (&*it.0, it.1))))
    }

    pub fn of(chips: &[(&str, Protocol)]) -> Self {
        let Rig { panel, chips, .. } = Rig::new(chips);
        // A worker ends when it finds no engine.
        let engine = panel.shared.lock().engine.take();
        panel.worker.lock().take().unwrap().join();
        panel.shared.lock().engine = engine;
        MADE_UP.set(Some(clock::nanos_now()));
        Self { panel, chips }
    }

    pub fn engine<T>(&self, work: impl FnOnce(&mut Engine) -> T) -> T {
        work(self.panel.shared.lock().engine())
    }

    /// What the chips really light, in the lit phase of their own blinking.
    pub fn lit(&self) -> Vec<Ram> {
        let of_chip = |chip: &Simulator| {
            assert_eq!(chip.violation(), None);
            let view = chip.view();
            if view.test { view.lit() } else { lit(&view, 0) }
        };
        self.chips.iter().map(of_chip).collect()
    }

    pub fn has_own_font(&self) -> bool {
        self.panel.layout.geometry().typeface.bitmap().is_some()
    }

    pub fn seen(&self) -> Image {
        self.panel.layout.seen(&self.lit())
    }

    pub fn looks(&self) -> Looks {
        let (panel, positions) = (&self.panel, 0..self.panel.digits());
        let mut segments = vec![0; positions.len()];
        panel.read(0, &mut segments).unwrap();
        Looks {
            drawing: panel.render().unwrap(),
            text: panel.read_text().unwrap(),
            segments,
            blinks: Vec::from_iter(positions.clone().map(|it| panel.is_blinking(it).unwrap())),
            scrolls: Vec::from_iter(positions.map(|it| panel.scroll_id(it).unwrap().is_some())),
        }
    }
}

impl Drop for Subject {
    fn drop(&mut self) {
        MADE_UP.set(None);
    }
}

/// Moves the clock on by `time`, and has each panel do what its thread would then do.
pub fn pass(time: Duration, subjects: &[&Subject]) {
    let now = clock::wait_until(clock::now() + time);
    for subject in subjects {
        subject.engine(|engine| engine.tick(now));
    }
}
