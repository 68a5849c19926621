//! What the readers report, and where.

use std::fmt;

/// A half-open range of bytes in the text that was read.
pub type Span = std::ops::Range<usize>;

/// Why a grammar or an input could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    /// The class of the mistake.
    pub kind: ErrorKind,
    /// The text at fault. It lies on character boundaries, and is empty where text is missing.
    pub span: Span,
    /// What is wrong.
    pub cause: String,
    /// What to do about it, with the flag that decides if there is one.
    pub cure: String,
}

/// The classes of [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The text does not follow its layout.
    Malformed,
    /// The text can be read in two ways.
    Ambiguous,
    /// A symbol is used but not declared.
    UndeclaredSymbol,
    /// No start rule is named, or the one named is no rule.
    MissingStart,
    /// A declared rule has no productions.
    NoProductions,
    /// The stated count of lines is wrong.
    WrongCount,
    /// A left side is not a single rule.
    NotContextFree,
    /// The text is in a notation that is not read.
    Unsupported,
}

impl ErrorKind {
    pub(crate) fn at(
        self,
        span: Span,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> ReadError {
        ReadError { kind: self, span, cause: cause.into(), cure: cure.into() }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}; {}", self.cause, self.cure)
    }
}

impl std::error::Error for ReadError {}

/// The line and column of a byte offset, both from 1, with columns counted in characters.
///
/// LF, CRLF and a lone CR each end a line.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let (mut line, mut column, mut previous) = (1, 1, None);
    for (_, character) in text.char_indices().take_while(|(index, _)| *index < offset) {
        match character {
            '\n' if previous == Some('\r') => {}
            '\n' | '\r' => (line, column) = (line + 1, 1),
            _ => column += 1,
        }
        previous = Some(character);
    }
    (line, column)
}

/// Text from the file in backticks, cut short so that a huge word cannot flood a message.
pub(crate) fn shown(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
