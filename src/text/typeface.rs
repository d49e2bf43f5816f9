//! Which characters a panel has.

use std::sync::Arc;

use super::{BitmapFont, font};

#[derive(Clone, Debug, Default)]
pub enum Typeface {
    #[default]
    Segments,
    /// The default font of a matrix.
    Dots,
    /// A font that the spec has chosen for a matrix.
    Bitmap(Arc<BitmapFont>),
}

impl Typeface {
    pub(super) fn has(&self, character: char) -> bool {
        match self {
            Self::Segments => font::has_glyph(character),
            Self::Dots => font::has_dots(character),
            Self::Bitmap(font) => font.has(character),
        }
    }

    pub fn bitmap(&self) -> Option<&BitmapFont> {
        match self {
            Self::Bitmap(font) => Some(font),
            _ => None,
        }
    }
}
