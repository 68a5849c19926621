//! What each word is: a name, unless it is one of finitely many others.

use std::collections::BTreeMap;

use ll1_runtime::__support::{Keywords, Verdict};

use super::{Judge, byte_set};
use crate::model::Spelling;
use crate::util::index::StateId;

/// ASCII letters that differ in case differ in this bit.
const CASE_BIT: u8 = 0x20;

/// Past this many beginnings of keywords with one first letter, a pattern such as `a[0-9a-z]{4}`
/// is being spelled out, and words with that letter are left to the automaton.
const MOST_PREFIXES: usize = 1_000;

pub(super) struct Words {
    /// By first byte, what a word of several bytes is that is no keyword.
    pub names: [Verdict; 256],
    pub keywords: BTreeMap<u64, Verdict>,
    pub significant_bits: u8,
}

/// The bytes that names are made of: those of the loop that most letters lead to.
pub(super) fn letters(judge: &Judge<'_>) -> Option<Vec<u8>> {
    let start = judge.automaton.start();
    let staying = |state: StateId| -> Vec<u8> {
        (b'!'..=b'~').filter(|&byte| judge.step(state, byte) == Some(state)).collect()
    };
    let mut votes: BTreeMap<StateId, usize> = BTreeMap::new();
    for letter in (b'A'..=b'Z').chain(b'a'..=b'z') {
        // Few keywords begin with one letter three times.
        let end = (0..4).try_fold(start, |state, _| judge.step(state, letter));
        if let Some(end) = end.filter(|&end| judge.step(end, letter) == Some(end)) {
            *votes.entry(end).or_default() += 1;
        }
    }
    votes.retain(|&state, _| {
        // Text that runs on over spaces is better skipped as a whole.
        judge.plain_token(state, false).is_some()
            && judge.step(state, b' ').is_none()
            && byte_set(&staying(state)).is_some()
    });
    votes.into_iter().max_by_key(|&(_, count)| count).map(|(state, _)| staying(state))
}

pub(super) fn find(judge: &mut Judge<'_>) -> Words {
    let is_nocase =
        judge.lexicon.patterns.iter().any(|it| matches!(it.spelling, Spelling::NoCase(_)));
    let significant_bits = if is_nocase { !CASE_BIT } else { u8::MAX };
    let mut spellings: BTreeMap<u8, Vec<u8>> = BTreeMap::new();
    for &byte in &judge.word {
        spellings.entry(byte & significant_bits).or_default().push(byte);
    }
    let letters: Vec<_> = spellings.into_values().collect();
    let mut search = Search { judge, letters: &letters, significant_bits };
    let mut words =
        Words { names: [Verdict::UNKNOWN; 256], keywords: BTreeMap::new(), significant_bits };
    for initial in &letters {
        let Some((name, keywords)) = search.beginning_with(initial) else { continue };
        initial.iter().for_each(|&byte| words.names[usize::from(byte)] = name);
        words.keywords.extend(keywords);
    }
    words
}

struct Search<'a, 'j> {
    judge: &'a mut Judge<'j>,
    /// The bytes of words, gathered where a key does not tell them apart.
    letters: &'a [Vec<u8>],
    significant_bits: u8,
}

/// The beginning of a word.
struct Prefix {
    /// Its bytes, the first lowest.
    head: u64,
    length: usize,
    /// Where its spellings lead.
    states: Vec<StateId>,
}

impl Search<'_, '_> {
    /// What nearly all words with this `initial` are, and the others. There is no answer unless
    /// every such word is a token, or the beginning of one.
    fn beginning_with(&mut self, initial: &[u8]) -> Option<(Verdict, Vec<(u64, Verdict)>)> {
        let nothing = Prefix { head: 0, length: 0, states: vec![self.judge.automaton.start()] };
        let mut pending = vec![self.extended(&nothing, initial)?];
        let (mut settled, mut others) = (Vec::new(), Vec::new());
        while let Some(prefix) = pending.pop() {
            if self.settle(&prefix.states, &mut settled) {
                continue;
            }
            if others.len() > MOST_PREFIXES {
                return None;
            }
            let (key, verdict) = (self.key(&prefix, prefix.length), self.verdict(&prefix.states));
            others.push((prefix.length, key, verdict));
            for letter in self.letters {
                if prefix.length < Keywords::KEY_BYTES {
                    pending.push(self.extended(&prefix, letter)?);
                } else if !self.settle(&self.step(&prefix.states, letter)?, &mut settled) {
                    let length = prefix.length + 1;
                    others.push((length, self.key(&prefix, length), Verdict::UNKNOWN));
                }
            }
        }
        let name = Some(self.verdict(&settled)).filter(|&name| name != Verdict::UNKNOWN)?;
        // A word of one byte is known by that byte.
        others.retain(|&(length, _, verdict)| length > 1 && verdict != name);
        Some((name, others.into_iter().map(|(_, key, verdict)| (key, verdict)).collect()))
    }

    /// Adds `states` to the `settled` if each stays as it is for the rest of a word.
    fn settle(&self, states: &[StateId], settled: &mut Vec<StateId>) -> bool {
        let stays = |state: StateId| {
            self.judge.word.iter().all(|&byte| self.judge.step(state, byte) == Some(state))
        };
        let new: Vec<_> = states.iter().copied().filter(|it| !settled.contains(it)).collect();
        let is_settled = new.iter().all(|&state| stays(state));
        if is_settled {
            settled.extend(new);
        }
        is_settled
    }

    fn step(&self, states: &[StateId], letter: &[u8]) -> Option<Vec<StateId>> {
        let mut targets = Vec::new();
        for &state in states {
            for &byte in letter {
                let target = self.judge.step(state, byte)?;
                targets.extend((!targets.contains(&target)).then_some(target));
            }
        }
        Some(targets)
    }

    fn extended(&self, prefix: &Prefix, letter: &[u8]) -> Option<Prefix> {
        Some(Prefix {
            head: prefix.head | u64::from(letter[0]) << (8 * prefix.length),
            length: prefix.length + 1,
            states: self.step(&prefix.states, letter)?,
        })
    }

    fn key(&self, prefix: &Prefix, length: usize) -> u64 {
        Keywords::key(prefix.head, length, self.significant_bits)
    }

    /// What a word is that ends in one of `states`, if they agree.
    fn verdict(&mut self, states: &[StateId]) -> Verdict {
        let last = self.judge.word[0];
        let verdicts = states.iter().map(|&state| self.judge.verdict(state, last));
        let agreed = |left, right| if left == right { left } else { Verdict::UNKNOWN };
        verdicts.reduce(agreed).unwrap_or(Verdict::UNKNOWN)
    }
}
