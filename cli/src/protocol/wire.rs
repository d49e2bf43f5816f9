//! The lines that the service's socket takes.

use std::cell::RefCell;
use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::time::Duration;

use clap::parser::ValueSource;
use clap::{ArgMatches, Command, FromArgMatches, Subcommand};

use crate::args::request::Request;
use crate::args::usage::Parser;
use crate::args::values;

/// The most bytes of a line, without its ending.
pub const LINE_LIMIT: usize = 4096;
pub const OK: &str = "ok";
/// What follows the `ok` of a `wait` whose time has run out.
pub const MOVING: &str = "moving";
pub const ERROR: &str = "error: ";

#[derive(Subcommand)]
pub enum Line {
    #[command(flatten)]
    Request(Request),
    /// Answers with the service's spec
    Spec,
    /// Answers when the scroll of this client's last display request has ended
    Wait {
        #[arg(value_parser = values::seconds)]
        seconds: Option<Duration>,
    },
    /// Lets go of the chips until this connection ends
    Borrow,
    /// Takes the chips back, with what a borrower has left on them
    Return { picture: Vec<String> },
}

fn grammar() -> Command {
    let command = Command::new("request").no_binary_name(true);
    let command = command
        .disable_help_flag(true)
        .disable_help_subcommand(true);
    Line::augment_subcommands(command).subcommand_required(true)
}

/// Reads a line that has no ending. An error is one line that is safe to print.
pub fn parse(line: &[u8]) -> Result<Line, String> {
    let words =
        shlex::bytes::split(line).ok_or("a quote is not closed, or a `\\` ends the line")?;
    let words = Vec::from_iter(words.into_iter().map(OsString::from_vec));
    thread_local! {
        /// Building it takes many times as long as reading a line.
        static PARSER: RefCell<Parser> = RefCell::new(Parser::new(grammar()));
    }
    let matches = PARSER.with_borrow_mut(|parser| parser.parse(&words));
    let parsed = matches.and_then(|it| Line::from_arg_matches(&it));
    let line = parsed.map_err(in_one_line)?;
    match &line {
        Line::Request(Request::Keys(keys)) if keys.uinput || keys.keymap.is_some() => Err(
            "the service opens no file or device for a client: run `zlgctl keys` with this option \
             instead"
                .into(),
        ),
        _ => Ok(line),
    }
}

fn in_one_line(error: clap::Error) -> String {
    let text = error.to_string();
    let cause = text.split("\n\n").next().unwrap_or_default();
    let lines = Vec::from_iter(cause.trim_start_matches(ERROR).lines().map(str::trim));
    zlg::printable(&lines.join(" "))
}

/// The words of the request in a parsed command line, with its positional values last.
pub fn words(command_line: &ArgMatches) -> Vec<OsString> {
    let mut grammar = grammar();
    grammar.build();
    let (name, matches) = command_line.subcommand().unwrap_or(("", command_line));
    let (mut options, mut values) = (vec![name.into()], vec!["--".into()]);
    let known = grammar.find_subcommand(name).into_iter();
    for argument in known.flat_map(Command::get_arguments) {
        let id = argument.get_id().as_str();
        if matches.value_source(id) != Some(ValueSource::CommandLine) {
            continue;
        }
        for value in matches.get_raw(id).into_iter().flatten() {
            let Some(long) = argument.get_long() else {
                values.push(value.to_owned());
                continue;
            };
            let mut option = OsString::from(format!("--{long}"));
            if argument.get_action().takes_values() {
                option.extend(["=".as_ref(), value]);
            }
            options.push(option);
        }
    }
    [options, values].concat()
}

/// The line that [`parse`] splits into `words`, if none of them has a line ending.
pub fn line(words: &[OsString]) -> Option<Vec<u8>> {
    let quoted = words.iter().map(|word| {
        let pieces = Vec::from_iter(word.as_bytes().split(|&byte| byte == b'\''));
        [b"'", &*pieces.join(&br"'\''"[..]), b"'"].concat()
    });
    let line = Vec::from_iter(quoted).join(&b' ');
    (!line.contains(&b'\n')).then_some(line)
}
