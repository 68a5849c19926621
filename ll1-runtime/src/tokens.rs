//! Sets of tokens, one bit each, so that they need no allocator.

use core::fmt;
use core::iter::FusedIterator;

use crate::kinds::TokenKind;

/// An array of words, used as a set of small numbers.
pub trait Words: Copy + Eq + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + 'static {
    /// The empty set.
    const EMPTY: Self;
}

impl<const N: usize> Words for [u64; N] {
    const EMPTY: Self = [0; N];
}

#[inline]
pub(crate) fn contains(words: &[u64], number: u16) -> bool {
    words.get(usize::from(number / 64)).is_some_and(|word| word >> (number % 64) & 1 == 1)
}

pub(crate) fn insert(words: &mut [u64], number: u16) {
    words[usize::from(number / 64)] |= 1 << (number % 64);
}

/// Removes the lowest member and gives it.
pub(crate) fn take_lowest(words: &mut [u64]) -> Option<u16> {
    let (position, word) = words.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
    let bit = word.trailing_zeros() as usize;
    *word &= *word - 1;
    Some((position * 64 + bit) as u16)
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
