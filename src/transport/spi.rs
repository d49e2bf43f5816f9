//! Three wires over spidev.

use std::io;
use std::os::fd::AsRawFd;
use std::path::Path;
use std::time::Duration;

use spidev::{SpiModeFlags, Spidev, spidevioctl};

use super::spi_message::{LONGEST_FRAME, Message, hz};
use super::{Cost, Protocol, Rest, Transport, WireTiming, node, overrun};
use crate::clock::{self, micros};
use crate::error::{Error, ErrorKind, Result, in_english};

/// About what a message costs in the kernel.
const CALL_TIME: Duration = micros(10);

pub struct Spi {
    device: Spidev,
    timing: WireTiming,
    /// The mode for writing, with the device tree's other bits kept.
    write_mode: SpiModeFlags,
    mode: Option<SpiModeFlags>,
    rest: Rest,
    place: String,
}

impl Spi {
    pub fn open(path: &Path, three_wire: bool, timing: WireTiming, chip: &str) -> Result<Self> {
        let device = Spidev::new(node::SPI.open(path)?);
        let found = device
            .query_configuration()
            .ok()
            .and_then(|options| options.spi_mode);
        let found = found.ok_or_else(|| node::SPI.is_not(path))?;
        let place = format!("{chip} on {}", path.display());
        node::claim(device.as_raw_fd(), path, 0, &place)?;

        // Few controllers can send the low bit first, so that is done in software.
        let mut write_mode = found - SpiModeFlags::SPI_LSB_FIRST;
        write_mode.set(SpiModeFlags::SPI_MODE_3, timing.clock_idles_high);
        let mut spi = Self {
            device,
            timing,
            write_mode,
            mode: None,
            rest: Rest::default(),
            place,
        };
        spi.set_mode(write_mode).map_err(|cause| spi.error(cause))?;
        if three_wire {
            spi.write_mode |= SpiModeFlags::SPI_3WIRE;
            spi.set_mode(spi.write_mode).map_err(|cause| {
                ErrorKind::Unsupported.caused_by(cause, format_args!(
                    "the controller of {} cannot do `3wire`: leave that out and wire MISO to the \
                     data pin and MOSI to it through a resistor, or use GPIO lines",
                    path.display()
                ))
            })?;
        }
        Ok(spi)
    }

    fn set_mode(&mut self, mode: SpiModeFlags) -> io::Result<()> {
        if self.mode.take() != Some(mode) {
            spidevioctl::set_mode(self.device.as_raw_fd(), mode)?;
        }
        self.mode = Some(mode);
        Ok(())
    }

    fn error(&self, cause: io::Error) -> Error {
        let (place, hz) = (&self.place, hz(self.timing.spi_pulse(self.timing.pulse)));
        let (kind, message) = match cause.raw_os_error() {
            Some(libc::EINVAL) => (
                ErrorKind::Unsupported,
                format!(
                    "the controller refuses the mode or the {hz} Hz clock of {place}: use GPIO lines"
                ),
            ),
            _ => (
                ErrorKind::Io,
                format!(
                    "a transfer to {place} failed ({}): the kernel's log may say why",
                    in_english(&cause)
                ),
            ),
        };
        kind.caused_by(cause, message)
    }

    fn frame(&mut self, bytes: &[u8], reply: &mut [u8]) -> Result<()> {
        let mut buffer = [0; LONGEST_FRAME];
        for (out, &byte) in buffer.iter_mut().zip(bytes) {
            *out = self.timing.in_wire_order(byte);
        }
        let bytes = &buffer[..bytes.len()];

        let mut result = self.send(bytes, reply);
        let refused = result
            .as_ref()
            .is_err_and(|cause| cause.raw_os_error() == Some(libc::EINVAL));
        let timing = &mut self.timing;
        let slowest = if reply.is_empty() {
            &mut timing.pulse
        } else {
            &mut timing.reply_pulse
        };
        if refused && *slowest > timing.shortest_pulse {
            // A slow crystal's clock can be below the controller's slowest, unless at its minimum.
            *slowest = timing.shortest_pulse;
            timing.pulse = timing.shortest_pulse;
            result = self.send(bytes, reply);
        }
        let excess = result.map_err(|cause| self.error(cause))?;

        // Which interval grew is unknown, so assume that it was the longest.
        let longest = self.timing.select_to_clock + self.timing.pulse + excess;
        if let Some(limit) = self.timing.limit.filter(|limit| longest > limit.time) {
            self.rest.begin_after_overrun(limit.time);
            // Once the chip has given up its reply, it sees ones on the data line.
            let frame = bytes.iter().copied().chain(reply.iter().map(|_| 0xff));
            return Err(overrun(limit.outcome(frame), &self.place, limit.time));
        }
        for byte in reply {
            *byte = self.timing.in_wire_order(*byte);
        }
        Ok(())
    }

    /// Returns by how much the message ran over its planned length.
    fn send(&mut self, bytes: &[u8], reply: &mut [u8]) -> io::Result<Duration> {
        let mut mode = self.write_mode;
        if self.timing.replies_late && !reply.is_empty() {
            mode |= SpiModeFlags::SPI_CPHA;
        }
        self.set_mode(mode)?;
        let mut message = Message::new(&self.timing, mode, bytes, reply);

        let start = self.rest.finish();
        let result = self.device.transfer_multiple(message.transfers());
        let took = Duration::from_nanos(clock::nanos_now() - start);
        self.rest.begin(self.timing.deselected);
        result.map(|()| took.saturating_sub(message.length))
    }
}

impl Transport for Spi {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.frame(bytes, &mut [])
    }

    fn read(&mut self, request: u8, reply: &mut [u8]) -> Result<()> {
        self.frame(&[request], reply)
    }

    fn protocol(&self) -> Protocol {
        Protocol::ThreeWire
    }

    fn cost(&self) -> Cost {
        let WireTiming { pulse, .. } = self.timing;
        self.timing
            .cost(self.timing.spi_pulse(pulse) - pulse, CALL_TIME)
    }

    fn invalidate(&mut self) {
        self.mode = None;
        self.rest.begin(self.timing.recovery());
    }
}
