//! GPIO through `/sys/class/gpio`, which is all that kernels before Linux 4.8 have.

mod chips;
mod export;
mod line;

pub(super) use chips::number;
pub use chips::{Chip, chips};
pub(super) use line::Line;

const CLASS: &str = "/sys/class/gpio";
pub const EXPORT: &str = "/sys/class/gpio/export";
const UNEXPORT: &str = "/sys/class/gpio/unexport";
