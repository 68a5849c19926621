//! What the writer of an input tends to write: which token follows which, and where lines break.
//!
//! A grammar cannot say whether `f(a b)` lacks a `,`, a `.` or a `+`, but the text around it can.
//! This is a trigram model with additive back-off, which also knows the text of names. Without
//! counts it prefers a token with a pattern to a sign, and a sign to a keyword.

use alloc::vec;
use alloc::vec::Vec;

use crate::data::input::is_break;
use crate::data::tables::Tables;
use crate::lexer::Scanned;

/// How many counts the chance from a shorter context is worth beside those of a longer one.
const BACK_OFF: f32 = 5.0;
/// No context makes a token rarer than this part of its share, since the counts are few.
const SURPRISE: f32 = 0.002;
/// How many counts the chance is worth that a kind of token has in any input.
const PRIOR_COUNTS: f32 = 30.0;
/// How common a token with a pattern, a sign and a keyword are taken to be.
const WEIGHTS: [f32; 3] = [8.0, 2.0, 1.0];
const MOST_SLOTS: usize = 1 << 14;
const PROBES: usize = 4;
/// How many bytes of its text tell one name from another.
const LONGEST_TEXT: usize = 16;

/// A token or a line break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Word {
    pub kind: u16,
    /// A hash of the text of a token that is no literal, and else 0.
    text: u32,
}

impl Word {
    pub fn of(kind: u16) -> Self {
        Self { kind, text: 0 }
    }
}

/// What is counted: some kinds in a row, or a text with the kind after it or before it.
#[derive(Clone, Copy)]
enum Key {
    Pair(u16, u16),
    Triple(u16, u16, u16),
    Text(u32),
    After(u32, u16),
    Before(u16, u32),
}

pub(super) struct Habits {
    tables: &'static Tables,
    /// For each token, a line break and a lexical fault: its share of the weights, and its count.
    kinds: Vec<(f32, u32)>,
    total: u32,
    /// The share of one sign before anything is learnt.
    pub sign: f32,
    /// A hash table of part of a key's hash and its count. A key that finds no slot is not counted.
    slots: Vec<(u16, u16)>,
}

impl Habits {
    pub fn new(tables: &'static Tables, length: usize) -> Self {
        let weight = |kind| match (tables.literal(kind), tables.keyword(kind)) {
            (None, _) => WEIGHTS[0],
            (_, None) => WEIGHTS[1],
            _ => WEIGHTS[2],
        };
        let weights = (0..tables.end).map(weight).chain([WEIGHTS[1], WEIGHTS[0], WEIGHTS[2]]);
        let sum: f32 = weights.clone().sum();
        let (kinds, slots) = (weights.map(|weight| (weight / sum, 0)), length.clamp(1, MOST_SLOTS));
        let slots = vec![(0, 0); slots.next_power_of_two()];
        Self { tables, kinds: kinds.collect(), total: 0, sign: WEIGHTS[1] / sum, slots }
    }

    pub fn line_break(&self) -> Word {
        Word::of(self.tables.end + 1)
    }

    /// The word for `next`, after a line break if there is one in `text` since `last_end`.
    #[inline]
    pub fn words(&self, text: &[u8], last_end: usize, next: Scanned) -> (Option<Word>, Word) {
        let gap = text.get(last_end..next.start).unwrap_or_default();
        let line_break = gap.iter().any(|&byte| is_break(byte)).then(|| self.line_break());
        let own = &text[next.start..next.end.min(next.start + LONGEST_TEXT)];
        let hash = |hash: u32, &byte: &u8| hash.wrapping_mul(31).wrapping_add(byte.into());
        let word = match self.tables.literal(next.token) {
            _ if next.is_fault() => Word::of(self.tables.end + 2),
            None => Word { kind: next.token, text: own.iter().fold(0, hash) },
            Some(_) => Word::of(next.token),
        };
        (line_break, word)
    }

    /// Counts the sequence of `lexemes`.
    pub fn learn(&mut self, text: &[u8], lexemes: impl Iterator<Item = Scanned>) {
        let (mut context, mut last_end) = ([self.line_break(); 2], usize::MAX);
        for next in lexemes {
            let (line_break, word) = self.words(text, last_end, next);
            last_end = next.end;
            for word in line_break.into_iter().chain([word]) {
                self.add(context, word);
                context = [context[1], word];
            }
        }
    }

