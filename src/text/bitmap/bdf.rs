//! Reads a font in Adobe's Glyph Bitmap Distribution Format.
//!
//! The file is read a line at a time, since it is several times larger than the font in memory.

use std::fmt::Display;
use std::io::{BufRead, Read};

use super::{BitmapFont, Entry, LARGEST};
use crate::error::{Error, ErrorKind, Result, in_english};

pub const MOST_BYTES: u64 = 16 << 20;

/// How other kinds of font begin, and what to do about each.
const OTHER_KINDS: [(&[&[u8]], &str); 3] = [
    (
        &[b"\x01fcp"],
        "it is a PCF font: convert it with `pcf2bdf -o FONT.bdf FONT.pcf`",
    ),
    (
        &[b"\x1f\x8b"],
        "it is compressed: unpack it with gunzip, or if it is a PCF font, convert it with `pcf2bdf \
         -o FONT.bdf FONT.pcf.gz`",
    ),
    (
        &[b"\0\x01\0\0", b"OTTO", b"true", b"ttcf"],
        "it is a TrueType or OpenType font: convert it with `otf2bdf -p ROWS -r 72 -o FONT.bdf \
         FONT.ttf`",
    ),
];

struct Reader<'a> {
    source: &'a mut dyn BufRead,
    name: &'a dyn Display,
    line: Vec<u8>,
    number: usize,
    font: BitmapFont,
}

/// Refuses a font of another kind, without reading past its start.
pub fn check_kind(source: &mut dyn BufRead, name: &dyn Display) -> Result<()> {
    let start = source.fill_buf().unwrap_or_default();
    match OTHER_KINDS
        .iter()
        .find(|it| it.0.iter().any(|it| start.starts_with(it)))
    {
        Some((_, advice)) => {
            Err(ErrorKind::Spec.because(format_args!("{name} is not a BDF font: {advice}")))
        }
        None => Ok(()),
    }
}

/// `name` is only for errors.
pub fn parse(source: &mut dyn BufRead, name: &dyn Display) -> Result<BitmapFont> {
    let mut reader = Reader {
        source,
        name,
        line: Vec::new(),
        number: 0,
        font: BitmapFont::default(),
    };
    reader.check_start()?;
    let advance = reader.read_header()?;
    while reader.keyword() != b"ENDFONT" {
        if reader.keyword() != b"STARTCHAR" {
            return Err(reader.damaged("STARTCHAR or ENDFONT must come here"));
        }
        reader.read_character(advance)?;
        reader.next()?;
    }
    reader.font.finish().ok_or_else(|| {
        ErrorKind::Spec.because(format_args!(
            "{name} has no figure 0: choose a font that has figures"
        ))
    })
}

