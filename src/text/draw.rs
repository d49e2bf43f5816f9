//! Digits as ASCII art.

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
