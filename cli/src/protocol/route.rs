//! Chooses between the service and opening the panel in this process.

use zlg::{ErrorKind, Spec};

use super::client::Client;
use crate::error::{Result, kind_of};

pub enum Route<T> {
    Service(Client, Spec),
    Direct(T),
}

/// Finds the service of the panel, or else has `open` open it.
pub fn choose<T>(
    spec: Option<Spec>,
    open: impl FnOnce(Option<Spec>) -> Result<T>,
) -> Result<Route<T>> {
    let refusal = match Client::find(spec.as_ref()) {
        Ok(Some((client, spec))) => return Ok(Route::Service(client, spec)),
        Err(error) if spec.is_none() => return Err(error),
        // A service that is in trouble may well have another panel.
        found => found.err(),
    };
    let error = match open(spec.clone()) {
        Ok(opened) => return Ok(Route::Direct(opened)),
        Err(error) => error,
    };
    match (kind_of(&*error), refusal) {
        // The service's users often have no access to the bus, so its refusal is the likely cause.
        (Some(ErrorKind::Permission), Some(refusal)) => {
            Err(format!("{refusal}; without the service: {error}").into())
        }
        (Some(ErrorKind::Busy), Some(refusal)) => Err(refusal),
        // The service may have started meanwhile.
        (Some(ErrorKind::Busy), None) => Client::find(spec.as_ref())?
            .map(|(client, spec)| Route::Service(client, spec))
            .ok_or(error),
        _ => Err(error),
    }
}
