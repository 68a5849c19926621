//! A short, readable text for each token, so that examples can be shown as real input.

use std::collections::VecDeque;

use super::Automaton;
use crate::model::Lexicon;
use crate::util::index::{List, TokenId};

/// The characters that a sample is made of where the pattern leaves a choice, best first.
const PREFERRED: &str = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_";

impl Automaton {
    /// For each token that has a pattern, a shortest text that is lexed as that token.
    pub fn samples(&self, lexicon: &Lexicon) -> List<TokenId, Option<Vec<u8>>> {
        let visible = (b'!'..=b'~').chain([b' ']).map(u32::from);
        let any = self.alphabet.ranges().map(|(range, _)| *range.start());
        let mut is_seen = vec![false; self.alphabet.class_count];
        let symbols: Vec<_> = (PREFERRED.chars().map(u32::from).chain(visible).chain(any))
            .map(|symbol| (symbol, self.alphabet.class_of(symbol)))
            .filter(|&(_, class)| !std::mem::replace(&mut is_seen[class], true))
            .collect();

        let mut samples = lexicon.tokens.map(|token| token.literal.clone());
        let mut is_reached = self.states.map(|_| false);
        let mut pending: VecDeque<_> =
            self.starts.iter().map(|&start| (start, Vec::new())).collect();
        while let Some((state, text)) = pending.pop_front() {
            if let Some(pattern) = self.states[state].winner_at_end() {
                samples[lexicon.patterns[pattern].token].get_or_insert_with(|| text.clone());
            }
            for &(symbol, class) in &symbols {
                if let Some(next) = self.states[state].next[class]
                    && !std::mem::replace(&mut is_reached[next], true)
                {
                    let mut longer = text.clone();
                    self.alphabet.encode(symbol, &mut longer);
                    pending.push_back((next, longer));
                }
            }
        }
        samples
    }

    /// Whether a space is trivia, and so can stand between the tokens of an example.
    pub fn skips_space(&self, lexicon: &Lexicon) -> bool {
        let pattern =
            self.step(self.start(), b' '.into()).and_then(|next| self.states[next].winner_at_end());
        pattern.is_some_and(|pattern| lexicon.token_of(pattern).trivia)
    }
}
