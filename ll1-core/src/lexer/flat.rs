//! The automaton as the flat tables that the runtime reads.

use std::collections::HashMap;
use std::hash::Hash;

use ll1_runtime::__support::{self as runtime, ByteSet, Effect, Winner};

use super::Automaton;
use crate::model::{Lexicon, Pattern};
use crate::util::index::{Id, PatternId};

/// The fields of the runtime's `Automaton`, which describes them.
#[derive(Debug)]
pub struct Flat {
    /// The class of each byte that is a symbol by itself.
    pub narrow: Vec<u16>,
    /// The first character and the class of each stretch of wider characters.
    pub wide: Vec<(u32, u16)>,
    /// The next state for each state and class.
    pub next: Vec<[u8; 2]>,
    /// The states.
    pub states: Vec<runtime::State>,
    /// The different rows of winners that states have before each class and at the end.
    pub conditions: Vec<Vec<Winner>>,
    /// The different sets of outcomes.
    pub outcomes: Vec<Vec<u16>>,
    /// The different runs.
    pub runs: Vec<ByteSet>,
    /// What each pattern does, up to the last that does anything.
    pub effects: Vec<Effect>,
    /// Each mode's name and first state.
    pub modes: Vec<(String, u16)>,
}

impl Lexicon {
    /// The number of the effect of `pattern`; 0 if it only matches.
    pub fn effect_of(&self, pattern: PatternId) -> u16 {
        let found = &self.patterns[pattern];
        let has_effect = found.extend.is_some() || found.pop || found.push.is_some();
        if has_effect { pattern.narrow() + 1 } else { 0 }
    }

    fn winner(&self, pattern: Option<PatternId>) -> Winner {
        pattern.map_or(Winner::NONE, |pattern| Winner {
            token: self.patterns[pattern].token.narrow(),
            effect: self.effect_of(pattern),
        })
    }
}

impl Automaton {
    /// The tables.
    pub fn flatten(&self, lexicon: &Lexicon) -> Flat {
        let (mut conditions, mut outcomes, mut runs) =
            (Interner::new(), Interner::new(), Interner::new());
        let states = self.states.entries().map(|(id, state)| runtime::State {
            winner: lexicon.winner(state.accepts),
            condition: state.conditional.as_ref().map_or(0, |conditional| {
                let winners = conditional.before.iter().copied().chain([Some(conditional.at_end)]);
                1 + conditions.number(winners.map(|pattern| lexicon.winner(pattern)).collect())
            }),
            outcomes: outcomes.number(state.outcomes.iter().map(Id::narrow).collect()),
            run: self.run(id).map_or(0, |run| 1 + runs.number(run)),
            is_final: state.conditional.is_none() && state.next.iter().all(Option::is_none),
        });
        let next = self.states.iter().flat_map(|state| &state.next);
        let last_narrow = u32::from(self.alphabet.last_single_byte());
        let wide = self.alphabet.ranges().filter(|(range, _)| *range.end() > last_narrow);
        let with_effect = lexicon.patterns.ids().map(|id| lexicon.effect_of(id)).max().unwrap_or(0);
        let starts = self.starts.iter().map(|start| start.narrow());
        Flat {
            narrow: (0..=last_narrow).map(|byte| self.alphabet.class_of(byte) as u16).collect(),
            wide: wide.map(|(range, class)| (*range.start(), class as u16)).collect(),
            next: next
                .map(|it| it.map_or(runtime::State::DEAD, Id::narrow).to_le_bytes())
                .collect(),
            states: states.collect(),
            conditions: conditions.values,
            outcomes: outcomes.values,
            runs: runs.values,
            effects: lexicon.patterns.iter().take(with_effect.into()).map(effect).collect(),
            modes: lexicon.modes.iter().cloned().zip(starts).collect(),
        }
    }
}

fn effect(pattern: &Pattern) -> Effect {
    let pushes = pattern.push.map(|mode| mode.narrow() as u8);
    Effect { extends: pattern.extend.is_some(), pops: pattern.pop, pushes }
}

/// Different values, numbered in the order in which they come.
struct Interner<T> {
    values: Vec<T>,
    numbers: HashMap<T, u16>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    fn new() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }

    fn number(&mut self, value: T) -> u16 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u16 - 1
        })
    }
}
