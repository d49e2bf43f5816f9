//! A screenful of cells, and the output that turns one into the next.

use std::io::{self, Write};

use crossterm::style::{Attribute, Color, Print, SetAttribute};
use crossterm::style::{SetBackgroundColor, SetForegroundColor};
use crossterm::{cursor::MoveTo, queue};

/// Colours are from the palette of 256. `None` is the terminal's own.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Style {
    pub ink: Option<u8>,
    pub paper: Option<u8>,
    /// Bold, faint or reverse, which need no colour.
    pub attribute: Option<Attribute>,
}

impl Style {
    pub const PLAIN: Self = Self {
        ink: None,
        paper: None,
        attribute: None,
    };
    pub const BOLD: Self = Self::PLAIN.with(Attribute::Bold);
    pub const QUIET: Self = Self::ink(244);

    pub const fn ink(ink: u8) -> Self {
        Self {
            ink: Some(ink),
            ..Self::PLAIN
        }
    }

    pub const fn on(self, paper: u8) -> Self {
        Self {
            paper: Some(paper),
            ..self
        }
    }

    pub const fn with(self, attribute: Attribute) -> Self {
        Self {
            attribute: Some(attribute),
            ..self
        }
    }

    fn select(self, out: &mut impl Write) -> io::Result<()> {
        queue!(out, SetAttribute(Attribute::Reset))?;
        if let Some(attribute) = self.attribute {
            queue!(out, SetAttribute(attribute))?;
        }
        if let Some(ink) = self.ink {
            queue!(out, SetForegroundColor(Color::AnsiValue(ink)))?;
        }
        if let Some(paper) = self.paper {
            queue!(out, SetBackgroundColor(Color::AnsiValue(paper)))?;
        }
        Ok(())
    }
}

/// A rectangle of cells.
#[derive(Clone, Copy, Default)]
pub struct Area {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

#[derive(Default)]
pub struct Canvas {
    pub width: usize,
    pub colour: bool,
    /// Something has been drawn beyond an edge.
    pub has_overflowed: bool,
    rows: Vec<Vec<(char, Style)>>,
}

impl Canvas {
    pub fn new((width, height): (u16, u16), colour: bool) -> Self {
        Self {
            width: width.into(),
            colour,
            has_overflowed: false,
            rows: vec![vec![(' ', Style::PLAIN); width.into()]; height.into()],
        }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// Sets a cell, if there is one there.
    pub fn put(&mut self, x: usize, y: usize, character: char, mut style: Style) {
        if !self.colour {
            (style.ink, style.paper) = (None, None);
        }
        match self.rows.get_mut(y).and_then(|row| row.get_mut(x)) {
            Some(cell) => *cell = (character, style),
            None => self.has_overflowed = true,
        }
    }

    /// Writes `text`, which must have no control characters, and returns the column after it.
    pub fn text(&mut self, mut x: usize, y: usize, text: &str, style: Style) -> usize {
        for character in text.chars() {
            self.put(x, y, character, style);
            x += 1;
        }
        x
    }

    /// Writes the rows that differ from those of `shown`.
    pub fn replace(&self, shown: &Self, out: &mut impl Write) -> io::Result<()> {
        let mut current = None;
        for (y, row) in self.rows.iter().enumerate() {
            if shown.rows.get(y) == Some(row) {
                continue;
            }
            queue!(out, MoveTo(0, y as u16))?;
            for &(character, style) in row {
                if current.replace(style) != Some(style) {
                    style.select(out)?;
                }
                queue!(out, Print(character))?;
            }
        }
        out.flush()
    }
}

/// Whether a terminal may give it two cells. No character before the Korean letters takes two.
pub fn may_be_wide(character: char) -> bool {
    character >= '\u{1100}'
}

/// `text` in at most `width` cells, with an ellipsis if it was cut.
pub fn clip(text: &str, width: usize) -> String {
    if text.chars().count() <= width {
        return text.into();
    }
    let kept = text.chars().take(width.saturating_sub(1));
    kept.chain(['…']).take(width).collect()
}

/// `text` cut into lines of `width` cells.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let characters: Vec<char> = text.chars().collect();
    let lines = characters.chunks(width.max(1));
    lines.map(|line| line.iter().collect()).collect()
}
