//! One simulated chip under an engine with no worker, run a millisecond at a time.

use std::os::fd::RawFd;
use std::sync::Arc;

use super::{rewire, spec};
use crate::chip::Keys;
use crate::layout::Layout;
use crate::os::clock::{self, Moment, millis};
use crate::os::lock::Lock;
use crate::panel::engine::Engine;
use crate::panel::engine::devices::Devices;
use crate::panel::keys::{Int, Queue, Watcher};
use crate::panel::open::open_all;
use crate::panel::scene_buffer::SceneBuffer;
use crate::picture::tests::write;
use crate::sim::Simulator;
use crate::transport::Protocol;
use crate::transport::gpio::Edges;
use crate::{Action, ErrorKind};

pub struct Rig {
    pub engine: Engine,
    buffer: Arc<Lock<SceneBuffer>>,
    pub queue: Arc<Queue>,
    pub chip: Simulator,
    pub now: Moment,
}

impl Rig {
    pub fn new((name, protocol): (&str, Protocol)) -> Self {
        let queue = Arc::new(Queue::new().unwrap());
        let chips = spec([name]).chips;
        let layout = Layout::new(chips.iter().map(|it| (it.chip, &it.wiring)));
        let buffer = Arc::new(SceneBuffer::new(&layout, &[100]));
        let devices = Devices::new(
            open_all(&Vec::from_iter(chips.into_iter().map(Arc::new))).unwrap(),
            queue.clone(),
        );
        let mut engine = Engine::new(devices, Arc::new(layout), buffer.clone());
        let chip = rewire(&mut engine, &[protocol]).remove(0);
        let now = clock::now() + super::HOUR / 2;
        chip.set_time(now);
        Self {
            engine,
            buffer,
            queue,
            chip,
            now,
        }
    }

    pub fn watching(bus: (&str, Protocol)) -> Self {
        let mut rig = Self::new(bus);
        rig.engine.devices.watch_keys();
        rig.pass(1);
        rig
    }

    pub fn show(&mut self, digits: &[u8]) {
        self.buffer
            .lock()
            .amend(|scene| write(&mut scene.picture, 0, digits));
        self.engine.show().unwrap();
    }

    pub fn pass(&mut self, milliseconds: u64) {
        for _ in 0..milliseconds {
            self.now += millis(1);
            self.chip.set_time(self.now);
            self.engine.tick(self.now);
        }
    }

    pub fn tap(&mut self, key: u8) {
        for down in [true, false] {
            self.chip.key(key, down);
            self.pass(60);
        }
    }

    /// The keys pressed, and the errors, since the last call.
    pub fn presses(&self) -> Vec<Result<u8, ErrorKind>> {
        let all = std::iter::from_fn(|| self.queue.pop().transpose());
        let presses = all.filter(|item| {
            !item
                .as_ref()
                .is_ok_and(|event| event.action != Action::Press)
        });
        presses
            .map(|item| item.map(|event| event.key).map_err(|error| error.kind()))
            .collect()
    }
}

/// Wires `chip` to the INT line of the engine's first device.
pub fn wire_int(engine: &mut Engine, chip: &Simulator) {
    let device = &mut engine.devices.list[0];
    let int = SimulatedInt {
        chip: chip.clone(),
        pulses: matches!(device.spec.chip.keys, Keys::Scanned { .. }),
        was_low: false,
        edges: Edges::default(),
    };
    device.watcher = Watcher::new(0, &device.spec, Some(Box::new(int)));
}

struct SimulatedInt {
    chip: Simulator,
    pulses: bool,
    was_low: bool,
    edges: Edges,
}

impl Int for SimulatedInt {
    fn fd(&self) -> Option<RawFd> {
        None
    }

    fn is_low(&mut self) -> crate::Result<bool> {
        let active = self.chip.interrupts();
        let low = active && !(self.pulses && self.was_low);
        self.edges.fell |= low && !self.was_low;
        self.edges.rose |= !low && self.was_low;
        self.was_low = low;
        Ok(low)
    }

    fn take_edges(&mut self) -> crate::Result<Edges> {
        self.is_low()?;
        Ok(std::mem::take(&mut self.edges))
    }
}
