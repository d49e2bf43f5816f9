//! Each command as a process. What needs a kernel's devices is in `tests/kernel/cli`.

mod clock;
mod display;
mod doctor;
mod escapes;
mod files;
mod generated;
mod keys;
mod kinds;
mod loan;
mod options;
mod pipe;
mod protocol;
mod recovery;
mod rig;
mod selftest;
mod serve;
mod service;
mod service_rig;
#[allow(dead_code)]
#[path = "../sim/rig.rs"]
mod sim_rig;
mod usage;
mod wiring;
