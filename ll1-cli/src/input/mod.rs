//! Reads the input to parse with a plain grammar, as tokens of that grammar.
//!
//! ```
//! let input = ll1_cli::input::read("id+x", &["+", "id"], None)?;
//! let tokens: Vec<_> = input.pieces.iter().map(|piece| piece.token).collect();
//! assert_eq!(tokens, [Some(1), Some(0), None]);
//! assert_eq!(input.pieces[2].span, 3..4);
//! # Ok::<(), ll1_cli::ReadError>(())
//! ```
//!
//! The [`Format`] is recognised by content, and `--input-format` forces one:
//!
//! 1. A scanner's output, if the first line starts with `Token:` or every line is a name and a
//!    position, and the input is not also text made of tokens only.
//! 2. A list, if all its entries are tokens, or if it has commas and most of them are. Where the
//!    comma is a token itself, `a, b` is text.
//! 3. Otherwise text.
//!
//! An input that fits two of these with different tokens is an error. A final `$` marks the end
//! of the input and is dropped, unless the grammar has that token.

mod scanner;
mod vocabulary;

use crate::slice::Slice;
use crate::{ErrorKind, ReadError, Span};
use vocabulary::Vocabulary;

/// The formats of an input: the values of `--input-format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Cut by longest match over the names of the tokens, with white space skipped.
    Text,
    /// Names, quoted or not, with white space or commas between. `a,,,b` holds a comma.
    List,
    /// One token a line: `Token: id Position: 0`, `Token: "id", Positions: 1=0`, `id -> (1, 0)`,
    /// `id 1` or `(id, 1)`. Several of the last kind may share a line.
    Scanner,
}

/// An input, cut into pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    /// The format that it was read in.
    pub format: Format,
    /// The pieces, in order.
    pub pieces: Vec<Piece>,
}

/// A token, or a piece of the input that is none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// An index into the names given to [`read`], or `None` if the piece is unknown.
    pub token: Option<usize>,
    /// Where it stands in the input, without any quotes.
    pub span: Span,
}

/// Reads `text` as tokens with the given names. An unknown piece is no error: it keeps its place,
/// so that a parser reports an earlier mistake first.
pub fn read(text: &str, tokens: &[&str], format: Option<Format>) -> Result<Input, ReadError> {
    let vocabulary = Vocabulary::new(tokens)?;
    let whole = Slice::whole(text);
    let end_mark =
        whole.trim().strip_suffix("$").filter(|_| !tokens.iter().any(|name| name.ends_with('$')));
    let text = end_mark.unwrap_or(whole);
    let format = match format {
        Some(format) => format,
        None => recognise(text, &vocabulary)?,
    };
    let pieces = match format {
        Format::Text => vocabulary.text(text).collect(),
        Format::List => vocabulary.list(text),
        Format::Scanner => scanner::read(text, &vocabulary)?,
    };
    Ok(Input { format, pieces })
}

fn recognise(text: Slice, vocabulary: &Vocabulary) -> Result<Format, ReadError> {
    let Some(first) = text.lines().next() else { return Ok(Format::Text) };
    let is_text = || vocabulary.text(text).all(|piece| piece.token.is_some());
    let ambiguous = |other: &str, flag: &str| {
        Err(ErrorKind::Ambiguous.at(
            first.span(),
            format!("this input may be text or {other}"),
            format!("pass --input-format text or --input-format {flag}"),
        ))
    };
    if scanner::is_labelled(first) && !is_text() {
        return Ok(Format::Scanner);
    }
    if let Ok(pieces) = scanner::read(text, vocabulary) {
        let known = count_known(&pieces);
        match (pieces.len(), is_text()) {
            _ if known == 0 => {}
            (_, true) if text.lines().nth(1).is_none() => {}
            // A single `a 1` is as likely to be text with a mistake.
            (1, false) if !first.text.contains("->") => {
                return ambiguous("a scanner's output", "scanner");
            }
            (all, true) if all == known => return ambiguous("a scanner's output", "scanner"),
            (_, true) => {}
            (_, false) => return Ok(Format::Scanner),
        }
    }
    let entries = vocabulary.list(text);
    let known = count_known(&entries);
    let commas = text.text.matches(',').count();
    if commas > 0 && is_text() {
        // Text seldom has a comma after every bracket and operator.
        let is_punctuation = |piece: &Piece| {
            !text.skip(piece.span.start - text.start).text.starts_with(char::is_alphanumeric)
        };
        let is_list = known == entries.len()
            && known > 2
            && commas >= known - 1
            && entries.iter().any(is_punctuation);
        return if is_list { ambiguous("a list with commas", "list") } else { Ok(Format::Text) };
    }
    let is_list = if known == entries.len() {
        // Quotes may be tokens too, and then they must not be dropped.
        !is_text() || vocabulary.text(text).eq(entries)
    } else {
        commas > 0 && !vocabulary.has(",") && known * 2 >= entries.len()
    };
    Ok(if is_list { Format::List } else { Format::Text })
}

fn count_known(pieces: &[Piece]) -> usize {
    pieces.iter().filter(|piece| piece.token.is_some()).count()
}
