//! The second GPIO ABI, of Linux 5.10 and later.

use std::fs::File;
use std::io;
use std::os::fd::{AsRawFd, RawFd};

use gpiocdev_uapi::v2::{
    self as uapi, LineConfig, LineEdgeEvent, LineEdgeEventKind, LineFlags, LineValues,
};

use super::{Handle, LineInfo, Role};

fn os_error(error: uapi::Error) -> io::Error {
    match error {
        uapi::Error::Os(errno) => io::Error::from_raw_os_error(errno.0),
        uapi::Error::UnderRead(_) => io::ErrorKind::UnexpectedEof.into(),
    }
}

/// A chip's label and line count. This call is the same in both ABIs.
pub fn chip_info(chip: &File) -> io::Result<(String, u32)> {
    let info = uapi::get_chip_info(chip).map_err(os_error)?;
    Ok(((&info.label).into(), info.num_lines))
}

pub fn line_info(chip: &File, offset: u32) -> io::Result<LineInfo> {
    let info = uapi::get_line_info(chip, offset).map_err(os_error)?;
    let text = |name: &uapi::Name| (!name.is_empty()).then(|| name.into());
    Ok(LineInfo {
        name: text(&info.name),
        holder: text(&info.consumer),
    })
}

#[inline(always)]
fn value(level: bool) -> LineValues {
    LineValues {
        bits: level.into(),
        mask: 1,
    }
}

fn config(role: Role, pull_up: bool) -> LineConfig {
    let mut config = LineConfig::default();
    config.flags = match role {
        Role::AsFound => LineFlags::empty(),
        Role::Output(level) => {
            config.add_values(&value(level));
            LineFlags::OUTPUT
        }
        Role::Input => LineFlags::INPUT,
        Role::Interrupt => LineFlags::INPUT | LineFlags::EDGE_RISING | LineFlags::EDGE_FALLING,
    };
    config.flags.set(LineFlags::BIAS_PULL_UP, pull_up);
    config
}

pub struct Line(File);

impl Line {
    pub fn request(
        chip: &File,
        offset: u32,
        role: Role,
        pull_up: bool,
        consumer: &str,
    ) -> io::Result<Self> {
        let request = uapi::LineRequest {
            offsets: uapi::Offsets::from_slice(&[offset]),
            num_lines: 1,
            consumer: consumer.into(),
            config: config(role, pull_up),
            ..Default::default()
        };
        uapi::get_line(chip, request).map(Self).map_err(os_error)
    }
}

impl Handle for Line {
    fn set(&mut self, level: bool) -> io::Result<()> {
        uapi::set_line_values(&self.0, &value(level)).map_err(os_error)
    }

    fn get(&mut self) -> io::Result<bool> {
        let mut found = value(false);
        uapi::get_line_values(&self.0, &mut found).map_err(os_error)?;
        Ok(found == value(true))
    }

    fn configure(&mut self, role: Role, pull_up: bool) -> io::Result<()> {
        uapi::set_line_config(&self.0, config(role, pull_up)).map_err(os_error)
    }

    fn next_edge(&mut self) -> io::Result<bool> {
        let mut words = [0; size_of::<LineEdgeEvent>() / 8];
        let count = uapi::read_event(&self.0, &mut words).map_err(os_error)?;
        let event = LineEdgeEvent::from_slice(&words[..count]).map_err(os_error)?;
        Ok(event.kind == LineEdgeEventKind::RisingEdge as u32)
    }

    fn fd(&self) -> Option<RawFd> {
        Some(self.0.as_raw_fd())
    }
}
