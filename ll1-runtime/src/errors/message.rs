//! The words of an error, kept with or without an allocator.

use core::fmt::{self, Display, Write};

use crate::data::input::character_width;

/// How many characters of a token's text a message shows.
const EXCERPT: usize = 24;

/// One line of text. Without an allocator it is cut off after 62 bytes.
#[derive(Clone, PartialEq, Eq)]
pub struct Message {
    #[cfg(feature = "alloc")]
    text: alloc::string::String,
    #[cfg(not(feature = "alloc"))]
    text: Inline,
}

impl Message {
    pub(super) fn as_str(&self) -> &str {
        self.text.as_str()
    }
}

/// This lets `?` in a fallible action take any error that can be displayed.
impl<T: Display> From<T> for Message {
    fn from(source: T) -> Self {
        fn write(source: &dyn Display) -> Message {
            let mut message = Message { text: Default::default() };
            // A message that is cut off is still the best that there is.
            let _ = write!(OneLine(&mut message.text), "{source}");
            message
        }
        write(&source)
    }
}

/// Writes line breaks as spaces.
pub(super) struct OneLine<W>(pub W);

impl<W: Write> Write for OneLine<W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut rest = text;
        while let Some(end) = rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r')) {
            self.0.write_str(&rest[..end])?;
            self.0.write_str(" ")?;
            rest = &rest[end + 1..];
        }
        self.0.write_str(rest)
    }
}

#[cfg(not(feature = "alloc"))]
#[derive(Clone, PartialEq, Eq)]
struct Inline {
    bytes: [u8; 62],
    length: u8,
}

#[cfg(not(feature = "alloc"))]
impl Default for Inline {
    fn default() -> Self {
        Self { bytes: [0; 62], length: 0 }
    }
}

#[cfg(not(feature = "alloc"))]
impl Inline {
    fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

#[cfg(not(feature = "alloc"))]
impl Write for Inline {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let room = self.bytes[self.length.into()..].get_mut(..character.len_utf8());
            self.length += character.encode_utf8(room.ok_or(fmt::Error)?).len() as u8;
        }
        Ok(())
    }
}

/// Input with escapes for what cannot be seen.
pub(crate) struct Escaped<'a>(pub &'a [u8]);

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for chunk in self.0.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '"' | '\'' | '\\' => formatter.write_char(character)?,
                    _ => character.escape_debug().fmt(formatter)?,
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(formatter, "\\x{byte:02x}"))?;
        }
        Ok(())
    }
}

/// The start of some input, escaped and in backticks.
pub(crate) struct Excerpt<'a>(pub &'a [u8]);

impl Display for Excerpt<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        for _ in 0..EXCERPT {
            let Some(&first) = rest.first() else { break };
            let character = rest.get(..character_width(first)).map(str::from_utf8);
            // A byte that begins no character counts as one.
            rest = &rest[character.and_then(Result::ok).map_or(1, str::len)..];
        }
        let shown = &self.0[..self.0.len() - rest.len()];
        write!(formatter, "`{}{}`", Escaped(shown), if rest.is_empty() { "" } else { "…" })
    }
}
