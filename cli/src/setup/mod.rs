//! The commands that help to set a panel up.

mod controller;
pub mod doctor;
pub mod selftest;
pub mod wiring;
