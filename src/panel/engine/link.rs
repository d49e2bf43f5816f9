//! One chip's driver on its bus, with the retries and the cache invalidation that errors call for.

use std::time::Duration;

use crate::chip::{Driver, Stale, State};
use crate::error::{Error, ErrorKind, Overrun, Result};
use crate::os::clock;
use crate::transport::{Cost, Protocol, Transport};

const ATTEMPTS: u32 = 5;
/// No attempt begins after this, since some adapters take a second to time out.
const PATIENCE: Duration = Duration::from_secs(1);

pub struct Link {
    pub driver: Box<dyn Driver>,
    pub bus: Box<dyn Transport>,
    /// The chip may not show the picture, and it is worth trying to make it.
    pub needs_sync: bool,
    /// Something went wrong since the watcher of keys last asked.
    pub had_trouble: bool,
    /// The last sync found that the controller cannot drive this chip.
    pub is_unfit: bool,
    /// What the last sync put on the chip, while nothing has invalidated it.
    synced: Option<State>,
}

fn stale_after(error: &Error) -> Stale {
    if error.overrun() == Some(Overrun::MayHaveStartedTest) {
        Stale::Everything
    } else {
        Stale::Content
    }
}

fn retry<T>(attempts: u32, mut attempt: impl FnMut() -> Result<T>) -> Result<T> {
    let give_up = clock::now() + PATIENCE;
    let may_pass = |error: &Error| matches!(error.kind(), ErrorKind::NoReply | ErrorKind::Io);
    let mut failures = 0;
    loop {
        match attempt() {
            Err(error) if may_pass(&error) && clock::now() < give_up => {
                // An overrun tells of a busy system, not of a bad chip, and the repair is long.
                failures += u32::from(error.overrun().is_none() || attempts == 1);
                if failures == attempts {
                    return Err(error);
                }
            }
            result => return result,
        }
    }
}

impl Link {
    pub fn new(driver: Box<dyn Driver>, bus: Box<dyn Transport>) -> Self {
        Self {
            driver,
            bus,
            needs_sync: false,
            had_trouble: false,
            is_unfit: false,
            synced: None,
        }
    }

    /// Invalidates the cache, so that the next sync writes again.
    pub fn invalidate(&mut self, stale: Stale) {
        self.driver.invalidate(stale);
        (self.synced, self.needs_sync) = (None, true);
    }

    /// Whether the last sync succeeded, and nothing has invalidated it.
    pub fn is_synced(&self) -> bool {
        self.synced.is_some()
    }

    /// Whether a sync would send nothing. On a long panel, asking every driver adds up.
    pub fn holds(&self, state: &State) -> bool {
        self.synced.as_ref() == Some(state)
    }

    pub fn sync(&mut self, wanted: &State) -> Result<()> {
        self.needs_sync = false;
        let result = self.write(|driver, bus| driver.sync(bus, wanted));
        self.is_unfit = matches!(&result, Err(error) if error.kind() == ErrorKind::Unsupported);
        result.map(|()| self.synced = Some(*wanted))
    }

    /// Sends a user's command to a chip that holds `state`, and returns the state after it.
    ///
    /// Each attempt first restores `state`, so a shift that failed but arrived never counts twice.
    pub fn command(&mut self, bytes: &[u8], state: &State) -> Result<State> {
        self.write(|driver, bus| {
            let mut state = *state;
            driver.sync(bus, &state)?;
            driver.command(bus, bytes, &mut state).map(|()| state)
        })
    }

    /// Returns `state` with the results of the user's commands.
    pub fn read_back(&mut self, state: &State) -> Result<State> {
        let mut state = *state;
        self.write(|driver, bus| driver.read_back(bus, &mut state))?;
        Ok(state)
    }

    fn write<T>(
        &mut self,
        mut work: impl FnMut(&mut dyn Driver, &mut dyn Transport) -> Result<T>,
    ) -> Result<T> {
        self.synced = None;
        retry(ATTEMPTS, || {
            work(&mut *self.driver, &mut *self.bus).inspect_err(|error| {
                self.driver.invalidate(stale_after(error));
                self.had_trouble = true;
            })
        })
    }

    /// Runs `work`, whose reads are retried one by one if `insist`: starting over could lose a key
    /// that the first of them took.
    pub fn read<T>(
        &mut self,
        insist: bool,
        work: impl FnOnce(&mut dyn Driver, &mut dyn Transport) -> Result<T>,
    ) -> Result<T> {
        let mut bus = Retrying {
            bus: &mut *self.bus,
            attempts: if insist { ATTEMPTS } else { 1 },
            stale: None,
        };
        let result = work(&mut *self.driver, &mut bus);
        let is_silent = result
            .as_ref()
            .is_err_and(|error| error.kind() == ErrorKind::NoReply);
        if let Some(stale) = bus.stale.or(is_silent.then_some(Stale::Content)) {
            self.driver.invalidate(stale);
            (self.synced, self.had_trouble) = (None, true);
        }
        // A chip that answers again gets its picture back without waiting for a refresh.
        self.needs_sync |= result.is_ok() && self.synced.is_none();
        result
    }
}

struct Retrying<'a> {
    bus: &'a mut dyn Transport,
    attempts: u32,
    stale: Option<Stale>,
}

impl Transport for Retrying<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.bus.write(bytes)
    }

    fn read(&mut self, request: u8, reply: &mut [u8]) -> Result<()> {
        retry(self.attempts, || {
            let result = self.bus.read(request, reply);
            result.inspect_err(|error| {
                // A controller that cannot read has left the display as it was.
                if error.kind() != ErrorKind::Unsupported {
                    self.stale = self.stale.max(Some(stale_after(error)));
                }
            })
        })
    }

    fn protocol(&self) -> Protocol {
        self.bus.protocol()
    }

    fn cost(&self) -> Cost {
        self.bus.cost()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn attempts_until_the_end(error: Error) -> u32 {
        let mut attempts = 0;
        let _ = retry(ATTEMPTS, || {
            attempts += 1;
            if attempts < 8 {
                Err(error.clone())
            } else {
                Ok(())
            }
        });
        attempts
    }

    #[test]
    fn only_bus_failures_are_retried_and_overruns_do_not_use_up_the_attempts() {
        assert_eq!(
            attempts_until_the_end(ErrorKind::Unsupported.because("")),
            1
        );
        assert_eq!(attempts_until_the_end(ErrorKind::NoReply.because("")), 5);
        assert_eq!(
            attempts_until_the_end(Error::from_overrun(Overrun::MayHaveStartedTest, "")),
            8
        );
    }
}
