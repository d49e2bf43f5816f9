//! For tests: what can go wrong with a chip or its bus.

use crate::os::clock::Moment;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Scrambles memory and settings.
    Glitch,
    /// I²C gets no reply. Three wires swallow writes and read all ones.
    Unplug,
    /// Powers the chip on afresh.
    Plug,
    /// The next n frames fail.
    Fail(u32),
    /// The next n frames arrive, and then report a failure.
    Lie(u32),
    /// The nth frame from now, counting from 1, runs as some other command and reports an overrun.
    Overrun(u32),
    /// The next n reads of FunctionKey over I²C give 00.
    Zeros(u32),
    /// The Key register no longer clears when read.
    Sticky,
    /// A write to a ZLG7290's display keeps only its first byte.
    NoBurst,
}

#[derive(Default)]
pub struct Faults {
    pub unplugged: bool,
    pub fail: u32,
    pub lie: u32,
    pub overrun: u32,
    pub zeros: u32,
    pub sticky: bool,
    pub no_burst: bool,
    /// Varies the damage, the same way in every run.
    pub frames: usize,
    /// Stands in for the clock.
    pub time: Option<Moment>,
}
