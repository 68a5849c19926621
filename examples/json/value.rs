//! JSON values: reading their strings, and writing them out again.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};

/// A JSON value. It borrows from the input wherever it can.
#[derive(Debug, PartialEq)]
pub enum Value<'input> {
    Null,
    Boolean(bool),
    /// As it is written, so that no digit is lost.
    Number(&'input str),
    String(Cow<'input, str>),
    Array(Vec<Value<'input>>),
    /// In written order, repeated names included.
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

/// The text of a string token. The lexer has checked the form of its escapes.
pub fn unescape(quoted: &str) -> Result<Cow<'_, str>, &'static str> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut text = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        text.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        // A character beyond 16 bits is two escapes in a row, so all in a row are decoded together.
        let units = std::iter::from_fn(|| {
            let (escape, after) = rest.strip_prefix('\\')?.split_at(1);
            let (digits, after) = after.split_at(if escape == "u" { 4 } else { 0 });
            rest = after;
            Some(match escape {
                "u" => u16::from_str_radix(digits, 16).ok()?,
                "b" => 0x08,
                "f" => 0x0C,
                "n" => 0x0A,
                "r" => 0x0D,
                "t" => 0x09,
                itself => itself.as_bytes()[0].into(),
            })
        });
        for character in char::decode_utf16(units) {
            text.push(character.or(Err("this string has half of a surrogate pair"))?);
        }
    }
    Ok(Cow::Owned(text + rest))
}

/// Compact JSON.
impl Display for Value<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => formatter.write_str("null"),
            Self::Boolean(truth) => truth.fmt(formatter),
            Self::Number(digits) => formatter.write_str(digits),
            Self::String(text) => write_string(text, formatter),
            Self::Array(items) => {
                formatter.write_char('[')?;
                for (position, item) in items.iter().enumerate() {
                    formatter.write_str(if position > 0 { "," } else { "" })?;
                    item.fmt(formatter)?;
                }
                formatter.write_char(']')
            }
            Self::Object(members) => {
                formatter.write_char('{')?;
                for (position, (name, value)) in members.iter().enumerate() {
                    formatter.write_str(if position > 0 { "," } else { "" })?;
                    write_string(name, formatter)?;
                    formatter.write_char(':')?;
                    value.fmt(formatter)?;
                }
                formatter.write_char('}')
            }
        }
    }
}

fn write_string(text: &str, formatter: &mut Formatter<'_>) -> fmt::Result {
    formatter.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(formatter, "\\{character}")?,
            '\n' => formatter.write_str("\\n")?,
            '\r' => formatter.write_str("\\r")?,
            '\t' => formatter.write_str("\\t")?,
            ..' ' => write!(formatter, "\\u{:04x}", u32::from(character))?,
            _ => formatter.write_char(character)?,
        }
    }
    formatter.write_char('"')
}
