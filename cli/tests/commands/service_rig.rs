//! A service on a simulated chip, and clients that speak to its socket.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;

use crate::rig::*;

/// Six digits, and the LEDs `usb` at 6.a and `bar` at address 7.
pub const PANEL: &str = "zlg7289b,digits=6,repeat=off,led.usb=6.a,led.bar=7";

pub fn serve(board: &Board, options: &[&str]) -> Running {
    let fifo = board.path("fifo");
    let arguments = ["serve", "--no-keys", "--fifo", fifo.to_str().unwrap()];
    let running = board.start(&[&arguments, options].concat());
    running.wait_for_warning("showing the lines of");
    running
}

pub fn served(panel: &str) -> (Board, Running) {
    let board = Board::new(panel);
    let service = serve(&board, &[]);
    (board, service)
}

/// What the chip holds when it shows `text` on `PANEL`, with these bytes for `usb` and `bar`.
pub fn picture(text: &str, leds: [u8; 2]) -> Vec<u8> {
    [&segments(text, 6)[..], &leds].concat()
}

pub fn wait_for_picture(board: &Board, text: &str, leds: [u8; 2]) {
    eventually(|| match board.digits() {
        digits if digits == picture(text, leds) => Ok(()),
        digits => Err(format!("{digits:x?} is not `{text}` with {leds:x?}")),
    });
}

pub struct Client(pub BufReader<UnixStream>);

impl Client {
    pub fn connect(board: &Board) -> Self {
        let stream = UnixStream::connect(board.path("fifo.sock")).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        Self(BufReader::new(stream))
    }

    pub fn send(&mut self, bytes: impl AsRef<[u8]>) {
        self.0.get_mut().write_all(bytes.as_ref()).unwrap();
    }

    pub fn line(&mut self) -> String {
        let mut line = String::new();
        self.0.read_line(&mut line).unwrap();
        line.strip_suffix('\n').expect("no whole line").to_owned()
    }

    pub fn ask(&mut self, request: &str) -> String {
        self.send(format!("{request}\n"));
        self.line()
    }

    #[track_caller]
    pub fn order(&mut self, request: &str) {
        assert_eq!(self.ask(request), "ok", "{request}");
    }

    pub fn is_closed(&mut self) -> bool {
        match self.0.fill_buf() {
            Ok(bytes) => bytes.is_empty(),
            Err(error) => error.kind() == std::io::ErrorKind::ConnectionReset,
        }
    }
}
