//! Sets of tokens, one bit each.

use crate::util::index::{Id, TokenId};

/// A set of tokens. Its last word is never zero, so equal sets compare equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TokenSet {
    words: Vec<u64>,
}

impl TokenSet {
    /// The set that holds only `token`.
    pub fn of(token: TokenId) -> Self {
        Self::from_iter([token])
    }

    /// Adds `token`.
    pub fn insert(&mut self, token: TokenId) {
        self.grow(token.index() / 64 + 1);
        self.words[token.index() / 64] |= 1 << (token.index() % 64);
    }

    /// Adds every token of `other`.
    pub fn add_all(&mut self, other: &Self) {
        self.grow(other.words.len());
        for (word, added) in self.words.iter_mut().zip(&other.words) {
            *word |= added;
        }
    }

    /// Whether `token` is in the set.
    pub fn contains(&self, token: TokenId) -> bool {
        self.words.get(token.index() / 64).is_some_and(|word| word >> (token.index() % 64) & 1 == 1)
    }

    /// The tokens that are in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.iter().filter(|&token| other.contains(token)).collect()
    }

    /// Whether any token is in both sets.
    pub fn intersects(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(own, other)| own & other != 0)
    }

    /// Whether the set has no token.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The tokens, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        self.words.iter().enumerate().flat_map(|(position, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(TokenId::new(position * 64 + bit))
            })
        })
    }

    /// The set as exactly `count` words, lowest token first.
    pub fn words(&self, count: usize) -> impl Iterator<Item = u64> + '_ {
        self.words.iter().copied().chain(std::iter::repeat(0)).take(count)
    }

    fn grow(&mut self, words: usize) {
        if self.words.len() < words {
            self.words.resize(words, 0);
        }
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<T: IntoIterator<Item = TokenId>>(tokens: T) -> Self {
        let mut set = Self::default();
        tokens.into_iter().for_each(|token| set.insert(token));
        set
    }
}
