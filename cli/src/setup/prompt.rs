//! Reads the user's answers, and what several commands make of them.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::os::fd::AsFd;

use crate::error::Result;
use crate::io::terminal::tell;

const LONGEST: usize = 4096;

/// The answer in lower case, unless the input has ended.
pub fn ask(prompt: &str) -> Result<Option<String>> {
    tell(&format!("{prompt} "));
    read()
}

/// As [`ask`], after a prompt of the caller's.
pub fn read() -> Result<Option<String>> {
    let line = read_line().map_err(|cause| format!("cannot read standard input: {cause}"))?;
    // No echo has ended the prompt's line.
    if line.is_empty() || !io::stdin().is_terminal() {
        tell("\n");
    }
    let answer = String::from_utf8_lossy(&line).trim().to_lowercase();
    Ok((!line.is_empty()).then_some(answer))
}

/// This reads a byte at a time, since `poll` cannot see what a buffer holds.
fn read_line() -> io::Result<Vec<u8>> {
    let mut input = File::from(io::stdin().as_fd().try_clone_to_owned()?);
    let (mut line, mut byte) = (Vec::new(), [0]);
    while line.len() < LONGEST && byte != *b"\n" {
        match input.read_exact(&mut byte) {
            Err(cause) if cause.kind() == ErrorKind::UnexpectedEof => break,
            read => read?,
        }
        line.extend(byte);
    }
    Ok(line)
}

pub fn advise(advice: &str) {
    tell(&format!("  {}\n", zlg::printable(advice)));
}

pub fn is_no(answer: &str) -> bool {
    matches!(answer, "n" | "no" | "none" | "0")
}

pub fn is_yes(answer: &str) -> Result<bool> {
    match answer {
        "y" | "yes" => Ok(true),
        _ if is_no(answer) => Ok(false),
        _ => Err("Answer y or n.".into()),
    }
}

pub fn number(answer: &str, least: usize, most: usize) -> Result<usize> {
    let number = answer.parse().ok().filter(|it| (least..=most).contains(it));
    Ok(number.ok_or_else(|| format!("Answer with a number from {least} to {most}."))?)
}

pub fn given_before(answer: &str) -> String {
    format!("{answer} was an earlier answer. Look again, or go back to that one with u.")
}

/// Refuses a name that would be read as more than a name in a spec.
pub fn check_name(name: &str) -> Result<(), String> {
    let is_plain = |it: char| it.is_alphanumeric() || it == '_' || it == '-';
    match !name.is_empty() && name.chars().all(is_plain) {
        true => Ok(()),
        false => Err("Answer with a name of one word, in letters and digits.".into()),
    }
}
