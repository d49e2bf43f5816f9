//! What `v2.rs` needs of `<linux/gpio.h>`. The crates that declare it leave out several processors.

use std::ops::Range;

pub const INPUT: u64 = 1 << 2;
pub const OUTPUT: u64 = 1 << 3;
pub const EDGE_RISING: u64 = 1 << 4;
pub const EDGE_FALLING: u64 = 1 << 5;
pub const BIAS_PULL_UP: u64 = 1 << 8;

/// The `id` of an attribute that holds the first levels of outputs.
pub const OUTPUT_VALUES: u32 = 2;

/// The size of `gpio_v2_line_event`, where its `id` lies, and one value of that.
pub const EVENT_SIZE: usize = 48;
pub const EVENT_ID: Range<usize> = 8..12;
pub const RISING_EDGE: u32 = 1;

pub type Name = [u8; 32];

#[repr(C)]
#[derive(Default)]
pub struct ChipInfo {
    pub name: Name,
    pub label: Name,
    pub lines: u32,
}

#[repr(C)]
pub struct LineValues {
    pub bits: u64,
    pub mask: u64,
}

#[repr(C)]
#[derive(Default)]
pub struct Attribute {
    pub id: u32,
    pub padding: u32,
    pub value: u64,
}

#[repr(C)]
#[derive(Default)]
pub struct ConfigAttribute {
    pub attr: Attribute,
    pub mask: u64,
}

#[repr(C)]
#[derive(Default)]
pub struct LineConfig {
    pub flags: u64,
    pub num_attrs: u32,
    pub padding: [u32; 5],
    pub attrs: [ConfigAttribute; 10],
}

#[repr(C)]
pub struct LineRequest {
    pub offsets: [u32; 64],
    pub consumer: Name,
    pub config: LineConfig,
    pub num_lines: u32,
    pub event_buffer_size: u32,
    pub padding: [u32; 5],
    pub fd: i32,
}

#[repr(C)]
#[derive(Default)]
pub struct LineInfo {
    pub name: Name,
    pub consumer: Name,
    pub offset: u32,
    pub num_attrs: u32,
    pub flags: u64,
    pub attrs: [Attribute; 10],
    pub padding: [u32; 4],
}

// The kernel's sizes, which are the same on every processor.
const _: () = assert!(size_of::<ChipInfo>() == 68 && size_of::<LineInfo>() == 256);
const _: () = assert!(size_of::<LineConfig>() == 272 && size_of::<LineRequest>() == 592);

nix::ioctl_read!(get_chip_info, 0xb4, 0x01, ChipInfo);
nix::ioctl_readwrite!(get_line_info, 0xb4, 0x05, LineInfo);
nix::ioctl_readwrite!(get_line, 0xb4, 0x07, LineRequest);
nix::ioctl_readwrite!(set_config, 0xb4, 0x0d, LineConfig);
nix::ioctl_readwrite!(get_values, 0xb4, 0x0e, LineValues);
nix::ioctl_readwrite!(set_values, 0xb4, 0x0f, LineValues);
