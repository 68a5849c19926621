//! Turns bytes into text, where the bytes show their encoding.

use super::LoadError;
use super::encoding::{Encoding, Form};
use crate::line_and_column;

/// Decodes text and drops its byte-order mark. Line ends stay as they are.
///
/// A mark names UTF-8, UTF-16 or UTF-32 in either byte order. Without one, the text is UTF-16 if
/// the zero bytes of its ASCII characters show that, and otherwise UTF-8. Code pages cannot be
/// told apart, so they are refused, as is anything that holds the character zero.
pub fn decode(bytes: Vec<u8>) -> Result<String, LoadError> {
    decode_with_encoding(bytes).map(|(text, _)| text)
}

/// As [`decode`], with the encoding that was found.
pub fn decode_with_encoding(bytes: Vec<u8>) -> Result<(String, Encoding), LoadError> {
    let (form, mark) = match bytes.as_slice() {
        // UTF-32 goes first, as its little-endian mark starts with that of UTF-16.
        [0xFF, 0xFE, 0, 0, ..] => (Form::Utf32 { is_big_endian: false }, 4),
        [0, 0, 0xFE, 0xFF, ..] => (Form::Utf32 { is_big_endian: true }, 4),
        [0xFF, 0xFE, ..] => (Form::Utf16 { is_big_endian: false }, 2),
        [0xFE, 0xFF, ..] => (Form::Utf16 { is_big_endian: true }, 2),
        [0xEF, 0xBB, 0xBF, ..] => (Form::Utf8, 3),
        unmarked => (unmarked_utf16(unmarked).unwrap_or(Form::Utf8), 0),
    };
    let text = match form {
        Form::Utf8 if mark == 0 => utf8(bytes)?,
        Form::Utf8 => utf8(bytes[mark..].to_vec())?,
        Form::Utf16 { is_big_endian } => utf16(&bytes[mark..], is_big_endian)?,
        Form::Utf32 { is_big_endian } => utf32(&bytes[mark..], is_big_endian)?,
    };
    match text.find('\0') {
        Some(offset) => Err(LoadError::Binary { line: last_line(&text[..offset]) }),
        None => Ok((text, Encoding { form, is_marked: mark > 0 })),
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

fn utf16(bytes: &[u8], is_big_endian: bool) -> Result<String, LoadError> {
    let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let (units, remainder) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    collect(characters, remainder, "UTF-16")
}

fn utf32(bytes: &[u8], is_big_endian: bool) -> Result<String, LoadError> {
    let unit = if is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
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

/// The byte order in which half of the text is ASCII and none of it is a control code, if any.
fn unmarked_utf16(bytes: &[u8]) -> Option<Form> {
    if !bytes.contains(&0) {
        return None;
    }
    [false, true].into_iter().find_map(|is_big_endian| {
        let text = utf16(bytes, is_big_endian).ok()?;
        let ascii = text.chars().filter(char::is_ascii).count();
        let printable = text.chars().all(|next| !next.is_control() || next.is_whitespace());
        (printable && ascii * 2 >= text.chars().count()).then_some(Form::Utf16 { is_big_endian })
    })
}
