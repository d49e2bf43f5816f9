//! Claims the lines that a spec names, and explains why not.

use std::io;
use std::sync::Arc;

use nix::fcntl::{FcntlArg, OFlag, fcntl};

use super::{
    GpioChip, Handle, Line, Role, SharedLine, cannot_interrupt, find, sysfs, v1, v2, with_pull_up,
};
use crate::error::{Error, ErrorKind, Result, in_english};
use crate::os::lock::Lock;
use crate::transport::{LineName, node, service};

/// The lines that one panel has claimed so far.
#[derive(Default)]
pub struct Claims(Vec<Claim>);

struct Claim {
    /// The GPIO chip's device number and the offset, since one line has many spellings. In sysfs
    /// there is no chip, and the offset is the line's number.
    identity: (Option<u64>, u32),
    option: &'static str,
    line: SharedLine,
}

impl Claims {
    /// Claims the line that a spec's `option` names, for this chip alone.
    pub fn own(&mut self, option: &'static str, name: &LineName, role: Role) -> Result<SharedLine> {
        self.claim(option, name, role, false)
    }

    /// Claims the line, or shares it with an earlier chip that has it in the same option.
    pub fn share(
        &mut self,
        option: &'static str,
        name: &LineName,
        role: Role,
    ) -> Result<SharedLine> {
        self.claim(option, name, role, true)
    }

    fn claim(
        &mut self,
        option: &'static str,
        name: &LineName,
        role: Role,
        shared: bool,
    ) -> Result<SharedLine> {
        let (chip, offset) = match sysfs::number(name)? {
            Some(number) => (None, number),
            None => find::line(name).map(|(chip, offset)| (Some(chip), offset))?,
        };
        let identity = (chip.as_ref().map(|chip| chip.device_number), offset);
        if let Some(claim) = self.0.iter().find(|claim| claim.identity == identity) {
            if shared && claim.option == option {
                return Ok(claim.line.clone());
            }
            return Err(ErrorKind::Spec.because(format_args!(
                "{option}={name} is the same line as {}={}: each needs its own line",
                claim.option,
                claim.line.lock().name
            )));
        }
        let line = match chip {
            Some(chip) => request(&chip, offset, name, role)
                .map_err(|cause| refusal(&chip, offset, name, role, cause))?,
            None => request_from_sysfs(offset, name, role)?,
        };
        let line = SharedLine(Arc::new(Lock::new(line)));
        self.0.push(Claim {
            identity,
            option,
            line: line.clone(),
        });
        Ok(line)
    }
}

fn request(chip: &GpioChip, offset: u32, name: &LineName, role: Role) -> io::Result<Line> {
    let consumer = match service::is_this_process() {
        true => format!("{}[{}]", service::NAME, std::process::id()),
        false => format!("zlg:{}", node::process_name(std::process::id())),
    };
    let ask = |pull_up| -> io::Result<Box<dyn Handle>> {
        let pull_up = pull_up && matches!(role, Role::Input | Role::Interrupt);
        Ok(match &chip.first_abi {
            None => Box::new(v2::Line::request(
                &chip.file, offset, role, pull_up, &consumer,
            )?),
            Some(lines) => Box::new(v1::Line::request(lines, offset, role, pull_up, &consumer)?),
        })
    };
    let mut can_pull_up = true;
    let handle = with_pull_up(&mut can_pull_up, ask)?;
    if let Some(fd) = handle.fd().filter(|_| role == Role::Interrupt) {
        fcntl(fd, FcntlArg::F_SETFL(OFlag::O_NONBLOCK))?;
    }
    let name = name.to_string();
    Ok(Line {
        handle,
        name,
        role,
        can_pull_up,
    })
}

fn request_from_sysfs(number: u32, name: &LineName, role: Role) -> Result<Line> {
    let name = name.to_string();
    let handle = sysfs::Line::request(number, role, &format!("GPIO line {name}"))?;
    Ok(Line {
        handle: Box::new(handle),
        name,
        role,
        can_pull_up: false,
    })
}

fn refusal(chip: &GpioChip, offset: u32, name: &LineName, role: Role, cause: io::Error) -> Error {
    let line = format!(
        "GPIO line {name} (offset {offset} of {})",
        chip.path.display()
    );
    let (kind, message) = match cause.raw_os_error() {
        Some(libc::EBUSY) => {
            let holder = chip.line(offset).ok().and_then(|info| info.holder);
            let holder = holder.unwrap_or_else(|| "the kernel".into());
            if holder.starts_with(service::NAME) {
                return ErrorKind::Busy.caused_by(cause, service::holds(&line));
            }
            let cure = match holder.as_str() {
                "sysfs" => {
                    "write it as sysfs:NUMBER, or write that number to /sys/class/gpio/unexport"
                }
                _ => "release it there, or use another line",
            };
            (
                ErrorKind::Busy,
                format!("{line} is held by {holder}: {cure}"),
            )
        }
        Some(libc::ENXIO | libc::ENODEV) if role == Role::Interrupt => {
            return cannot_interrupt(&line, cause);
        }
        Some(libc::EACCES | libc::EPERM) => (
            ErrorKind::Permission,
            format!("the system reserves {line}: use another line"),
        ),
        _ => (
            ErrorKind::Io,
            format!(
                "cannot claim {line} ({}): check its pin's function",
                in_english(&cause)
            ),
        ),
    };
    kind.caused_by(cause, message)
}
