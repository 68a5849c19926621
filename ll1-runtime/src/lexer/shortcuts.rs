//! What the automaton would make of a word or a sign, as tables that need no branch.
//!
//! Most of source code is names, keywords and signs of one byte, and an automaton mispredicts a
//! branch in nearly each. Here the input is cut into *units*: a longest run of the bytes that names
//! are made of, or one other byte. A unit is a token unless the tables leave it to the automaton.

use core::hint::select_unpredictable;

use crate::data::byte_set::ByteSet;

/// A longer word is left to the automaton.
pub(super) const LONGEST_UNIT: usize = super::vector::BLOCK;

/// The tables, for the default mode.
#[derive(Debug)]
pub struct Shortcuts {
    /// Bytes of which any run between tokens is trivia.
    pub blank: ByteSet,
    /// What a whole run of those is.
    pub gap: Verdict,
    /// The bytes that words are made of.
    pub word: ByteSet,
    /// By first byte, what a unit of one byte is, and what a longer one is that is no keyword.
    pub by_first_byte: &'static [[Verdict; 2]; 256],
    /// For each byte, the bits of [`Verdict::unless`] that it answers to.
    pub followers: &'static [u16; 256],
    /// The longer words that are not what their first byte says.
    pub keywords: Keywords,
}

/// What a unit is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub struct Verdict {
    /// Its token, which has no effect.
    pub token: u16,
    /// A bit for the set of bytes before which it may be something else, as `=` is before `=`.
    pub unless: u16,
}

impl Verdict {
    /// The bit that every byte answers to, and so does the end of input.
    pub const ANY_FOLLOWER: u16 = 1;
    /// Only the automaton can tell.
    pub const UNKNOWN: Self = Self { token: 0, unless: Self::ANY_FOLLOWER };
}

/// A perfect hash table, by hash and displace. `phf` would take a round of SipHash for each word.
#[derive(Debug)]
pub struct Keywords {
    /// The bits of each byte that count: all but one where letter case does not.
    pub significant_bits: u8,
    /// What a key is multiplied by.
    pub multiplier: u64,
    /// How the slots of each bucket are moved. Their number is a power of two.
    pub displacements: &'static [u16],
    /// The slots. Their number is a power of two, from 2.
    pub slots: &'static [Keyword],
}

/// A slot of [`Keywords`].
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// What [`Keywords::key`] gives for it.
    pub key: u64,
    /// What it is.
    pub verdict: Verdict,
}

impl Keyword {
    /// No unit has this key, since words are ASCII.
    pub const VACANT: Self = Self { key: u64::MAX, verdict: Verdict::UNKNOWN };
}

impl Keywords {
    /// How many bytes of a word its key holds.
    pub const KEY_BYTES: usize = 8;

    /// The key of a unit of `length` bytes, whose first eight are in `head`, the lowest first.
    /// That of a longer word has 0 for its first byte, and so is the key of no short one.
    #[inline(always)]
    pub fn key(head: u64, length: usize, significant_bits: u8) -> u64 {
        // The compiler would make a branch of `length.min(9)`, which is often mispredicted.
        const MASKS: [u64; LONGEST_UNIT] = {
            let (mut masks, mut last) = ([!0xFF; LONGEST_UNIT], 0);
            while last < Keywords::KEY_BYTES {
                masks[last] = u64::MAX >> (56 - 8 * last);
                last += 1;
            }
            masks
        };
        debug_assert!(length <= LONGEST_UNIT);
        head & MASKS[(length - 1) % LONGEST_UNIT] & u64::from_ne_bytes([significant_bits; 8])
    }

    /// The bucket of `key`, and its slot before that is displaced.
    #[inline(always)]
    pub fn hash(key: u64, multiplier: u64, buckets: usize, slots: usize) -> (usize, usize) {
        let top = (key.wrapping_mul(multiplier) >> (64 - (buckets * slots).ilog2())) as usize;
        (top / slots, top % slots)
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> &Keyword {
        let (buckets, slots) = (self.displacements.len(), self.slots.len());
        let (bucket, slot) = Self::hash(key, self.multiplier, buckets, slots);
        &self.slots[(slot ^ usize::from(self.displacements[bucket])) % slots]
    }
}

impl Shortcuts {
    /// The token that the unit from `start` to `end` is, unless the automaton has to tell.
    #[inline(always)]
    pub fn token(&self, bytes: &[u8], start: usize, end: usize) -> Option<u16> {
        let head = match bytes.get(start..start + Keywords::KEY_BYTES).map(<[u8; 8]>::try_from) {
            Some(Ok(head)) => u64::from_le_bytes(head),
            _ => last_head(bytes, start),
        };
        let length = end - start;
        let key = Keywords::key(head, length, self.keywords.significant_bits);
        let keyword = self.keywords.slot(key);
        let other = self.by_first_byte[usize::from(head as u8)][usize::from(length > 1)];
        self.confirm(select_unpredictable(keyword.key == key, keyword.verdict, other), bytes, end)
    }

    /// The token of `verdict`, if it holds for a unit that ends at `end`.
    #[inline(always)]
    pub fn confirm(&self, verdict: Verdict, bytes: &[u8], end: usize) -> Option<u16> {
        let follower = bytes.get(end).map(|&byte| self.followers[usize::from(byte)]);
        (verdict.unless & follower.unwrap_or(Verdict::ANY_FOLLOWER) == 0).then_some(verdict.token)
    }
}

/// The fewer than eight bytes from `start` on, the first lowest.
#[cold]
#[inline]
fn last_head(bytes: &[u8], start: usize) -> u64 {
    match bytes.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> (8 * (start + 8 - bytes.len())),
        None => bytes[start..].iter().rfold(0, |head, &byte| head << 8 | u64::from(byte)),
    }
}
