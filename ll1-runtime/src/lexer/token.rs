//! Tokens as a grammar's own enum has them.

use core::fmt::{self, Debug, Display};
use core::hash::Hash;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Ahead, Filter, Lexer, Scanned};
use crate::data::bits::{Words, contains, insert, take_lowest};
use crate::data::input::{Input, Sealed as _};
use crate::data::queue::Fifo;

/// A grammar's `Token` enum. Use it as a bound; only `ll1_grammar!` implements it.
pub trait TokenKind: Copy + Debug + Display + Ord + Hash + Send + Sync + 'static {
    /// What the grammar reads: `str`, or `[u8]` under `#![bytes]`.
    type Input: Input + ?Sized;

    #[doc(hidden)]
    type Lexer: Lexer<Input = Self::Input>;

    /// Room for one bit for each token that rules see.
    #[doc(hidden)]
    type Set: Words;

    #[doc(hidden)]
    type Filter: Filter<Self> + Send + Sync;

    #[doc(hidden)]
    const HAS_FILTER: bool;

    /// Where tokens wait that a choice has looked at.
    #[doc(hidden)]
    type Queue: Fifo<Scanned> + Clone + Default + Send + Sync;

    #[doc(hidden)]
    fn guard(guard: u16, ahead: Ahead<'_, '_, Self>) -> bool;

    #[doc(hidden)]
    fn index(self) -> u16;

    /// Nothing for trivia without a name, or for a lexical fault.
    #[doc(hidden)]
    fn from_index(index: u16) -> Option<Self>;
}

/// A token with its text and its place.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Lexeme<'input, T: TokenKind> {
    /// Which token it is.
    pub token: T,
    /// Its text, which is what an action that binds it gets.
    pub text: &'input T::Input,
    /// Its bytes in the input.
    pub span: Range<usize>,
}

impl<T: TokenKind> Clone for Lexeme<'_, T> {
    fn clone(&self) -> Self {
        Self { span: self.span.clone(), ..*self }
    }
}

impl<'input, T: TokenKind> Lexeme<'input, T> {
    /// Nothing for a fault. The span is moved by `offset`, where `input` lies in a stream.
    #[inline(always)]
    pub(crate) fn of(input: &'input T::Input, next: Scanned, offset: usize) -> Option<Self> {
        let (token, text) = (T::from_index(next.token)?, input.slice(next.start..next.end));
        Some(Self { token, text, span: offset + next.start..offset + next.end })
    }
}

/// A set of tokens, as an iterator in the order of the `Token` enum.
#[derive(Clone, PartialEq, Eq)]
pub struct Tokens<T: TokenKind> {
    words: T::Set,
}

impl<T: TokenKind> Tokens<T> {
    pub(crate) const NONE: Self = Self { words: T::Set::EMPTY };

    pub(crate) fn from_indices(indices: impl IntoIterator<Item = u16>) -> Self {
        let mut words = T::Set::EMPTY;
        indices.into_iter().for_each(|index| insert(words.as_mut(), index));
        Self { words }
    }

    pub(crate) fn from_words(given: &[u64]) -> Self {
        let mut words = T::Set::EMPTY;
        words.as_mut().iter_mut().zip(given).for_each(|(word, given)| *word = *given);
        Self { words }
    }

    pub(crate) fn retain(self, mut keep: impl FnMut(u16) -> bool) -> Self {
        Self::from_indices(self.map(T::index).filter(|&index| keep(index)))
    }

    /// Whether `token` is among those that are left.
    pub fn contains(&self, token: T) -> bool {
        contains(self.words.as_ref(), token.index())
    }

    /// Whether none is left.
    pub fn is_empty(&self) -> bool {
        self.words == T::Set::EMPTY
    }
}

impl<T: TokenKind> Iterator for Tokens<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        T::from_index(take_lowest(self.words.as_mut())?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.words.as_ref().iter().map(|word| word.count_ones() as usize).sum();
        (count, Some(count))
    }
}

impl<T: TokenKind> ExactSizeIterator for Tokens<T> {}

impl<T: TokenKind> FusedIterator for Tokens<T> {}

impl<T: TokenKind> fmt::Debug for Tokens<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.clone()).finish()
    }
}