    #[inline]
    fn add(&mut self, [first, second]: [Word; 2], word: Word) {
        self.total += 1;
        self.kinds[usize::from(word.kind)].1 += 1;
        self.increase(Key::Pair(second.kind, word.kind));
        self.increase(Key::Triple(first.kind, second.kind, word.kind));
        if second.text != 0 {
            self.increase(Key::After(second.text, word.kind));
        }
        if word.text != 0 {
            self.increase(Key::Text(word.text));
            self.increase(Key::Before(second.kind, word.text));
        }
    }

    /// How likely `words` are to come after `context`.
    pub fn chance(&self, mut context: [Word; 2], words: impl IntoIterator<Item = Word>) -> f32 {
        words.into_iter().fold(1.0, |chance, word| {
            let own = self.chance_of_one(context, word);
            context = [context[1], word];
            chance * own
        })
    }

    #[inline]
    fn chance_of_one(&self, [first, second]: [Word; 2], word: Word) -> f32 {
        let refined = |chance: f32, hits: f32, all: f32| {
            (hits + BACK_OFF * chance) / (all.max(hits) + BACK_OFF)
        };
        let seen = |word: Word| self.kinds[usize::from(word.kind)].1 as f32;
        let pairs = self.count(Key::Pair(second.kind, word.kind));
        let mut chance = refined(self.share(word.kind), pairs, seen(second));
        let count = |key| if pairs > 0.0 { self.count(key) } else { 0.0 };
        let triples = count(Key::Triple(first.kind, second.kind, word.kind));
        chance = refined(chance, triples, self.count(Key::Pair(first.kind, second.kind)));
        if second.text != 0 {
            chance = refined(chance, count(Key::After(second.text, word.kind)), self.uses(second));
        }
        if word.text != 0 {
            // By Bayes' rule: how much more often this text follows that kind than others do.
            let usual = refined(self.share(second.kind), pairs, seen(word));
            let hits = count(Key::Before(second.kind, word.text));
            chance *= refined(usual, hits, self.uses(word)) / usual;
        }
        chance.max(SURPRISE * self.share(word.kind))
    }

    /// How likely any token is to be of this `kind`.
    pub fn share(&self, kind: u16) -> f32 {
        let (prior, count) = self.kinds[usize::from(kind)];
        (count as f32 + PRIOR_COUNTS * prior) / (self.total as f32 + PRIOR_COUNTS)
    }

    /// How often the text of `word` has been seen.
    pub fn uses(&self, word: Word) -> f32 {
        self.count(Key::Text(word.text))
    }

    pub fn has_seen(&self, first: u16, second: u16) -> bool {
        self.kinds[usize::from(second)].1 > 0 && self.count(Key::Pair(first, second)) > 0.0
    }

    #[inline]
    fn count(&self, key: Key) -> f32 {
        self.find(key).map_or(0.0, |(slot, _)| self.slots[slot].1.into())
    }

    #[inline]
    fn increase(&mut self, key: Key) {
        if let Some((slot, check)) = self.find(key) {
            self.slots[slot] = (check, self.slots[slot].1.saturating_add(1));
        }
    }

    /// The slot that has `key` or is free for it, and what marks it as that key's.
    #[inline(always)]
    fn find(&self, key: Key) -> Option<(usize, u16)> {
        let (tag, high, low): (u64, u32, u16) = match key {
            Key::Pair(first, second) => (1, first.into(), second),
            Key::Triple(first, second, third) => {
                (2, u32::from(first) << 16 | u32::from(second), third)
            }
            Key::Text(text) => (3, text, 0),
            Key::After(text, kind) => (4, text, kind),
            Key::Before(kind, text) => (5, text, kind),
        };
        let mixed = (tag << 48 | u64::from(high) << 16 | u64::from(low)).wrapping_mul(GOLDEN_RATIO);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(GOLDEN_RATIO);
        let (first, check) = ((hash >> 48) as usize, (hash >> 32) as u16);
        let mut slots = (first..first + PROBES).map(|slot| slot & (self.slots.len() - 1));
        let slot = slots.find(|&slot| self.slots[slot].0 == check || self.slots[slot].1 == 0)?;
        Some((slot, check))
    }
}

/// The multiplier of Fibonacci hashing.
const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
