//! Places in a grammar's source.

use std::ops::Range;

/// A stretch of source, in the units of whatever read it: the first and last token for Rust (see
/// [`SourceMap`](crate::syntax::SourceMap)), a byte range for a plain grammar file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// Where it begins.
    pub start: u32,
    /// Where it ends.
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// A name and where it is written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    /// The name, without any `r#`.
    pub text: String,
    /// Where it stands.
    pub span: Span,
}

/// A part of a regular expression's source.
pub struct Place {
    /// Its first line, from 0.
    pub line: usize,
    /// Its characters in that line, from 0.
    pub columns: Range<usize>,
}
