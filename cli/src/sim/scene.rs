//! All that the simulator shows, and how the server's events change it.

use std::collections::{HashMap, VecDeque};
use std::time::Instant;

use zlg::tooling::probe::Internals;
use zlg::tooling::sim::{Event, Simulator, on_socket};
use zlg::tooling::wiring::{Font, Layout};
use zlg::{ChipSpec, printable};

use super::keypad::Keypad;

/// More than a tall terminal shows.
const MOST_ENTRIES: usize = 200;

/// One line of the log.
pub enum Entry {
    Frame { bytes: String, words: String },
    Note(String),
    Warning(String),
}

pub struct Scene {
    pub spec: ChipSpec,
    pub layout: Layout,
    /// The display is mounted upside down.
    pub flip: bool,
    pub chip: Simulator,
    pub keypad: Keypad,
    /// The spec with which a program opens this simulator.
    pub client_spec: String,
    /// The program that has the chip.
    pub client: Option<String>,
    /// The oldest first.
    pub log: VecDeque<Entry>,
    socket: String,
    /// The last reply to each request. A poll that gets the same again is not news.
    replies: HashMap<u8, Vec<u8>>,
    has_warned: bool,
}

impl Scene {
    pub fn new(spec: ChipSpec, chip: Simulator, socket: &str) -> Self {
        Self {
            layout: Layout::new([(spec.chip(), spec.wiring())]),
            flip: spec.wiring().flip,
            keypad: Keypad::new(&spec, chip.clone(), Instant::now()),
            client_spec: printable(&on_socket(&spec, socket)),
            spec,
            chip,
            client: None,
            log: VecDeque::new(),
            socket: socket.into(),
            replies: HashMap::new(),
            has_warned: false,
        }
    }

    /// Takes in `event`, and says whether anything looks different now.
    pub fn apply(&mut self, event: &Event) -> bool {
        match *event {
            Event::Joined {
                process,
                spec,
                chip,
            } => self.join(process, spec, chip),
            Event::Left => {
                let client = self.client.take().unwrap_or_default();
                self.record(Entry::Note(format!("{client} left")));
            }
            Event::Refused(reason) => self.record(Entry::Warning(format!("refused: {reason}"))),
            Event::Wrote(frame) => self.record_frame(hex(frame), self.chip.describe_write(frame)),
            Event::Read(request, reply) => {
                match self.replies.get(&request) {
                    Some(last) if last == reply => return false,
                    // The reads that follow a change are news, even if they find the same key.
                    Some(_) => self.replies.clear(),
                    None => {}
                }
                self.replies.insert(request, reply.into());
                let bytes = format!("{request:02x}→{}", hex(reply));
                self.record_frame(bytes, self.chip.describe_read(request, reply));
            }
            Event::Failed(_) => return false,
        }
        true
    }

    fn join(&mut self, process: i32, spec: &ChipSpec, chip: &Simulator) {
        let old = std::mem::replace(self, Self::new(spec.clone(), chip.clone(), &self.socket));
        if old.spec.name() == spec.name() {
            (self.keypad, self.log, self.has_warned) = (old.keypad, old.log, old.has_warned);
            self.keypad.rename(spec);
        }
        let command = std::fs::read_to_string(format!("/proc/{process}/comm"));
        let command = printable(command.as_deref().unwrap_or("process").trim());
        let client = format!("{command} ({process})");
        if old.client.as_ref() != Some(&client) {
            self.record(Entry::Note(format!("{client} joined")));
        }
        self.client = Some(client);
    }

    fn record_frame(&mut self, bytes: String, mut words: String) {
        // The chip reads its memory as seven segments, which is noise on any other display.
        if self.spec.wiring().font != Font::Seven {
            if let Some((place, _)) = words.split_once(": \"") {
                words = format!("{}: LED data", place.replace("digit", "address"));
            }
        }
        self.record(Entry::Frame { bytes, words });
        if let Some(violation) = self.chip.violation().filter(|_| !self.has_warned) {
            self.record(Entry::Warning(format!("violation: {violation}")));
            self.has_warned = true;
        }
    }

    fn record(&mut self, entry: Entry) {
        if self.log.len() == MOST_ENTRIES {
            self.log.pop_front();
        }
        self.log.push_back(entry);
    }
}

fn hex(bytes: &[u8]) -> String {
    let pairs: Vec<_> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    pairs.join(" ")
}
