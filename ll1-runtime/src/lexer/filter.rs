//! The user's filter, between the lexer and the parser.

use super::{BAD_FILTER, Lexeme, OTHER_TRIVIA, Scanned, TokenKind};
use crate::data::input::Sealed as _;

/// How many tokens a filter may insert in one place, besides one for each byte before that place.
const MOST_INSERTIONS: usize = 256;

/// What a grammar's `filter` declaration names: it sees each token before the parser does.
///
/// Every parse begins with its default. It must answer alike for the same input, and be cheap to
/// clone, since a guard looks ahead through a clone.
pub trait Filter<T: TokenKind>: Clone + Default {
    /// What becomes of `next`. `skipped` is the trivia between it and the lexer's token before.
    ///
    /// The last token is `Eof`, which is always kept.
    fn filter(&mut self, next: &Lexeme<'_, T>, skipped: &T::Input) -> Filtered<T>;
}

/// What a [`Filter`] does with a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Filtered<T> {
    /// The parser gets it.
    Keep,
    /// It becomes trivia.
    Drop,
    /// The parser gets its text as this token.
    Change(T),
    /// The parser first gets this token, with no text, and the filter is asked again.
    Insert(T),
}

/// The filter of a grammar that declares none.
#[derive(Clone, Debug, Default)]
pub struct NoFilter;

impl<T: TokenKind> Filter<T> for NoFilter {
    fn filter(&mut self, _: &Lexeme<'_, T>, _: &T::Input) -> Filtered<T> {
        Filtered::Keep
    }
}

/// A filter at work. Its positions count from the start of the whole input.
#[derive(Clone)]
pub(crate) struct Filtering<T: TokenKind> {
    filter: T::Filter,
    /// Where the lexer's last token ended.
    pub last_end: usize,
    /// How many tokens have been inserted since.
    insertions: usize,
    is_over: bool,
}

impl<T: TokenKind> Filtering<T> {
    #[inline(always)]
    pub fn new(start: usize) -> Self {
        Self { filter: Default::default(), last_end: start, insertions: 0, is_over: false }
    }

    /// What the parser gets for `next`, and whether that was inserted, so that `next` is still to
    /// come. `end` is the end of input, and `offset` where `input` lies in a stream.
    #[inline(always)]
    pub fn apply(
        &mut self,
        next: Scanned,
        end: u16,
        (input, offset): (&T::Input, usize),
    ) -> (Scanned, bool) {
        let token = match Lexeme::of(input, next, offset).filter(|_| !self.is_over) {
            None => next.token,
            Some(lexeme) => {
                let skipped = input.slice(self.last_end - offset..next.start);
                match self.filter.filter(&lexeme, skipped) {
                    Filtered::Insert(token)
                        if token.index() < end
                            && self.insertions < lexeme.span.start + MOST_INSERTIONS =>
                    {
                        self.insertions += 1;
                        let (token, at) = (token.index(), next.start);
                        return (Scanned { token, end: at, reached: at, ..next }, true);
                    }
                    Filtered::Insert(_) => BAD_FILTER,
                    _ if next.token == end => end,
                    Filtered::Keep => next.token,
                    Filtered::Drop => OTHER_TRIVIA,
                    Filtered::Change(token) if token.index() == end => BAD_FILTER,
                    Filtered::Change(token) => token.index(),
                }
            }
        };
        (self.last_end, self.insertions) = (offset + next.end, 0);
        self.is_over |= next.token == end;
        (Scanned { token, ..next }, false)
    }
}
