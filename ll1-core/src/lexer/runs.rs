//! The bytes on which a state stays where it is, in a form that can be tested many at a time.

use std::cmp::Reverse;

use ll1_runtime::__support::ByteSet;

use super::Automaton;
use crate::util::index::StateId;

/// With more ranges than this a run gains little.
const MOST_RANGES: usize = 4;

impl Automaton {
    /// The state that `state` goes to on any character of several bytes, if it is the same for all.
    pub fn wide_step(&self, state: StateId) -> Option<Option<StateId>> {
        let mut targets = self.wide_classes.iter().map(|&class| self.states[state].next[class]);
        let first = targets.next().flatten();
        targets.all(|target| target == first).then_some(first)
    }

    /// The run of a state that loops on itself. Where that needs too many ranges, the run has the
    /// widest of them, and ordinary steps take the other bytes.
    pub fn run(&self, id: StateId) -> Option<ByteSet> {
        let state = &self.states[id];
        if !state.next.contains(&Some(id)) {
            return None;
        }
        // A match may be passed over only if the end of the run is sure to be a longer one.
        let stays_on = |&class: &usize| {
            state.next[class] == Some(id)
                && (state.accepts.is_some() || state.winner_before(class).is_none())
        };
        // Text is valid UTF-8, so if every wide character stays, every byte of one may.
        let wide_stays = self.wide_classes.iter().all(stays_on);
        let stays = |byte: u8| match byte <= self.alphabet.last_single_byte() {
            true => stays_on(&self.alphabet.class_of(byte.into())),
            false => wide_stays,
        };
        let (mut inside, outside) = (byte_ranges(stays), byte_ranges(|byte| !stays(byte)));
        let is_cheaper = cost(&outside) <= cost(&inside) || inside.len() > MOST_RANGES;
        if is_cheaper && outside.len() <= MOST_RANGES && !inside.is_empty() {
            return Some(ByteSet::new(&outside, true));
        }
        inside.sort_by_key(|&(first, last)| Reverse(last - first));
        inside.truncate(MOST_RANGES);
        (!inside.is_empty()).then(|| ByteSet::new(&inside, false))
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
