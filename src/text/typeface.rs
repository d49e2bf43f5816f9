//! Which characters a panel has.

use super::font;

#[derive(Clone, Debug, Default)]
pub enum Typeface {
    #[default]
    Segments,
    /// The default font of a matrix.
    Dots,
}

impl Typeface {
    pub(super) fn has(&self, character: char) -> bool {
        match self {
            Self::Segments => font::has_glyph(character),
            Self::Dots => font::has_dots(character),
        }
    }
}
