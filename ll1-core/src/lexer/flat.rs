//! The automaton as the flat tables that the runtime reads.

use std::collections::HashMap;
use std::hash::Hash;

use super::{Automaton, Run};
use crate::model::Lexicon;
use crate::util::index::{Id, PatternId};

/// In `next`, that no token goes on; in a state, that none ends.
const NONE: u16 = u16::MAX;

/// The fields of the runtime's `Automaton`, which describes them.
#[derive(Debug, Default)]
pub struct Flat {
    /// The class of each byte that is a symbol by itself.
    pub narrow: Vec<u16>,
    /// The first character and the class of each stretch of wider characters.
    pub wide: Vec<(u32, u16)>,
    /// The next state for each state and class.
    pub next: Vec<u16>,
    /// Each state's token, effect, outcomes and run, and whether it is final.
    pub states: Vec<(u16, u16, u16, u16, bool)>,
    /// The different sets of outcomes.
    pub outcomes: Vec<Vec<u16>>,
    /// The different runs.
    pub runs: Vec<Run>,
    /// For each pattern up to the last with an effect: if it extends and pops, and what it pushes.
    pub effects: Vec<(bool, bool, Option<u8>)>,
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
}

impl Automaton {
    /// The tables.
    pub fn flatten(&self, lexicon: &Lexicon) -> Flat {
        let last_narrow = u32::from(self.alphabet.last_single_byte());
        let wide = self.alphabet.ranges().filter(|(range, _)| *range.end() > last_narrow);
        let with_effect = lexicon.patterns.ids().map(|id| lexicon.effect_of(id)).max();
        let effects = lexicon.patterns.iter().take(with_effect.unwrap_or(0).into());
        let mut flat = Flat {
            narrow: (0..=last_narrow).map(|byte| self.alphabet.class_of(byte) as u16).collect(),
            wide: wide.map(|(range, class)| (*range.start(), class as u16)).collect(),
            effects: effects
                .map(|it| (it.extend.is_some(), it.pop, it.push.map(|mode| mode.narrow() as u8)))
                .collect(),
            modes: lexicon
                .modes
                .iter()
                .cloned()
                .zip(self.starts.iter().map(|start| start.narrow()))
                .collect(),
            ..Flat::default()
        };
        let (mut outcome_numbers, mut run_numbers) = (HashMap::new(), HashMap::new());
        for (id, state) in self.states.entries() {
            flat.next.extend(state.next.iter().map(|next| next.map_or(NONE, Id::narrow)));
            let outcomes: Vec<_> = state.outcomes.iter().map(Id::narrow).collect();
            flat.states.push((
                state.accepts.map_or(NONE, |pattern| lexicon.patterns[pattern].token.narrow()),
                state.accepts.map_or(0, |pattern| lexicon.effect_of(pattern)),
                intern(outcomes, &mut flat.outcomes, &mut outcome_numbers),
                self.run(id).map_or(0, |run| 1 + intern(run, &mut flat.runs, &mut run_numbers)),
                state.next.iter().all(Option::is_none),
            ));
        }
        flat
    }
}

/// The position of `value` in `values`, where it is added if it is new.
fn intern<T: Clone + Eq + Hash>(
    value: T,
    values: &mut Vec<T>,
    positions: &mut HashMap<T, u16>,
) -> u16 {
    *positions.entry(value).or_insert_with_key(|value| {
        values.push(value.clone());
        values.len() as u16 - 1
    })
}
