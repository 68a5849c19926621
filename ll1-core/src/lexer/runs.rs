//! The bytes on which a state stays where it is, in a form that can be tested many at a time.

use super::Automaton;
use crate::util::index::StateId;

/// Each range costs a few vector instructions, and with more than this many a run gains little.
const MOST_RANGES: usize = 4;

/// Bytes that keep the lexer in one state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    /// Ranges of bytes, both ends included.
    pub ranges: Vec<(u8, u8)>,
    /// Whether the ranges are the bytes that end the run, and not those that make it up.
    pub inverted: bool,
    /// Whether it takes in every character on which the state stays.
    pub is_whole: bool,
}

impl Automaton {
    /// The state that `state` goes to on any character of several bytes, if it is the same for all.
    pub fn wide_step(&self, state: StateId) -> Option<Option<StateId>> {
        let mut targets = self.wide_classes.iter().map(|&class| self.states[state].next[class]);
        let first = targets.next().flatten();
        targets.all(|target| target == first).then_some(first)
    }

    /// The run of a state that loops on itself. Where that needs too many ranges, the run has the
    /// widest of them, and ordinary steps take the other bytes.
    pub fn run(&self, state: StateId) -> Option<Run> {
        let next = &self.states[state].next;
        if !next.contains(&Some(state)) {
            return None;
        }
        // Text is valid UTF-8, so if every wide character stays, every byte of one may.
        let wide_stays = self.wide_step(state) == Some(Some(state));
        let stays = |byte: u8| match byte <= self.alphabet.last_single_byte() {
            true => self.step(state, byte.into()) == Some(state),
            false => wide_stays,
        };
        let is_whole = wide_stays || self.wide_classes.iter().all(|&at| next[at] != Some(state));
        let (mut inside, outside) = (byte_ranges(stays), byte_ranges(|byte| !stays(byte)));
        let is_cheaper = cost(&outside) <= cost(&inside) || inside.len() > MOST_RANGES;
        if is_cheaper && outside.len() <= MOST_RANGES && !inside.is_empty() {
            return Some(Run { ranges: outside, inverted: true, is_whole });
        }
        let is_whole = is_whole && inside.len() <= MOST_RANGES;
        inside.sort_by_key(|&(first, last)| std::cmp::Reverse(last - first));
        inside.truncate(MOST_RANGES);
        (!inside.is_empty()).then_some(Run { ranges: inside, inverted: false, is_whole })
    }
}

/// A single byte is one comparison, and a wider range is two.
fn cost(ranges: &[(u8, u8)]) -> usize {
    ranges.iter().map(|(first, last)| if first == last { 1 } else { 2 }).sum()
}

/// The bytes that pass `test`, as ranges with both ends included.
pub fn byte_ranges(test: impl Fn(u8) -> bool) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| test(byte)) {
        match ranges.last_mut() {
            Some((_, last)) if *last + 1 == byte => *last = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}
