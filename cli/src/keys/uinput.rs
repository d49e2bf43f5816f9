//! A keyboard device in the kernel.
//!
//! It is described by writing a `uinput_user_dev`, which every kernel takes. The `evdev` crate uses
//! `UI_DEV_SETUP`, which came with Linux 4.5.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsRawFd;
use std::{mem, ptr, slice};

use evdev::{BusType, EventType, KeyCode, SynchronizationCode};

nix::ioctl_none!(ui_dev_create, b'U', 1);
nix::ioctl_write_int!(ui_set_evbit, b'U', 100);
nix::ioctl_write_int!(ui_set_keybit, b'U', 101);

/// It has no `EV_REP`, so the kernel adds no repeats. It goes when it is dropped.
pub struct Device(File);

impl Device {
    pub fn create(
        mut node: File,
        name: &str,
        keys: impl Iterator<Item = KeyCode>,
    ) -> io::Result<Self> {
        let fd = node.as_raw_fd();
        // SAFETY: the file is open, and the call takes an integer.
        unsafe { ui_set_evbit(fd, EventType::KEY.0.into()) }?;
        for key in keys {
            // SAFETY: as above.
            unsafe { ui_set_keybit(fd, key.0.into()) }?;
        }
        // SAFETY: it is plain integers.
        let mut setup: libc::uinput_user_dev = unsafe { mem::zeroed() };
        (setup.id.bustype, setup.id.version) = (BusType::BUS_HOST.0, 1);
        for (place, byte) in setup.name.iter_mut().zip(name.bytes()) {
            *place = byte as _;
        }
        // SAFETY: it has no padding.
        node.write_all(unsafe { bytes_of(&setup) })?;
        // SAFETY: the file is open, and the call takes no argument.
        unsafe { ui_dev_create(fd) }?;
        Ok(Self(node))
    }

    pub fn send(&mut self, key: KeyCode, value: i32) -> io::Result<()> {
        // SAFETY: they are plain integers. The kernel fills in the time.
        let mut events: [libc::input_event; 2] = unsafe { mem::zeroed() };
        let [change, end] = &mut events;
        (change.type_, change.code, change.value) = (EventType::KEY.0, key.0, value);
        (end.type_, end.code) = (
            EventType::SYNCHRONIZATION.0,
            SynchronizationCode::SYN_REPORT.0,
        );
        // SAFETY: they have no padding.
        self.0.write_all(unsafe { bytes_of(&events) })
    }
}

/// # Safety
///
/// `T` must have no padding.
unsafe fn bytes_of<T>(value: &T) -> &[u8] {
    // SAFETY: every byte of `value` is initialised, and it is borrowed for as long as the result.
    unsafe { slice::from_raw_parts(ptr::from_ref(value).cast(), size_of::<T>()) }
}
