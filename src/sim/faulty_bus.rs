//! For tests: the other buses that a chip can be on, and what goes wrong on them.

use super::faults::Fault;
use super::{Board, Frame, Simulator};
use crate::chip::{Chip, Keys};
use crate::error::{Error, ErrorKind, Overrun, Result};
use crate::os::clock::Moment;
use crate::transport::Protocol;

const KEY_REGISTER: u8 = 0x01;
const FUNCTION_KEY_REGISTER: u8 = 0x03;

/// Takes one from `count`, and says whether there was one.
fn spend(count: &mut u32) -> bool {
    let had_one = *count > 0;
    *count -= u32::from(had_one);
    had_one
}

impl Simulator {
    /// A chip behind an SMBus adapter, or a ZLG72128B on three wires.
    pub fn with_protocol(chip: &'static Chip, protocol: Protocol) -> Self {
        Self {
            protocol,
            ..Self::new(chip)
        }
    }

    /// Stops the chip's clock at `now`, so that a test need not wait for its repeats.
    pub fn set_time(&self, now: Moment) {
        self.board().faults.time = Some(now);
    }

    /// Whether INT is low, or pulsing on a chip that pulses it.
    pub fn interrupts(&self) -> bool {
        let mut board = self.board();
        let now = board.now();
        board.model.interrupts(now)
    }

    pub fn inject(&self, fault: Fault) {
        let board = &mut *self.board();
        let (damage, seed) = (board.model.damage(), board.faults.frames);
        match fault {
            Fault::Glitch => force_all(board, (damage.glitch)(seed)),
            Fault::Unplug => board.faults.unplugged = true,
            Fault::Plug => {
                board.faults.unplugged = false;
                board.model = (self.kind.power_on)();
                force_all(board, (damage.after_power_on)(seed));
            }
            Fault::Fail(count) => board.faults.fail = count,
            Fault::Lie(count) => board.faults.lie = count,
            Fault::Overrun(nth) => board.faults.overrun = nth,
            Fault::Zeros(count) => board.faults.zeros = count,
            Fault::Sticky => board.faults.sticky = damage.key_can_stick,
            Fault::NoBurst => board.faults.no_burst = damage.burst_can_fail,
        }
    }

    /// A Key register that sticks is still overwritten by a function key.
    pub(super) fn before_key(&self, board: &mut Board, key: u8) {
        let keys = Chip::named(self.kind.name).unwrap().keys;
        let is_function =
            matches!(keys, Keys::Latched { first_function_key } if key >= first_function_key);
        if board.faults.sticky && is_function {
            force(board, &[KEY_REGISTER, 0]);
        }
    }

    pub(super) fn carry(&self, frame: Frame) -> Result<()> {
        let board = &mut *self.board();
        board.faults.frames += 1;
        if spend(&mut board.faults.fail) {
            return Err(ErrorKind::Io.because("the simulated bus failed"));
        }
        if spend(&mut board.faults.overrun) && board.faults.overrun == 0 {
            let strays = board.model.damage().stray_commands;
            force(board, strays[board.faults.frames % strays.len()]);
            // A key that every chip has, to tempt a driver that trusts the reply.
            answer(frame, 0x05);
            return Err(Error::from_overrun(
                Overrun::MayHaveStartedTest,
                "the simulated frame overran",
            ));
        }
        if board.faults.unplugged {
            answer(frame, 0xff);
            return match self.protocol {
                Protocol::ThreeWire => Ok(()),
                _ => Err(ErrorKind::NoReply.because("no reply from the simulated chip")),
            };
        }
        if let Err(violation) = self.adapt(board, frame) {
            board.violation.get_or_insert(violation);
        }
        if spend(&mut board.faults.lie) {
            return Err(ErrorKind::Io.because("the simulated bus timed out"));
        }
        Ok(())
    }

    /// Delivers a frame of this bus to a model that knows only its usual one.
    fn adapt(&self, board: &mut Board, frame: Frame) -> super::model::Verdict {
        let has_control_byte =
            self.protocol == Protocol::ThreeWire && self.kind.protocol == Protocol::I2c;
        let open = |first: u8, direction: u8, data_bytes: usize| match has_control_byte {
            true if first & 3 == direction => Ok(first >> 2),
            true => Err(format!("control byte {first:02x} has the wrong direction")),
            false if self.protocol == Protocol::Smbus && data_bytes != 1 => {
                Err(format!("{data_bytes} data bytes in an SMBus frame"))
            }
            false => Ok(first),
        };
        match frame {
            Frame::Write([]) => return Err("an empty frame".into()),
            Frame::Write([first, data @ ..]) => {
                let mut bytes = vec![open(*first, 1, data.len())?];
                let is_cut = board.faults.no_burst && *first >= 0x10;
                bytes.extend(data.iter().take(if is_cut { 1 } else { data.len() }));
                board.deliver(Frame::Write(&bytes));
            }
            Frame::Read(first, reply) => {
                let first = open(first, 2, reply.len())?;
                board.deliver(Frame::Read(first, reply));
                let key = KEY_REGISTER.checked_sub(first);
                let key = key.and_then(|at| reply.get(usize::from(at)));
                if let Some(&key) = key.filter(|_| board.faults.sticky) {
                    force(board, &[KEY_REGISTER, key]);
                }
                let at = FUNCTION_KEY_REGISTER.checked_sub(first);
                if let Some(byte) = at.and_then(|at| reply.get_mut(usize::from(at))) {
                    if self.protocol != Protocol::ThreeWire && spend(&mut board.faults.zeros) {
                        *byte = 0;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Changes the chip behind the driver's back, so whatever rule that breaks is not held against it.
fn force(board: &mut Board, frame: &[u8]) {
    let _ = board.model.write(frame);
}

fn force_all(board: &mut Board, frames: Vec<Vec<u8>>) {
    frames.iter().for_each(|frame| force(board, frame));
}

fn answer(frame: Frame, byte: u8) {
    if let Frame::Read(_, reply) = frame {
        reply.fill(byte);
    }
}
