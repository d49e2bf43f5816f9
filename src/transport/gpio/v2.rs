//! The second GPIO ABI, of Linux 5.10 and later.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::{AsRawFd, FromRawFd, RawFd};

use super::uapi::{self, Attribute, LineConfig, LineRequest, LineValues, Name};
use super::{Handle, LineInfo, Role};

fn text(name: &Name) -> String {
    let bytes = name.split(|&byte| byte == 0).next().unwrap_or_default();
    String::from_utf8_lossy(bytes).into()
}

/// A chip's label and line count. This call is the same in both ABIs.
pub fn chip_info(chip: &File) -> io::Result<(String, u32)> {
    let mut info = uapi::ChipInfo::default();
    // SAFETY: the file is open, and the call's number holds the size of `info`.
    unsafe { uapi::get_chip_info(chip.as_raw_fd(), &mut info) }?;
    Ok((text(&info.label), info.lines))
}

pub fn line_info(chip: &File, offset: u32) -> io::Result<LineInfo> {
    let mut info = uapi::LineInfo {
        offset,
        ..Default::default()
    };
    // SAFETY: the file is open, and the call's number holds the size of `info`.
    unsafe { uapi::get_line_info(chip.as_raw_fd(), &mut info) }?;
    let if_any = |name: &Name| (name[0] != 0).then(|| text(name));
    Ok(LineInfo {
        name: if_any(&info.name),
        holder: if_any(&info.consumer),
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
        Role::AsFound => 0,
        Role::Output(level) => {
            let levels = Attribute {
                id: uapi::OUTPUT_VALUES,
                padding: 0,
                value: level.into(),
            };
            config.attrs[0] = uapi::ConfigAttribute {
                attr: levels,
                mask: 1,
            };
            config.num_attrs = 1;
            uapi::OUTPUT
        }
        Role::Input => uapi::INPUT,
        Role::Interrupt => uapi::INPUT | uapi::EDGE_RISING | uapi::EDGE_FALLING,
    };
    if pull_up {
        config.flags |= uapi::BIAS_PULL_UP;
    }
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
        let mut request = LineRequest {
            offsets: [0; 64],
            consumer: Name::default(),
            config: config(role, pull_up),
            num_lines: 1,
            event_buffer_size: 0,
            padding: [0; 5],
            fd: -1,
        };
        request.offsets[0] = offset;
        let length = consumer.len().min(size_of::<Name>() - 1);
        request.consumer[..length].copy_from_slice(&consumer.as_bytes()[..length]);
        // SAFETY: the file is open, and the call's number holds the size of `request`.
        unsafe { uapi::get_line(chip.as_raw_fd(), &mut request) }?;
        // SAFETY: the kernel has just made this descriptor, and nothing else owns it.
        Ok(Self(unsafe { File::from_raw_fd(request.fd) }))
    }
}

impl Handle for Line {
    fn set(&mut self, level: bool) -> io::Result<()> {
        // SAFETY: the file is a line request, and the argument has this call's type.
        unsafe { uapi::set_values(self.0.as_raw_fd(), &mut value(level)) }?;
        Ok(())
    }

    fn get(&mut self) -> io::Result<bool> {
        let mut found = value(false);
        // SAFETY: as in `set`.
        unsafe { uapi::get_values(self.0.as_raw_fd(), &mut found) }?;
        Ok(found.bits & 1 != 0)
    }

    fn configure(&mut self, role: Role, pull_up: bool) -> io::Result<()> {
        // SAFETY: as in `set`.
        unsafe { uapi::set_config(self.0.as_raw_fd(), &mut config(role, pull_up)) }?;
        Ok(())
    }

    fn next_edge(&mut self) -> io::Result<bool> {
        let mut event = [0; uapi::EVENT_SIZE];
        self.0.read_exact(&mut event)?;
        Ok(event[uapi::EVENT_ID] == uapi::RISING_EDGE.to_ne_bytes())
    }

    fn fd(&self) -> Option<RawFd> {
        Some(self.0.as_raw_fd())
    }
}
