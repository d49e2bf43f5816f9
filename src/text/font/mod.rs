//! The shapes of characters on each kind of display.

mod dots;
mod fourteen;
mod seven;
mod sixteen;

use super::Segments;

/// Each font's table has printable ASCII, and then these.
const OTHERS: &str = "°µΩ≡БВГЗИЛПУЧЬЭ";
const ASCII: usize = 95;

/// The segments by number. The first eight are those of a segment byte.
pub const SEGMENT_NAMES: [&str; 17] = [
    "a1", "b", "c", "d1", "e", "f", "g1", "p", "g2", "h", "j", "k", "l", "m", "n", "a2", "d2",
];
/// The numbers of the two halves of a, d and g.
const HALVES: [(u8, u8); 3] = [(0, 15), (3, 16), (6, 8)];

/// The columns of a position on a matrix: five for a glyph, and a gap.
pub const PITCH: usize = 6;
/// The rows of a glyph on a matrix.
pub const ROWS: usize = 7;
/// The columns of one position, from the left. Bit 0 is the top row.
pub type Dots = [u8; PITCH];

/// How a figure is drawn on a matrix, so that it does not touch a separator in the gap beside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Wide,
    /// In the first four columns.
    Left,
    /// In the last four columns.
    Right,
    /// In the middle three.
    Slim,
}

/// How each of seven segments is drawn on a matrix.
const STROKES: [Dots; 8] = [
    [0x01, 0x01, 0x01, 0x01, 0x01, 0],
    [0, 0, 0, 0, 0x0f, 0],
    [0, 0, 0, 0, 0x78, 0],
    [0x40, 0x40, 0x40, 0x40, 0x40, 0],
    [0x78, 0, 0, 0, 0, 0],
    [0x0f, 0, 0, 0, 0, 0],
    [0x08, 0x08, 0x08, 0x08, 0x08, 0],
    [0, 0, 0, 0, 0, 0x40],
];

/// A kind of display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    /// Seven segments.
    Seven,
    /// Fourteen segments.
    Fourteen,
    /// Sixteen segments.
    Sixteen,
    /// A matrix. It also keeps the seven segments of each position, for programs that read them.
    Dots,
}

impl Font {
    /// The segments that such a position has, the decimal point included.
    pub(crate) fn segments(self) -> Segments {
        match self {
            Self::Seven | Self::Dots => 0xff,
            Self::Fourteen => 0x7fff,
            Self::Sixteen => 0x1_ffff,
        }
    }

    /// The segments of a character. One that has no glyph is dark.
    pub(crate) fn shape(self, character: char) -> Segments {
        index(character).map_or(0, |index| match self {
            Self::Seven | Self::Dots => seven::SHAPES[index].into(),
            Self::Fourteen => fourteen::SHAPES[index],
            Self::Sixteen => sixteen::SHAPES[index],
        })
    }

    /// The segment that takes this one's place when a digit is turned upside down.
    pub fn turned(self, segment: usize) -> usize {
        const SIXTEEN: [usize; 17] = [16, 4, 5, 15, 1, 2, 8, 7, 6, 14, 13, 12, 11, 10, 9, 3, 0];
        let has = |segment: usize| self.segments() >> segment & 1 != 0;
        let turned = SIXTEEN[segment];
        // Where a bar is not split, its first half stands for all of it.
        let whole = HALVES
            .iter()
            .find(|it| usize::from(it.1) == turned && !has(turned));
        match has(segment) {
            true => whole.map_or(turned, |halves| halves.0.into()),
            false => segment,
        }
    }

    /// The digit or letter that `segments` look like, in this font or as a segment byte.
    pub(crate) fn recognise(self, segments: Segments) -> Option<char> {
        let as_byte = |it| both_halves(Self::Seven.shape(it) as u8) & self.segments();
        let in_font = READINGS.chars().find(|&it| self.shape(it) == segments);
        in_font.or_else(|| READINGS.chars().find(|&it| as_byte(it) == segments))
    }
}

/// The segments of a segment byte, in which a, d and g stand for both halves.
pub fn both_halves(byte: u8) -> Segments {
    let second = |(first, second): &(u8, u8)| Segments::from(byte >> first & 1) << second;
    HALVES.iter().map(second).sum::<Segments>() | Segments::from(byte)
}

/// The segment byte that is nearest to `segments`.
pub fn as_byte(segments: Segments) -> u8 {
    let first = |(first, second): &(u8, u8)| (segments >> second & 1) << first;
    (HALVES.iter().map(first).sum::<Segments>() | segments) as u8
}

/// The dots of a character, with the figure of `segments` over them.
pub(super) fn dots(character: Option<char>, form: Form, segments: Segments) -> Dots {
    let mut columns = [0; PITCH];
    let index = character.and_then(|character| match (character.to_digit(10), form) {
        (None, _) | (_, Form::Wide) => index_of_dots(character),
        (Some(figure), Form::Slim) => Some(dots::FIRST_OF_THREE + figure as usize),
        (Some(figure), _) => Some(dots::FIRST_OF_FOUR + figure as usize),
    });
    if let Some(index) = index {
        columns[usize::from(form == Form::Right)..][..PITCH - 1]
            .copy_from_slice(&dots::SHAPES[index]);
    }
    let mut rest = segments & Font::Dots.segments();
    while let Some(stroke) = STROKES.get(rest.trailing_zeros() as usize) {
        for (column, dots) in columns.iter_mut().zip(stroke) {
            *column |= dots;
        }
        rest &= rest - 1;
    }
    columns
}

/// Cyrillic and Greek letters, and below each the character whose shape it takes.
pub(super) const TWINS: [&str; 2] = [
    "АЕЁКМНОРСТХІЇЈЅЙаеёкмнорстухіїјѕйбвгзилпчьэΑΒΓΕΖΗΙΚΛΜΝΞΟΠΡΤΥΧοπ",
    "AEEKMHOPCTXIIJSИaeeKMHopcTyxiijsИБВГЗИЛПЧЬЭABГEZHIKЛMN≡OПPTYXon",
];

/// Where several characters share a shape, a person reads it as the first of them here.
const READINGS: &str = "0123456789AbCdEFGHIJKLMNPqrTUWyacehijnotuBDOQRSVXYZfgklmpsvwxz";

/// A character's place in the fonts' tables, if it has a glyph.
fn index(character: char) -> Option<usize> {
    if matches!(character, ' '..='~') {
        return Some(character as usize - ' ' as usize);
    }
    let other = find(OTHERS, character).map(|other| ASCII + other);
    other.or_else(|| index(twin(character)?))
}

fn index_of_dots(character: char) -> Option<usize> {
    let capital = match character {
        ' '..='~' => return index(character),
        'а'..='я' => char::from_u32(character as u32 - 'а' as u32 + 'А' as u32)?,
        'ё' => 'Ё',
        other => other,
    };
    let own = find(dots::OWN, capital).map(|own| dots::FIRST_OWN + own);
    own.or_else(|| index(character))
}

fn find(list: &str, character: char) -> Option<usize> {
    list.chars().position(|listed| listed == character)
}

/// The character whose shape a Cyrillic or Greek letter can take.
pub(super) fn twin(character: char) -> Option<char> {
    TWINS[1].chars().nth(find(TWINS[0], character)?)
}

pub fn has_glyph(character: char) -> bool {
    index(character).is_some()
}

pub(super) fn has_dots(character: char) -> bool {
    index_of_dots(character).is_some()
}
