//! The display commands. Each goes through the service if that has the panel, or else runs here.

mod clock;
mod content;
mod preview;
pub mod runner;
pub mod session;
mod stream;

use std::ffi::OsString;

use session::Session;
use zlg::Spec;

use crate::args::panel;
use crate::args::request::Request;
use crate::args::values::Value;
use crate::error::Result;
use crate::io::terminal;
use crate::protocol::client::with_value;
use crate::protocol::route::{Route, choose, find};

/// `words` are those of `request`.
pub fn run(given: Option<&str>, request: &Request, mut words: Vec<OsString>) -> Result {
    let spec = panel::chosen(given)?;
    if matches!(request, Request::Led(_) | Request::Brightness(_)) {
        let alone = "this command changes only part of the display, so it needs `zlgctl serve` \
                     to be running on this panel: start the service, or give --led or \
                     --brightness to `text`";
        return find(spec.as_ref())
            .ok_or(alone)??
            .0
            .request(&words)
            .map(drop);
    }
    let route = choose(spec, |spec| Session::open(spec.map_or_else(simulated, Ok)?))?;
    let reads_input = match request {
        Request::Text(text) => text.value == "-",
        Request::Number(number) => matches!(number.value, Value::Input),
        _ => false,
    };
    match route {
        route if reads_input => stream::follow(route, request.clone(), words),
        Route::Service(mut client, _) => {
            with_value(request, &mut words, |words| client.request(words).map(drop))
        }
        Route::Direct(session) => session.run_to_the_end(request),
    }
}

fn simulated() -> zlg::Result<Spec> {
    terminal::warn("no panel is configured, so this is simulated; use `-p SPEC` to choose a panel");
    Spec::parse("sim")
}