impl Reader<'_> {
    fn check_start(&mut self) -> Result<()> {
        let start = self.source.fill_buf().unwrap_or_default();
        let mark = if start.starts_with("\u{feff}".as_bytes()) {
            3
        } else {
            0
        };
        self.source.consume(mark);
        if self.next().is_err() || self.keyword() != b"STARTFONT" || self.line.contains(&b'\r') {
            return Err(self.mistake(
                "it does not start with a line STARTFONT: give a BDF font, saved as ASCII or UTF-8 \
                 with LF or CRLF line endings",
            ));
        }
        Ok(())
    }

    /// Reads up to the first character. Returns the advance of those that give none.
    fn read_header(&mut self) -> Result<Option<i32>> {
        let (mut ascent, mut descent, mut bounds, mut advance) = (None, None, None, None);
        let mut is_iso_8859 = false;
        loop {
            self.next()?;
            let value = self.line[self.keyword().len()..]
                .trim_ascii()
                .to_ascii_uppercase();
            let value = value.strip_prefix(b"\"").unwrap_or(&value);
            let is_known = match self.keyword() {
                b"STARTCHAR" | b"ENDFONT" => break,
                b"CHARSET_REGISTRY" => {
                    is_iso_8859 = value.starts_with(b"ISO8859");
                    let others: [&[u8]; 4] = [b"ISO10646", b"ISO646", b"UNICODE", b"\""];
                    is_iso_8859 || others.iter().any(|it| value.starts_with(it))
                }
                b"CHARSET_ENCODING" => !is_iso_8859 || value == b"1\"",
                keyword => {
                    match keyword {
                        b"FONT_ASCENT" => ascent = Some(self.numbers::<1>()?[0]),
                        b"FONT_DESCENT" => descent = Some(self.numbers::<1>()?[0]),
                        b"FONTBOUNDINGBOX" => bounds = Some(self.numbers::<4>()?),
                        b"DWIDTH" => advance = Some(self.numbers::<1>()?[0]),
                        _ => {}
                    }
                    true
                }
            };
            if !is_known {
                return Err(self.mistake(
                    "the font is not in Unicode or Latin-1: choose its ISO10646-1 version",
                ));
            }
        }
        let ascent = ascent.or(bounds.map(|[_, height, _, y]| height.saturating_add(y)));
        let descent = descent.or(bounds.map(|[.., y]| y.saturating_neg()));
        let line = ascent.zip(descent);
        let (ascent, descent) =
            line.ok_or_else(|| self.damaged("FONTBOUNDINGBOX is missing before here"))?;
        self.font.line = -isize::from(self.offset(ascent)?)..self.offset(descent)?.into();
        Ok(advance)
    }

    fn read_character(&mut self, mut advance: Option<i32>) -> Result<()> {
        let (mut code, mut bounds) = (None, None);
        loop {
            self.next()?;
            match self.keyword() {
                b"ENCODING" => code = Some(self.numbers::<1>()?[0]),
                b"DWIDTH" => advance = Some(self.numbers::<1>()?[0]),
                b"BBX" => bounds = Some(self.numbers::<4>()?),
                b"SWIDTH" | b"SWIDTH1" | b"DWIDTH1" | b"VVECTOR" | b"ATTRIBUTES" => {}
                b"BITMAP" => break,
                _ => return Err(self.damaged("ENCODING, DWIDTH, BBX or BITMAP must come here")),
            }
        }
        let (Some(code), Some(advance), Some([width, height, x, y])) = (code, advance, bounds)
        else {
            return Err(self.damaged("the character lacks its ENCODING, DWIDTH or BBX"));
        };
        let entry = Entry {
            first: self.font.rows.len() as u32,
            left: self.offset(x)?,
            top: -self.offset(y)? - i16::from(self.size(height)?),
            width: self.size(width)?,
            height: self.size(height)?,
            advance: self.size(advance)?,
            ..Entry::default()
        };
        self.next()?;
        // The rows of a character with no columns are empty lines, or are left out.
        for _ in 0..entry.height {
            if entry.width > 0 || self.line != b"ENDCHAR" {
                self.add_row(usize::from(entry.width).div_ceil(8))?;
                self.next()?;
            }
        }
        if self.line != b"ENDCHAR" {
            return Err(self.damaged("ENDCHAR must come here, after as many rows as BBX says"));
        }
        // A character that the encoding lacks has -1.
        match code.try_into().ok().and_then(char::from_u32) {
            Some(character) => self.font.add(Entry { character, ..entry }),
            None => self.font.rows.truncate(entry.first as usize),
        }
        Ok(())
    }

    /// Some programs pad a row with more bytes than it needs.
    fn add_row(&mut self, bytes: usize) -> Result<()> {
        let (mut index, mut byte) = (0, 0_u8);
        while let Some(digit) = self
            .line
            .get(index)
            .and_then(|&it| char::from(it).to_digit(16))
        {
            byte = byte << 4 | digit as u8;
            index += 1;
            if index % 2 == 0 && index <= 2 * bytes {
                self.font.rows.push(byte);
            }
        }
        if index < self.line.len() || index < 2 * bytes {
            let digits = 2 * bytes;
            return Err(self.damaged(format_args!("a row of {digits} hex digits must come here")));
        }
        Ok(())
    }

    /// Moves on to the next line that is neither empty nor a comment, and trims it.
    fn next(&mut self) -> Result<()> {
        /// A comment can be long, but a file that is not text must not fill the memory.
        const LONGEST: u64 = 1 << 16;
        loop {
            self.line.clear();
            self.number += 1;
            match self.source.take(LONGEST).read_until(b'\n', &mut self.line) {
                Ok(0) => return Err(self.damaged("the file ends before ENDFONT")),
                Ok(count) if count as u64 == LONGEST => {
                    return Err(self.damaged("the line is too long"));
                }
                Ok(_) => {}
                Err(cause) => {
                    let message = format!("cannot read {}: {}", self.name, in_english(&cause));
                    return Err(ErrorKind::Spec.caused_by(cause, message));
                }
            }
            self.line.truncate(self.line.trim_ascii_end().len());
            if self.line.first().is_some_and(u8::is_ascii_whitespace) {
                self.line = self.line.trim_ascii_start().into();
            }
            if !self.line.is_empty() && !self.line.starts_with(b"COMMENT") {
                return Ok(());
            }
        }
    }

    fn keyword(&self) -> &[u8] {
        let end = self.line.iter().position(u8::is_ascii_whitespace);
        &self.line[..end.unwrap_or(self.line.len())]
    }

    /// The first numbers after the keyword.
    fn numbers<const COUNT: usize>(&self) -> Result<[i32; COUNT]> {
        let mut numbers = [0; COUNT];
        self.read_numbers(&mut numbers).map(|()| numbers)
    }

    fn read_numbers(&self, numbers: &mut [i32]) -> Result<()> {
        let text = std::str::from_utf8(&self.line).unwrap_or_default();
        let mut words = text.split_ascii_whitespace().skip(1);
        for number in numbers {
            let word = words.next().and_then(|it| it.parse().ok());
            *number = word.ok_or_else(|| self.damaged("a whole number is missing"))?;
        }
        Ok(())
    }

    fn size(&self, dots: i32) -> Result<u8> {
        dots.try_into().map_err(|_| self.out_of_range(dots))
    }

    fn offset(&self, dots: i32) -> Result<i16> {
        let is_near = dots.unsigned_abs() as usize <= LARGEST;
        is_near
            .then_some(dots as i16)
            .ok_or_else(|| self.out_of_range(dots))
    }

    fn out_of_range(&self, dots: i32) -> Error {
        self.mistake(format_args!(
            "a size or offset before here is {dots}, but a character can measure only 0 to \
             {LARGEST} dots: choose another font"
        ))
    }

    fn damaged(&self, what: impl Display) -> Error {
        self.mistake(format_args!(
            "{what}: the font is damaged, so copy or convert it again"
        ))
    }

    fn mistake(&self, message: impl Display) -> Error {
        ErrorKind::Spec.because(format_args!("{}:{}: {message}", self.name, self.number))
    }
}
