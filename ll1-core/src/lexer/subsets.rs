//! The subset construction: each state is the set of pattern positions that some input reaches.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::State;
use super::closure::Closure;
use super::nfa::{Nfa, NodeKind};
use crate::model::{Lexicon, Spelling};
use crate::util::index::{Id, List, ModeId, PatternId, StateId};
use crate::util::limits;
use crate::util::token_set::TokenSet;

pub(super) struct Subsets {
    pub states: List<StateId, State>,
    pub starts: List<ModeId, StateId>,
    /// For each pattern, one that wins over it somewhere.
    pub beaten_by: List<PatternId, Option<PatternId>>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    subsets: List<StateId, Rc<[usize]>>,
    known: HashMap<Rc<[usize]>, StateId>,
    closure: Closure<'a>,
}

/// Builds the states, or names the pattern that makes them too many.
pub(super) fn build(
    lexicon: &Lexicon,
    nfa: &Nfa,
    classes_of_set: &[Vec<usize>],
    class_count: usize,
) -> Result<Subsets, PatternId> {
    let closure = Closure::new(nfa);
    let mut builder = Builder { nfa, subsets: List::default(), known: HashMap::new(), closure };
    let start_of = |mode| {
        let own = nfa.starts.iter().filter(|&&(pattern, _)| lexicon.patterns[pattern].mode == mode);
        builder.state(&own.map(|&(_, start)| start).collect::<Vec<_>>())
    };
    let starts = lexicon.modes.ids().map(start_of).collect();
    let mut result =
        Subsets { states: List::default(), starts, beaten_by: lexicon.patterns.map(|_| None) };

    while let Some(subset) = builder.subsets.get(result.states.len()).cloned() {
        if builder.subsets.len() > limits::STATES.min(limits::TRANSITIONS / class_count)
            || builder.closure.work > limits::AUTOMATON_WORK
        {
            return Err(builder.culprit());
        }
        let (mut targets, mut matching) = (vec![Vec::new(); class_count], Vec::new());
        for node in subset.iter().map(|&node| &nfa.nodes[node]) {
            match node.kind {
                NodeKind::Read { set, next } => {
                    builder.closure.work += classes_of_set[set].len();
                    classes_of_set[set].iter().for_each(|&class| targets[class].push(next));
                }
                _ => matching.push(node.pattern),
            }
        }
        let accepts = matching.iter().copied().min_by_key(|&pattern| priority(lexicon, pattern));
        for &loser in matching.iter().filter(|&&pattern| Some(pattern) != accepts) {
            result.beaten_by[loser] = result.beaten_by[loser].or(accepts);
        }
        // Many classes lead to the same place, as all letters do in a name.
        let mut seen: HashMap<&[usize], StateId> = HashMap::new();
        let next = (targets.iter().map(Vec::as_slice))
            .map(|nodes| {
                (!nodes.is_empty())
                    .then(|| *seen.entry(nodes).or_insert_with(|| builder.state(nodes)))
            })
            .collect::<Vec<_>>();
        result.states.push(State { next, accepts, outcomes: TokenSet::default() });
    }
    Ok(result)
}

/// At equal length the lowest wins: an exact literal, one in any case, the earliest regex.
fn priority(lexicon: &Lexicon, pattern: PatternId) -> (u8, PatternId) {
    match lexicon.patterns[pattern].spelling {
        Spelling::Literal(_) => (0, pattern),
        Spelling::NoCase(_) => (1, pattern),
        Spelling::Regex(_) => (2, pattern),
    }
}

impl Builder<'_> {
    fn state(&mut self, roots: &[usize]) -> StateId {
        let subset: Rc<[usize]> = self.closure.of(roots).into();
        *self.known.entry(subset).or_insert_with_key(|subset| self.subsets.push(subset.clone()))
    }

    /// The pattern whose own positions, in all the states so far, take the most room.
    fn culprit(&self) -> PatternId {
        let pattern = |node: usize| self.nfa.nodes[node].pattern;
        let parts: HashSet<&[usize]> = (self.subsets.iter())
            .flat_map(|subset| subset.chunk_by(|&left, &right| pattern(left) == pattern(right)))
            .collect();
        let mut room: HashMap<PatternId, usize> = HashMap::new();
        parts.into_iter().for_each(|part| *room.entry(pattern(part[0])).or_default() += part.len());
        let largest = room.into_iter().max_by_key(|&(pattern, room)| (room, pattern));
        largest.map_or(PatternId::new(0), |(pattern, _)| pattern)
    }
}
