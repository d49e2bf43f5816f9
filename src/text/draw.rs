//! Digits as ASCII art.

use super::Segments;
use super::font::{Font, both_halves};

/// The mask and the stroke of each character cell of a digit.
const ROWS: [[(u8, char); 4]; 3] = [
    [(0x00, ' '), (0x01, '_'), (0x00, ' '), (0x00, ' ')],
    [(0x20, '|'), (0x40, '_'), (0x02, '|'), (0x00, ' ')],
    [(0x10, '|'), (0x08, '_'), (0x04, '|'), (0x80, '.')],
];

/// Three lines, each with four columns a digit and a newline. No digits give no lines.
pub fn draw(digits: &[u8]) -> String {
    let mut picture = String::with_capacity(ROWS.len() * (4 * digits.len() + 1));
    for row in ROWS.iter().filter(|_| !digits.is_empty()) {
        for digit in digits {
            picture.extend(row.map(|(mask, stroke)| if digit & mask != 0 { stroke } else { ' ' }));
        }
        picture.push('\n');
    }
    picture
}

/// The segment and the stroke of each character cell of a digit of sixteen segments.
const TALL_ROWS: [[Option<(u8, char)>; 7]; 5] = {
    const fn on(segment: u8, stroke: char) -> Option<(u8, char)> {
        Some((segment, stroke))
    }
    #[rustfmt::skip]
    let rows = [
        [None,       on(0, '-'),  None,        on(15, '-'),  None,       None,       None],
        [on(5, '|'), on(9, '\\'), on(10, '|'), on(11, '/'),  on(1, '|'), None,       None],
        [None,       on(6, '-'),  None,        on(8, '-'),   None,       None,       None],
        [on(4, '|'), on(12, '/'), on(13, '|'), on(14, '\\'), on(2, '|'), None,       None],
        [None,       on(3, '-'),  None,        on(16, '-'),  None,       on(7, '.'), None],
    ];
    rows
};

/// Five lines, each with seven columns a digit and a newline.
pub fn draw_alphanumeric(digits: &[(Font, Segments)]) -> String {
    let mut picture = String::new();
    for row in TALL_ROWS {
        for &(font, segments) in digits {
            // A bar that is not split lights both halves of the drawing.
            let lit = segments | both_halves(segments as u8) & !font.segments();
            let strokes = row.map(|cell| cell.filter(|(segment, _)| lit >> segment & 1 != 0));
            picture.extend(strokes.map(|stroke| stroke.map_or(' ', |it| it.1)));
        }
        picture.push('\n');
    }
    picture
}
