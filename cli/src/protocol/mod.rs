//! The wire format of the service's socket, and its client. docs/protocol.md describes them.

pub mod client;
pub mod route;
pub mod wire;
