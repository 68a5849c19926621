//! The subset construction: each state is the set of pattern positions that some input reaches.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::closure::{Closure, Thread};
use super::nfa::{Nfa, NodeKind};
use super::{Conditional, State};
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
    subsets: List<StateId, Rc<[Thread]>>,
    known: HashMap<Rc<[Thread]>, StateId>,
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
        builder.state(&own.map(|&(_, start)| Thread::at(start)).collect::<Vec<_>>())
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
        for thread in subset.iter() {
            let node = &nfa.nodes[thread.node];
            match node.kind {
                NodeKind::Read { set, next } => {
                    builder.closure.work += classes_of_set[set].len();
                    let moved = thread.moved_to(next);
                    classes_of_set[set].iter().for_each(|&class| targets[class].push(moved));
                }
                _ => matching.push(node.pattern),
            }
        }
        matching.sort_by_key(|&pattern| priority(lexicon, pattern));
        let accepts = matching.iter().copied().find(|id| !nfa.not_before.contains_key(id));
        let conditional =
            (matching.first().filter(|&&best| Some(best) != accepts)).map(|&at_end| {
                builder.closure.work += class_count * matching.len();
                let counts_before = |pattern: &PatternId, class: usize| {
                    let set = nfa.not_before.get(pattern);
                    set.is_none_or(|&set| classes_of_set[set].binary_search(&class).is_err())
                };
                let winner = |class| matching.iter().copied().find(|it| counts_before(it, class));
                Conditional { before: (0..class_count).map(winner).collect(), at_end }
            });
        for &loser in matching.iter().filter(|&&pattern| pattern != matching[0]) {
            result.beaten_by[loser].get_or_insert(matching[0]);
        }
        // Many classes lead to the same place, as all letters do in a name.
        let mut seen: HashMap<&[Thread], StateId> = HashMap::new();
        let next = (targets.iter().map(Vec::as_slice))
            .map(|nodes| {
                (!nodes.is_empty())
                    .then(|| *seen.entry(nodes).or_insert_with(|| builder.state(nodes)))
            })
            .collect::<Vec<_>>();
        result.states.push(State { next, accepts, conditional, outcomes: TokenSet::default() });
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
    fn state(&mut self, roots: &[Thread]) -> StateId {
        let subset: Rc<[Thread]> = self.closure.of(roots).into();
        *self.known.entry(subset).or_insert_with_key(|subset| self.subsets.push(subset.clone()))
    }

    /// The pattern whose own positions, in all the states so far, take the most room.
    fn culprit(&self) -> PatternId {
        let pattern = |thread: Thread| self.nfa.nodes[thread.node].pattern;
        let parts: HashSet<&[Thread]> = (self.subsets.iter())
            .flat_map(|subset| subset.chunk_by(|&left, &right| pattern(left) == pattern(right)))
            .collect();
        let mut room: HashMap<PatternId, usize> = HashMap::new();
        parts.into_iter().for_each(|part| *room.entry(pattern(part[0])).or_default() += part.len());
        let largest = room.into_iter().max_by_key(|&(pattern, room)| (room, pattern));
        largest.map_or(PatternId::new(0), |(pattern, _)| pattern)
    }
}
