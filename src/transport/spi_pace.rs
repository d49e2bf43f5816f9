//! Tells a pause in a message from the time that an SPI controller adds to every transfer.

use std::time::Duration;

/// This many messages in a row must be late before that is put down to the controller.
const REMEMBERED: usize = 8;

/// How late the last few messages were, for each of their transfers.
#[derive(Default)]
pub struct Pace {
    lateness: [Duration; REMEMBERED],
}

impl Pace {
    /// Notes a message that ran `excess` over its plan, and returns how much one gap may have grown.
    ///
    /// What the controller always adds is taken to be spread over the transfers, up to `most_each`
    /// for each. Where the rest fell is unknown, so it all counts toward one gap.
    pub fn growth(&mut self, excess: Duration, transfers: u32, most_each: Duration) -> Duration {
        self.lateness.rotate_left(1);
        self.lateness[REMEMBERED - 1] = excess / transfers;
        excess - self.always_added().min(most_each) * (transfers - 1)
    }

    /// What each transfer has cost at the least, of late.
    pub fn always_added(&self) -> Duration {
        self.lateness.into_iter().min().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::os::clock::micros;

    fn growth_after(history: &[u64], excess: u64) -> u128 {
        let mut pace = Pace::default();
        let mut note = |excess| pace.growth(micros(excess), 3, micros(125)).as_micros();
        for &excess in history {
            note(excess);
        }
        note(excess)
    }

    #[test]
    fn a_steady_cost_is_shared_out_and_a_pause_on_top_of_it_is_not() {
        assert_eq!(growth_after(&[300; 7], 300), 100);
        assert_eq!(growth_after(&[300; 7], 900), 700);
    }

    #[test]
    fn a_few_late_messages_excuse_nothing() {
        assert_eq!(growth_after(&[], 300), 300);
        assert_eq!(growth_after(&[300, 300, 300, 0, 300, 300, 300], 300), 300);
    }

    #[test]
    fn a_long_pause_in_every_message_is_not_taken_for_the_controllers_pace() {
        assert_eq!(growth_after(&[600; 7], 600), 350);
    }
}
