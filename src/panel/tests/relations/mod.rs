//! Relations that must hold for random calls, on random wirings and kinds of display.
//!
//! A fault between two features passes the tests of each. These tests know no feature's rules:
//! they compare two panels that must agree, or what a panel shows with what it was given.

pub mod boards;
mod calls;
mod equivalence;
mod faults;
mod gestures;
mod locality;
mod readings;
pub mod subject;

const CASES: u32 = 300;
