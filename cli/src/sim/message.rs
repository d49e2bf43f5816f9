//! How the other threads wake the main one.

pub const INBOX_SIZE: usize = 256;

pub enum Message {
    Changed,
    Input(crossterm::event::Event),
    Quit,
    Failed(String),
}
