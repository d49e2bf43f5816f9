//! The commands that help to set a panel up.

mod controller;
pub mod doctor;
mod prompt;
mod report;
mod sample;
pub mod selftest;
pub mod wiring;
