//! Finds a grammar's tokens in text and in lists.

use super::Piece;
use crate::ReadError;
use crate::longest_match::LongestMatch;
use crate::slice::{Slice, is_space};

pub(super) struct Vocabulary(LongestMatch);

impl Vocabulary {
    pub fn new(tokens: &[&str]) -> Result<Self, ReadError> {
        LongestMatch::new(tokens.iter().copied()).map(Self)
    }

    fn index(&self, name: &str) -> Option<usize> {
        self.0.at_start(name).filter(|(_, length)| *length == name.len()).map(|(index, _)| index)
    }

    pub fn has(&self, name: &str) -> bool {
        self.index(name).is_some()
    }

    /// The piece for a whole name, which may be in quotes.
    pub fn piece(&self, written: Slice) -> Piece {
        let unquoted = ["\"", "'"]
            .into_iter()
            .find_map(|quote| written.strip_prefix(quote)?.strip_suffix(quote));
        let name =
            unquoted.filter(|name| !name.is_empty() && !self.has(written.text)).unwrap_or(written);
        Piece { token: self.index(name.text), span: name.span() }
    }

    pub fn list(&self, text: Slice) -> Vec<Piece> {
        let quoted_comma =
            |rest: &str| (rest.starts_with("\",\"") || rest.starts_with("','")).then_some(3);
        text.entries(Some(','), quoted_comma).into_iter().map(|entry| self.piece(entry)).collect()
    }

    pub fn text(&self, mut rest: Slice) -> impl Iterator<Item = Piece> {
        std::iter::from_fn(move || {
            // Tokens are tried before white space is skipped, since a quoted space may be one.
            let (token, piece) = loop {
                let first = rest.first()?;
                match self.0.at_start(rest.text) {
                    Some((index, length)) => break (Some(index), rest.take(length)),
                    None if is_space(first) => rest = rest.skip(first.len_utf8()),
                    // A whole word makes a better message than its first letter.
                    None if first.is_alphanumeric() => {
                        break (None, rest.take_while(char::is_alphanumeric));
                    }
                    None => break (None, rest.take_first()),
                }
            };
            rest = rest.after(piece);
            Some(Piece { token, span: piece.span() })
        })
    }
}
