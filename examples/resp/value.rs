//! RESP values, and how they are shown.

use std::fmt::{self, Display, Formatter};

/// A RESP2 value. It borrows from the input.
#[derive(Debug, PartialEq)]
pub enum Value<'input> {
    Simple(&'input [u8]),
    Error(&'input [u8]),
    Integer(i64),
    /// Any bytes, line breaks included.
    Bulk(&'input [u8]),
    Null,
    Array(Vec<Value<'input>>),
}

/// One line of ASCII.
impl Display for Value<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Simple(text) => text.escape_ascii().fmt(formatter),
            Self::Error(text) => write!(formatter, "(error) {}", text.escape_ascii()),
            Self::Integer(number) => number.fmt(formatter),
            Self::Bulk(bytes) => write!(formatter, "\"{}\"", bytes.escape_ascii()),
            Self::Null => formatter.write_str("(nil)"),
            Self::Array(items) => {
                formatter.write_str("[")?;
                for (position, item) in items.iter().enumerate() {
                    formatter.write_str(if position > 0 { ", " } else { "" })?;
                    item.fmt(formatter)?;
                }
                formatter.write_str("]")
            }
        }
    }
}
