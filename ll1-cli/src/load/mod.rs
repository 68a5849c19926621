//! Loads a file or standard input as people save it.
//!
//! There are three steps, and a caller stops after the one it needs:
//!
//! | Step | Gives | For |
//! |---|---|---|
//! | [`Source::bytes`] | the bytes, exactly | a lexer over bytes |
//! | [`Source::text`], or [`decode`] | text without its byte-order mark | a lexer over text |
//! | [`normalize_newlines`] | text with LF for CRLF and lone CR | snippets in messages |
//!
//! A source past its size limit is refused: a file by its length, before it is read, and a pipe
//! or a device one byte past the limit.

mod decode;
mod encoding;
mod error;
mod sources;

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

pub use decode::{decode, decode_with_encoding};
pub use encoding::Encoding;
pub use error::LoadError;
pub use sources::{SourceFile, Sources};

/// The size limit of a grammar file, in bytes: 4 MiB.
pub const GRAMMAR_LIMIT: u64 = 4 << 20;

/// The size limit of an input to parse, in bytes: 64 MiB.
pub const INPUT_LIMIT: u64 = 64 << 20;

/// Where bytes come from. It prints as the name to use in messages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// A file, a named pipe or a device.
    File(PathBuf),
    /// Standard input.
    StandardInput,
}

impl Source {
    /// The source that a command-line argument names: `-` is standard input.
    pub fn from_argument(argument: impl Into<PathBuf>) -> Self {
        let path = argument.into();
        if path.as_os_str() == "-" { Self::StandardInput } else { Self::File(path) }
    }

    /// Reads the exact bytes, if there are at most `limit`.
    pub fn bytes(&self, limit: u64) -> Result<Vec<u8>, LoadError> {
        let Self::File(path) = self else {
            return read_limited(io::stdin().lock(), limit);
        };
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_file() && metadata.len() > limit {
            return Err(LoadError::TooLarge { limit });
        }
        read_limited(file, limit)
    }

    /// Reads and decodes at most `limit` bytes, and leaves line ends as they are.
    pub fn text(&self, limit: u64) -> Result<String, LoadError> {
        decode(self.bytes(limit)?)
    }
}

impl fmt::Display for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(formatter),
            Self::StandardInput => formatter.write_str("<stdin>"),
        }
    }
}

/// Reads a stream to its end, or to one byte past `limit`.
pub fn read_limited(reader: impl Read, limit: u64) -> Result<Vec<u8>, LoadError> {
    let mut bytes = Vec::new();
    reader.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit { Err(LoadError::TooLarge { limit }) } else { Ok(bytes) }
}

/// Replaces each CRLF and each lone CR with LF.
pub fn normalize_newlines(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n"))
    } else {
        Cow::Borrowed(text)
    }
}
