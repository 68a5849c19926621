//! Text and bytes behind one trait, and lines and columns in either.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt::Debug;
use core::hash::Hash;
use core::ops::Range;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// What a grammar reads: `str`, or `[u8]` under `#![bytes]`.
pub trait Input: AsRef<[u8]> + Debug + Eq + Hash + Send + Sync + 'static + Sealed {}

impl Input for str {}
impl Input for [u8] {}

/// What the runtime needs of an [`Input`]. Its module is private, so nothing else can be one.
pub trait Sealed {
    const IS_TEXT: bool;

    /// Input that a stream has collected.
    #[cfg(feature = "alloc")]
    type Buffer: AsRef<Self> + Clone + Default + Send + Sync;

    /// Nothing if the range is out of bounds or cuts a character.
    fn part(&self, range: Range<usize>) -> Option<&Self>;

    /// The same for a range that the lexer gave, which is always sound.
    fn slice(&self, range: Range<usize>) -> &Self;

    /// Appends as much of `bytes` as is valid. The error is for the rest.
    #[cfg(feature = "alloc")]
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> Result<(), core::str::Utf8Error>;

    #[cfg(feature = "alloc")]
    fn drop_front(buffer: &mut Self::Buffer, length: usize);
}

impl Sealed for str {
    const IS_TEXT: bool = true;

    #[cfg(feature = "alloc")]
    type Buffer = String;

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> &str {
        // With no panic in it, this costs nothing where the text goes unused.
        self.get(range).unwrap_or_default()
    }

    #[cfg(feature = "alloc")]
    fn append(buffer: &mut String, bytes: &[u8]) -> Result<(), core::str::Utf8Error> {
        let outcome = str::from_utf8(bytes);
        let valid = outcome.or_else(|error| str::from_utf8(&bytes[..error.valid_up_to()]));
        buffer.push_str(valid.unwrap_or_default());
        outcome.map(drop)
    }

    #[cfg(feature = "alloc")]
    fn drop_front(buffer: &mut String, length: usize) {
        buffer.drain(..length);
    }
}

impl Sealed for [u8] {
    const IS_TEXT: bool = false;

    #[cfg(feature = "alloc")]
    type Buffer = Vec<u8>;

    #[inline]
    fn part(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> &[u8] {
        self.get(range).unwrap_or_default()
    }

    #[cfg(feature = "alloc")]
    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> Result<(), core::str::Utf8Error> {
        buffer.extend_from_slice(bytes);
        Ok(())
    }

    #[cfg(feature = "alloc")]
    fn drop_front(buffer: &mut Vec<u8>, length: usize) {
        buffer.drain(..length);
    }
}

/// Where the input proper begins: after a byte-order mark, if it is text that has one.
#[inline]
pub(crate) fn start_of<I: Input + ?Sized>(input: &I) -> usize {
    if I::IS_TEXT && input.as_ref().starts_with(BYTE_ORDER_MARK) {
        BYTE_ORDER_MARK.len()
    } else {
        0
    }
}

/// How many bytes the UTF-8 character that begins with `first` has.
#[inline]
pub fn character_width(first: u8) -> usize {
    (first.leading_ones() as usize).max(1)
}

/// Where the character at `position`, or in bytes the byte, ends.
pub(crate) fn after_character<I: Input + ?Sized>(input: &I, position: usize) -> usize {
    let width = |&first: &u8| if I::IS_TEXT { character_width(first) } else { 1 };
    position + input.as_ref().get(position).map_or(0, width)
}

pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

#[inline]
pub(crate) fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// A line ends in LF, in CR LF or in a lone CR.
fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | (byte == b'\r') & (next != b'\n')
}

/// Where the line starts that holds `offset`.
pub(crate) fn line_start(bytes: &[u8], offset: usize) -> usize {
    let begins_line = |&at: &usize| ends_line(bytes[at - 1], bytes.get(at).map_or(0, |&next| next));
    (1..offset + 1).rfind(begins_line).unwrap_or(0)
}

/// A line and a column that only move forwards, so that placing many errors takes one pass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn start<I: Input + ?Sized>(input: &I) -> Self {
        Self { offset: start_of(input), line: 1, column: 1 }
    }

    pub fn moved_to<I: Input + ?Sized>(self, input: &I, offset: usize) -> Self {
        let rest = input.as_ref().get(self.offset..).unwrap_or_default();
        self.past(rest, offset.saturating_sub(self.offset).min(rest.len()), I::IS_TEXT)
    }

    /// The position after `length` bytes of `rest`.
    fn past(mut self, rest: &[u8], length: usize, is_text: bool) -> Self {
        let (start, mut bytes) = (line_start(rest, length), &rest[..length]);
        self.offset += length;
        if let Some(last) = start.checked_sub(1) {
            // Sums of single bytes are vectorised, sixteen or more at a time.
            for (block, next) in rest[..last].chunks(255).zip(rest[1..].chunks(255)) {
                let ends =
                    block.iter().zip(next).map(|(&byte, &next)| u8::from(ends_line(byte, next)));
                self.line += usize::from(ends.fold(0, u8::wrapping_add));
            }
            (self.line, self.column, bytes) = (self.line + 1, 1, &bytes[start..]);
        }
        self.column += bytes.iter().filter(|&&byte| !(is_text && is_continuation(byte))).count();
        self
    }
}
