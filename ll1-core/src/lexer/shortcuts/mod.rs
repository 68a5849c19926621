//! The tables by which the runtime knows most words and signs without running the automaton.
//!
//! They are read off the automaton, so they hold for any patterns. Whatever does not fit them gets
//! [`Verdict::UNKNOWN`], which costs speed and nothing else.

mod blanks;
mod perfect_hash;
mod words;

use ll1_runtime::__support::{ByteSet, Keyword, Verdict};

use super::{Automaton, byte_ranges};
use crate::model::Lexicon;
use crate::util::index::{Id, List, StateId};

/// The fields of the runtime's `Shortcuts`, which describes them.
#[derive(Debug)]
pub struct Shortcuts {
    /// Bytes of which any run between tokens is trivia.
    pub blank: ByteSet,
    /// What a whole run of those is.
    pub gap: Verdict,
    /// The bytes that words are made of.
    pub word: ByteSet,
    /// By first byte, what a unit of one byte is, and what a longer one is that is no keyword.
    pub by_first_byte: [[Verdict; 2]; 256],
    /// For each byte, the sets of followers that hold it.
    pub followers: [u16; 256],
    /// The bits of each byte of a keyword that count.
    pub significant_bits: u8,
    /// The keywords' hash function.
    pub multiplier: u64,
    /// How the slots of each bucket are moved.
    pub displacements: Vec<u16>,
    /// The keywords, each in its slot.
    pub slots: Vec<Keyword>,
}

impl Shortcuts {
    /// How many words the hash table has.
    pub fn keyword_count(&self) -> usize {
        self.slots.iter().filter(|slot| slot.key != Keyword::VACANT.key).count()
    }

    /// The bytes that begin names and keywords.
    pub fn initials(&self) -> Vec<u8> {
        let is_initial = |&byte: &u8| self.by_first_byte[usize::from(byte)][1] != Verdict::UNKNOWN;
        (0..=u8::MAX).filter(is_initial).collect()
    }
}

impl Automaton {
    /// The shortcuts for the default mode, if that has names.
    pub fn shortcuts(&self, lexicon: &Lexicon) -> Option<Shortcuts> {
        let start = self.start();
        if self.states.iter().any(|state| state.next.contains(&Some(start))) {
            return None;
        }
        let classes = (0..=self.alphabet.last_single_byte())
            .map(|byte| self.alphabet.class_of(byte.into()))
            .collect();
        let mut judge = Judge {
            automaton: self,
            lexicon,
            classes,
            word: Vec::new(),
            follower_sets: Vec::new(),
            verdicts: self.states.map(|_| None),
        };
        judge.word = words::letters(&judge)?;
        let (blank, gap) = blanks::find(&mut judge);
        let words = words::find(&mut judge);
        let table = perfect_hash::build(&words.keywords)?;
        let by_first_byte = std::array::from_fn(|byte| {
            let alone = judge.step(start, byte as u8).map(|state| judge.verdict(state, byte as u8));
            [alone.unwrap_or(Verdict::UNKNOWN), words.names[byte]]
        });
        Some(Shortcuts {
            blank: byte_set(&blank)?,
            gap,
            word: byte_set(&judge.word)?,
            by_first_byte,
            followers: judge.followers(),
            significant_bits: words.significant_bits,
            multiplier: table.multiplier,
            displacements: table.displacements,
            slots: table.slots,
        })
    }
}

/// `bytes` as a set, unless they take too many ranges.
fn byte_set(bytes: &[u8]) -> Option<ByteSet> {
    let ranges = byte_ranges(|byte| bytes.contains(&byte));
    (ranges.len() <= ByteSet::MOST_RANGES).then(|| ByteSet::new(&ranges, false))
}

/// Says what a unit is from the state in which it leaves the automaton.
struct Judge<'a> {
    automaton: &'a Automaton,
    lexicon: &'a Lexicon,
    /// The class of each byte that is a symbol by itself.
    classes: Vec<usize>,
    /// The bytes that words are made of, in order.
    word: Vec<u8>,
    /// The different sets of bytes before which a unit may be something else.
    follower_sets: Vec<Vec<u8>>,
    /// What is known of each state at the end of a word.
    verdicts: List<StateId, Option<Verdict>>,
}

impl Judge<'_> {
    fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.automaton.states[state].next[*self.classes.get(usize::from(byte))?]
    }

    /// The token that ends in `state`, if it has no effect and is `trivia` or is not.
    fn plain_token(&self, state: StateId, trivia: bool) -> Option<u16> {
        let pattern = self.automaton.states[state].winner_at_end()?;
        let is_plain =
            self.lexicon.effect_of(pattern) == 0 && self.lexicon.token_of(pattern).trivia == trivia;
        is_plain.then(|| self.lexicon.patterns[pattern].token.narrow())
    }

    /// What a unit is that ends in `state` with the byte `last`.
    fn verdict(&mut self, state: StateId, last: u8) -> Verdict {
        let token = self.plain_token(state, false);
        if !self.word.contains(&last) {
            return self.judge(state, token, &[]);
        }
        let known = self.verdicts[state];
        let verdict = known.unwrap_or_else(|| self.judge(state, token, &self.word.clone()));
        *self.verdicts[state].insert(verdict)
    }

    /// `token`, unless the next byte leads on or changes the winner. It is none of `impossible`.
    fn judge(&mut self, state: StateId, token: Option<u16>, impossible: &[u8]) -> Verdict {
        let Some(token) = token else { return Verdict::UNKNOWN };
        let state = &self.automaton.states[state];
        let matters = |&class: &usize| {
            state.next[class].is_some() || state.winner_before(class) != state.winner_at_end()
        };
        let wide_matters = self.automaton.wide_classes.iter().any(matters);
        let followers: Vec<u8> = (0..=u8::MAX)
            .filter(|&byte| self.classes.get(usize::from(byte)).map_or(wide_matters, matters))
            .filter(|byte| impossible.binary_search(byte).is_err())
            .collect();
        if followers.is_empty() {
            return Verdict { token, unless: 0 };
        }
        let known = self.follower_sets.iter().position(|set| *set == followers);
        let position = known.unwrap_or(self.follower_sets.len());
        self.follower_sets.extend(known.is_none().then_some(followers));
        Verdict { token, unless: follower_bit(position) }
    }

    fn followers(&self) -> [u16; 256] {
        let mut bits = [Verdict::ANY_FOLLOWER; 256];
        for (position, set) in self.follower_sets.iter().enumerate() {
            set.iter().for_each(|&byte| bits[usize::from(byte)] |= follower_bit(position));
        }
        bits
    }
}

/// Sets may share a bit: that only sends more units to the automaton.
fn follower_bit(position: usize) -> u16 {
    Verdict::ANY_FOLLOWER << (1 + position % (u16::BITS as usize - 1))
}
