//! Groups changed bytes into the cheapest bursts, for chips whose address advances by itself.

use std::ops::Range;

use crate::os::clock::nanos;
use crate::transport::Cost;

/// The ranges to write so that every index set in `changed` is covered, lowest first.
///
/// A frame costs its start and an address byte besides its data, so a gap is written over when
/// that is cheaper. Each gap stands alone, which makes this greedy choice the cheapest.
pub fn bursts(mut changed: u64, cost: Cost) -> impl Iterator<Item = Range<usize>> {
    let dear_gap = nanos(cost.of(1)).div_ceil(nanos(cost.byte));
    std::iter::from_fn(move || {
        let start = (changed != 0).then(|| changed.trailing_zeros())?;
        let mut end = start;
        while changed != 0 && u64::from(changed.trailing_zeros() - end) < dear_gap {
            end = changed.trailing_zeros() + 1;
            changed &= changed - 1;
        }
        Some(start as usize..end as usize)
    })
}

/// The mask of the indices at which `cache` is not `wanted`.
pub fn differences(cache: &[Option<u8>], wanted: &[u8]) -> u64 {
    let pairs = cache.iter().zip(wanted).enumerate();
    pairs.fold(0, |mask, (index, (cached, wanted))| {
        mask | u64::from(*cached != Some(*wanted)) << index
    })
}

/// Notes that the chip holds `bytes` from the start of `cache` on.
pub fn update_cache(cache: &mut [Option<u8>], bytes: &[u8]) {
    for (cached, byte) in cache.iter_mut().zip(bytes) {
        *cached = Some(*byte);
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::os::clock::micros;

    /// Tries every frame that could cover the lowest changed index.
    fn cheapest(changed: u64, cost: Cost) -> Duration {
        if changed == 0 {
            return Duration::ZERO;
        }
        let start = changed.trailing_zeros();
        let choices = (start + 1..=64 - changed.leading_zeros())
            .map(|end| cost.of(1 + end - start) + cheapest(changed >> end << end, cost));
        choices.min().unwrap()
    }

    #[test]
    fn bursts_cover_every_change_at_the_cost_that_brute_force_finds() {
        for (frame, byte) in [(110, 90), (1300, 300), (10, 8), (0, 30), (5000, 10)] {
            let cost = Cost {
                frame: micros(frame),
                byte: micros(byte),
            };
            for changed in 0..1 << 10 {
                let covered = bursts(changed, cost).flatten().fold(0, |m, i| m | 1 << i);
                let frames = bursts(changed, cost).map(|burst| cost.of(1 + burst.len() as u32));
                assert_eq!(changed & !covered, 0);
                assert_eq!(frames.sum::<Duration>(), cheapest(changed, cost));
            }
        }
    }
}
