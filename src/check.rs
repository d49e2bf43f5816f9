//! Checks text before it is shown.

use crate::error::Result;
use crate::panel::Panel;
use crate::text;

impl Panel {
    /// `bytes` as text that this panel has a glyph for every character of. It shows nothing.
    ///
    /// It does not ask whether the text fits, since longer text can scroll.
    ///
    /// # Errors
    ///
    /// [`Text`](crate::ErrorKind::Text) if the bytes are not UTF-8 or a character has no glyph, and
    /// [`Argument`](crate::ErrorKind::Argument) if there are more than
    /// [`TEXT_LIMIT`](crate::TEXT_LIMIT).
    ///
    /// # Examples
    ///
    /// ```
    /// let panel = zlg::Panel::open("sim")?;
    /// assert_eq!(panel.check_text(b"21.5")?, "21.5");
    /// assert_eq!(panel.check_text(b"\xff").unwrap_err().kind(), zlg::ErrorKind::Text);
    /// # Ok::<(), zlg::Error>(())
    /// ```
    pub fn check_text<'a>(&self, bytes: &'a [u8]) -> Result<&'a str> {
        let text = text::utf8(bytes)?;
        text::cells(text, &mut Vec::new()).map(|()| text)
    }
}
