//! For tests: what each fault does to one kind of chip.

/// Frames that reach a chip behind the driver's back. The seed varies them.
type Frames = fn(seed: usize) -> Vec<Vec<u8>>;

/// It has no default, so that every model must answer for every fault.
pub struct Damage {
    /// Scrambles every digit and every setting.
    pub glitch: Frames,
    /// Follows a power-on that the driver is not told of.
    pub after_power_on: Frames,
    /// The commands that the rest of a frame which overran may be taken for.
    pub stray_commands: &'static [&'static [u8]],
    /// The chip has a Key register, which may fail to clear when it is read.
    pub key_can_stick: bool,
    /// The chip may keep only the first byte of a write to its display.
    pub burst_can_fail: bool,
}

/// A frame of `start` and then `count` bytes of noise, none of them 0 or ff.
pub fn scribble(seed: usize, start: &[u8], count: usize) -> Vec<u8> {
    let seed = seed + usize::from(start[0]);
    let noise = (seed..seed + count).map(|n| (n * 37 % 254 + 1) as u8);
    start.iter().copied().chain(noise).collect()
}
