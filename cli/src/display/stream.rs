//! `text -` and `number -`: a request for each line of standard input.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStringExt;
use std::time::Duration;

use zlg::tooling::{Internals, Layout};

use super::session::Session;
use crate::args::request::{self, Request, Value};
use crate::error::Result;
use crate::io::lines::Lines;
use crate::io::signals::{Stop, is_ready, readable};
use crate::io::terminal::Warnings;
use crate::protocol::client::{Client, Lost};
use crate::protocol::route::Route;
use crate::protocol::wire::{self, Line};

/// Time to read the end of a scroll, before the next line replaces it.
const AFTER_SCROLL: Duration = Duration::from_millis(600);

/// Where the lines go.
trait Sink {
    /// Waits until there may be input, and tells whether to go on.
    fn wait_for(&mut self, input: &File) -> Result<bool>;
    /// The outer error ends the command, and the inner one is this line's.
    fn show(&mut self, words: &[OsString]) -> Result<Result>;
    /// Reports a line's result, and lets it scroll. Tells whether to go on.
    fn conclude(&mut self, shown: Result, place: &str, line: &[u8]) -> Result<bool>;
}

/// `words` are those of `request`, and end with the `-`.
pub fn follow(route: Route<Session>, request: &Request, words: Vec<OsString>) -> Result {
    let missed = match route {
        Route::Direct(session) => {
            session.runner.digits()?;
            let mut direct = Direct { session, request };
            let missed = show_lines(&mut direct, request, words)?;
            direct.session.wait_for_effects()?;
            missed
        }
        Route::Service(client) => {
            let chips = client.spec.chips().iter();
            let layout = Layout::new(chips.map(|it| (it.chip(), it.wiring())));
            let mut served = Served {
                digits: layout.digits.len(),
                client,
                request,
                stop: Stop::on_signals()?,
                warnings: Warnings::default(),
            };
            show_lines(&mut served, request, words)?
        }
    };
    match missed {
        0 => Ok(()),
        1 => Err("1 line could not be shown".into()),
        _ => Err(format!("{missed} lines could not be shown").into()),
    }
}

/// Shows lines until their end or a signal, and counts those that it could not.
fn show_lines(sink: &mut dyn Sink, request: &Request, mut words: Vec<OsString>) -> Result<u64> {
    let cannot_read = |cause| format!("cannot read standard input: {cause}");
    // Not through `Stdin`, whose buffer `poll` cannot see.
    let input = io::stdin().as_fd().try_clone_to_owned();
    let input = File::from(input.map_err(cannot_read)?);
    let (mut lines, mut number, mut missed) = (Lines::default(), 0_u64, 0);
    while sink.wait_for(&input)? {
        if !is_ready(readable(&input)) {
            continue;
        }
        let (batch, has_ended) = lines.read(&input).map_err(cannot_read)?;
        for line in batch {
            number += 1;
            let mistake = matches!(request, Request::Number(_))
                .then(|| no_number(&line))
                .flatten();
            words.pop();
            // NaN shows as dashes, because a stale reading must not stay up.
            words.push(
                mistake
                    .as_ref()
                    .map_or(OsString::from_vec(line.clone()), |_| "nan".into()),
            );
            let shown = sink.show(&words)?;
            let shown = mistake.map_or(shown, |mistake| Err(mistake.into()));
            missed += u64::from(shown.is_err());
            if !sink.conclude(shown, &format!("line {number}: "), &line)? {
                return Ok(missed);
            }
        }
        if has_ended {
            break;
        }
    }
    Ok(missed)
}

/// The message for a line that is no number.
fn no_number(line: &[u8]) -> Option<String> {
    let text = String::from_utf8_lossy(line);
    let is_number = matches!(
        request::number(&text),
        Ok(Value::Integer(_) | Value::Float(_))
    );
    (!is_number).then(|| format!("`{text:.64}` is not a number"))
}

struct Direct<'a> {
    session: Session,
    request: &'a Request,
}

impl Sink for Direct<'_> {
    fn wait_for(&mut self, input: &File) -> Result<bool> {
        let goes_on = self.session.wait(&[readable(input)], None)?;
        if input.is_terminal() && is_ready(readable(input)) {
            self.session.leave_preview();
        }
        Ok(goes_on)
    }

    fn show(&mut self, words: &[OsString]) -> Result<Result> {
        let Line::Request(request) = wire::parse_words(words)? else {
            return Ok(Ok(()));
        };
        let shown = self.session.runner.run(&request);
        if matches!(request, Request::Number(_)) {
            self.session.draw()?;
        }
        Ok(shown)
    }

    fn conclude(&mut self, shown: Result, place: &str, _: &[u8]) -> Result<bool> {
        let is_scrolling = |session: &Session| session.runner.panel.is_scrolling();
        let session = &mut self.session;
        session.draw_or_warn(shown, place)?;
        let loops = matches!(self.request, Request::Text(text) if text.placing.looped);
        if !loops && is_scrolling(session) && session.finish(is_scrolling)? {
            session.wait(&[], Some(AFTER_SCROLL))?;
        }
        Ok(!session.stop.is_asked())
    }
}

struct Served<'a> {
    client: Client,
    digits: usize,
    request: &'a Request,
    stop: Stop,
    warnings: Warnings,
}

impl Served<'_> {
    /// About how long `line` scrolls for. The service does not tell.
    fn scroll_time(&self, line: &[u8]) -> Duration {
        let text = match self.request {
            Request::Text(text) if !text.placing.looped && text.extras.time.is_none() => text,
            _ => return Duration::ZERO,
        };
        let rest = self
            .digits
            .saturating_sub(text.field.at.map_or(0, usize::from));
        let line = String::from_utf8_lossy(line);
        let length = line
            .trim()
            .chars()
            .filter(|it| !".,:".contains(*it))
            .count();
        match length.saturating_sub(text.field.width.map_or(rest, usize::from)) {
            0 => Duration::ZERO,
            steps => Duration::from_millis(text.step.into()) * steps as u32 + AFTER_SCROLL,
        }
    }
}

impl Sink for Served<'_> {
    fn wait_for(&mut self, input: &File) -> Result<bool> {
        let goes_on = self
            .stop
            .wait(&[readable(input), readable(&self.client)], None)?;
        // The service says nothing unasked, so this is its end.
        if goes_on && is_ready(readable(&self.client)) {
            self.client.next_line()?;
        }
        Ok(goes_on)
    }

    fn show(&mut self, words: &[OsString]) -> Result<Result> {
        match self.client.request_until(words, &self.stop) {
            Err(error) if error.is::<Lost>() => Err(error),
            shown => Ok(shown),
        }
    }

    fn conclude(&mut self, shown: Result, place: &str, line: &[u8]) -> Result<bool> {
        let pause = if shown.is_ok() {
            self.scroll_time(line)
        } else {
            Duration::ZERO
        };
        self.warnings.note(shown, place);
        self.stop.wait(&[readable(&self.client)], Some(pause))
    }
}
