//! Turns bytes into text, where the bytes show their encoding.

use super::LoadError;
use crate::line_and_column;

/// Decodes text and drops its byte-order mark. Line ends stay as they are.
///
/// A mark names UTF-8, UTF-16 or UTF-32 in either byte order. Without one, the text is UTF-16 if
/// the zero bytes of its ASCII characters show that, and otherwise UTF-8. Code pages cannot be
/// told apart, so they are refused, as is anything that holds the character zero.
pub fn decode(bytes: Vec<u8>) -> Result<String, LoadError> {
    let text = match bytes.as_slice() {
        // UTF-32 goes first, as its little-endian mark starts with that of UTF-16.
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest.to_vec())?,
        unmarked => match unmarked_utf16(unmarked) {
            Some(text) => text,
            None => utf8(bytes)?,
        },
    };
    match text.find('\0') {
        Some(offset) => Err(LoadError::Binary { line: last_line(&text[..offset]) }),
        None => Ok(text),
    }
}

fn last_line(text: &str) -> usize {
    line_and_column(text, text.len()).0
}

fn utf8(bytes: Vec<u8>) -> Result<String, LoadError> {
    String::from_utf8(bytes).map_err(|error| {
        let bytes = error.as_bytes();
        let line = |offset| last_line(&String::from_utf8_lossy(&bytes[..offset]));
        let invalid = error.utf8_error().valid_up_to();
        match bytes.iter().position(|byte| *byte == 0) {
            Some(zero) => LoadError::Binary { line: line(zero) },
            None => LoadError::NotUtf8 { line: line(invalid), byte: bytes[invalid] },
        }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, LoadError> {
    let (units, remainder) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    collect(characters, remainder, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, LoadError> {
    let (units, remainder) = bytes.as_chunks();
    collect(units.iter().copied().map(unit).map(char::from_u32), remainder, "UTF-32")
}

fn collect(
    characters: impl Iterator<Item = Option<char>>,
    remainder: &[u8],
    encoding: &'static str,
) -> Result<String, LoadError> {
    let mut text = String::new();
    for character in characters.chain(remainder.first().map(|_| None)) {
        let damaged = || LoadError::Damaged { line: last_line(&text), encoding };
        text.push(character.ok_or_else(damaged)?);
    }
    Ok(text)
}

/// The text, if in one byte order half of it is ASCII and none of it is a control code.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    if !bytes.contains(&0) {
        return None;
    }
    [u16::from_le_bytes, u16::from_be_bytes].into_iter().find_map(|unit| {
        let text = utf16(bytes, unit).ok()?;
        let ascii = text.chars().filter(char::is_ascii).count();
        let printable = text.chars().all(|next| !next.is_control() || next.is_whitespace());
        (printable && ascii * 2 >= text.chars().count()).then_some(text)
    })
}
