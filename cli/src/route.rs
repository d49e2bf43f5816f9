//! Sends a request through the service if that has the panel, and otherwise runs it here.

use std::ffi::OsString;

use zlg::{ErrorKind, Spec};

use crate::client::Client;
use crate::request::{Number, Request, Text, Value};
use crate::screen::Screen;
use crate::{Result, stream, terminal};

pub enum Route<T> {
    Service(Client),
    Direct(T),
}

/// Finds the service of the panel, or else has `open` open it.
pub fn choose<T>(
    spec: Option<Spec>,
    open: impl FnOnce(Option<Spec>) -> Result<T>,
) -> Result<Route<T>> {
    let refusal = match Client::find(spec.as_ref()) {
        Ok(Some(client)) => return Ok(Route::Service(client)),
        Err(error) if spec.is_none() => return Err(error),
        // A service that is in trouble may well have another panel.
        found => found.err(),
    };
    let error = match open(spec.clone()) {
        Ok(opened) => return Ok(Route::Direct(opened)),
        Err(error) => error,
    };
    match (crate::kind_of(&*error), refusal) {
        // The service's users often have no access to the bus, so its refusal is the likely cause.
        (Some(ErrorKind::Permission), Some(refusal)) => {
            Err(format!("{refusal}; without the service: {error}").into())
        }
        (Some(ErrorKind::Busy), Some(refusal)) => Err(refusal),
        // The service may have started meanwhile.
        (Some(ErrorKind::Busy), None) => Client::find(spec.as_ref())?
            .map(Route::Service)
            .ok_or(error),
        _ => Err(error),
    }
}

/// `words` are those of `request`.
pub fn run(given: Option<&str>, request: &Request, words: Vec<OsString>) -> Result {
    let spec = crate::chosen(given)?;
    if matches!(request, Request::Led(_) | Request::Brightness(_)) {
        let alone = "this command changes only part of the display, so it needs `zlgctl serve` \
                     to be running on this panel: start the service, or give --led or \
                     --brightness to `text`";
        return Client::find(spec.as_ref())?.ok_or(alone)?.request(&words);
    }
    let route = choose(spec, |spec| Screen::open(spec.map_or_else(simulated, Ok)?))?;
    match (request, route) {
        (Request::Text(Text { value, .. }), route) if value == "-" => {
            stream::follow(route, request, words)
        }
        (
            Request::Number(Number {
                value: Value::Input,
                ..
            }),
            route,
        ) => stream::follow(route, request, words),
        (_, Route::Service(mut client)) => client.request(&words),
        (_, Route::Direct(screen)) => screen.run_and_stay(request),
    }
}

fn simulated() -> zlg::Result<Spec> {
    terminal::warn("no panel is configured, so this is simulated; use `-p SPEC` to choose a panel");
    Spec::parse("sim")
}
