//! Chooses between the service and opening the panel in this process.

use std::time::Duration;

use zlg::tooling::service::{PATIENCE, is_holder};
use zlg::{ErrorKind, Spec};

use super::client::Client;
use crate::error::{Result, kind_of};
use crate::io::terminal::Closed;

/// A service that takes longer than this does not hold up a command for a panel that is free.
const PROMPT: Duration = Duration::from_millis(200);

pub enum Route<T> {
    Service(Client, Spec),
    Direct(T),
}

/// Finds the service of the panel, or else has `open` open it.
pub fn choose<T>(
    spec: Option<Spec>,
    open: impl FnOnce(Option<Spec>) -> Result<T>,
) -> Result<Route<T>> {
    // A service that is in trouble may well have another panel, so its error waits.
    let (slow, refusal) = match Client::call(spec.as_ref()) {
        Ok(Some(client)) if spec.is_some() && !client.answers_within(PROMPT)? => {
            (Some(client), None)
        }
        Ok(None) => (None, None),
        Ok(Some(client)) => match served_by(client, spec.as_ref(), PATIENCE) {
            Ok((client, spec)) => return Ok(Route::Service(client, spec)),
            Err(error) => (None, Some(error)),
        },
        Err(error) => (None, Some(error)),
    };
    let refusal = match refusal {
        Some(error) if spec.is_none() => return Err(error),
        refusal => refusal,
    };
    let error = match open(spec.clone()) {
        Ok(opened) => return Ok(Route::Direct(opened)),
        Err(error) => error,
    };
    let is_held = error.downcast_ref().is_some_and(is_holder);
    let found = match (slow, refusal) {
        (Some(client), _) => served_by(client, spec.as_ref(), PATIENCE - PROMPT),
        (None, Some(refusal)) => Err(refusal),
        // The service may have started meanwhile.
        (None, None) => match is_held.then(|| find(spec.as_ref())).flatten() {
            Some(found) => found,
            None => return Err(error),
        },
    };
    match (found, kind_of(&*error)) {
        (Ok((client, spec)), _) => Ok(Route::Service(client, spec)),
        (Err(refusal), _) if is_held || refusal.is::<Closed>() => Err(refusal),
        // The service's users often have no access to the bus, so its refusal is the likely cause.
        (Err(refusal), Some(ErrorKind::Permission)) => {
            Err(format!("{refusal}; without the service: {error}").into())
        }
        _ => Err(error),
    }
}

/// The service of the panel, with its spec, if any service is running.
pub fn find(spec: Option<&Spec>) -> Option<Result<(Client, Spec)>> {
    let client = Client::call(spec).transpose()?;
    Some(client.and_then(|client| served_by(client, spec, PATIENCE)))
}

fn served_by(
    mut client: Client,
    spec: Option<&Spec>,
    patience: Duration,
) -> Result<(Client, Spec)> {
    let served = client.answer(patience)?.parse()?;
    match spec.filter(|spec| **spec != served) {
        None => Ok((client, served)),
        Some(spec) => Err(format!(
            "the specs differ: `zlgctl serve` has `{served}`, and this command has `{spec}`. Use \
             the service's spec, or restart the service if you have changed zlg.conf"
        )
        .into()),
    }
}
