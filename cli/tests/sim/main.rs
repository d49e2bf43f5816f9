//! `zlgctl sim` as a process in a pseudo-terminal, with the library as its client.

mod keys;
mod life;
mod orders;
mod picture;
mod rig;
