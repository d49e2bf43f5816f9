//! What the kernel tells of an I²C adapter.

use std::fs;
use std::os::fd::RawFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::{Protocol, node};
use crate::error::{ErrorKind, Result};

const FUNCTION_I2C: libc::c_ulong = 0x0000_0001;
const FUNCTION_SMBUS_BYTE_DATA: libc::c_ulong = 0x0018_0000;

nix::ioctl_read_bad!(i2c_funcs, 0x0705, libc::c_ulong);

/// What sysfs tells of an adapter.
pub struct Adapter {
    folder: PathBuf,
    number: u32,
}

impl Adapter {
    /// The adapter behind a node, which may be a link with any name.
    pub fn of(node: &Path) -> Option<Self> {
        let number = libc::minor(fs::metadata(node).ok()?.rdev());
        Some(Self::in_sysfs(Path::new("/sys"), number))
    }

    pub(super) fn in_sysfs(sysfs: &Path, number: u32) -> Self {
        let folder = sysfs.join(format!("bus/i2c/devices/i2c-{number}"));
        Self { folder, number }
    }

    pub fn name(&self) -> Option<String> {
        Some(
            fs::read_to_string(self.folder.join("name"))
                .ok()?
                .trim_end()
                .into(),
        )
    }

    /// The speed that the device tree sets, where there is one and it does.
    pub fn hz(&self) -> Option<u32> {
        let cell = fs::read(self.folder.join("of_node/clock-frequency")).ok()?;
        Some(u32::from_be_bytes(cell.try_into().ok()?)).filter(|&hz| hz > 0)
    }

    /// Advice for a chip that takes `fastest_hz` at most, if the bus is set faster.
    pub fn too_fast(&self, fastest_hz: Option<u32>) -> Option<String> {
        let (hz, fastest) = (self.hz()?, fastest_hz?);
        (hz > fastest).then(|| {
            format!(
                "the bus is set to {} kHz and the chip takes at most {} kHz: lower its \
                 clock-frequency in the device tree",
                hz.div_ceil(1000),
                fastest / 1000
            )
        })
    }

    pub(super) fn driver_at(&self, address: u8) -> Option<String> {
        let client = self.folder.join(format!("{}-{address:04x}", self.number));
        let driver = fs::read_link(client.join("driver")).ok()?;
        Some(driver.file_name()?.to_string_lossy().into())
    }
}

/// The protocol that the adapter behind `fd` is good for.
pub fn protocol(fd: RawFd, path: &Path) -> Result<Protocol> {
    let mut functions = 0;
    // SAFETY: I2C_FUNCS writes one unsigned long, which `functions` is.
    unsafe { i2c_funcs(fd, &mut functions) }.map_err(|_| node::I2C.is_not(path))?;
    if functions & FUNCTION_I2C != 0 {
        Ok(Protocol::I2c)
    } else if functions & FUNCTION_SMBUS_BYTE_DATA == FUNCTION_SMBUS_BYTE_DATA {
        Ok(Protocol::Smbus)
    } else {
        Err(ErrorKind::Unsupported.because(format_args!(
            "the adapter of {} has neither I²C nor SMBus byte transfers: use another, or i2c-gpio",
            path.display()
        )))
    }
}
