//! Sets of small numbers, one bit each, so that they need no allocator.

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
