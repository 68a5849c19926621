//! Patterns to one deterministic automaton over character classes.
//!
//! Classes, not bytes, keep a Unicode identifier to two states and a list of ranges.

mod alphabet;
mod closure;
mod expression;
mod flat;
mod fragments;
mod literals;
mod nfa;
mod regex;
mod runs;
mod samples;
mod shortcuts;
mod subsets;

pub use self::alphabet::Alphabet;
pub use self::flat::Flat;
pub use self::literals::LiteralMatcher;
pub use self::runs::byte_ranges;
pub use self::shortcuts::Shortcuts;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::Lexicon;
use crate::util::graph::{self, Graph};
use crate::util::index::distinct;
use crate::util::index::{Id, List, ModeId, PatternId, StateId};
use crate::util::token_set::TokenSet;

/// The lexer. The longest run of input that ends in an accepting state is a token.
#[derive(Debug)]
pub struct Automaton {
    /// The classes of characters, or of bytes, that it cannot tell apart.
    pub alphabet: Alphabet,
    /// Its states.
    pub states: List<StateId, State>,
    /// Where each mode starts.
    pub starts: List<ModeId, StateId>,
    /// The classes that hold a character of several bytes.
    pub wide_classes: Vec<usize>,
}

/// What the lexer knows after some input.
#[derive(Debug)]
pub struct State {
    /// The state after one more character of each class, if a token can go on with that.
    pub next: Vec<Option<StateId>>,
    /// The best pattern that ends here whatever comes next.
    pub accepts: Option<PatternId>,
    /// What wins in its place, if a better pattern has a `not_before`.
    pub conditional: Option<Conditional>,
    /// Every token that the input so far is, or can still become.
    pub outcomes: TokenSet,
}

/// The winners of a state in which the next character decides.
#[derive(Debug)]
pub struct Conditional {
    /// The pattern that wins before each class.
    pub before: Vec<Option<PatternId>>,
    /// The one that wins at the end of input.
    pub at_end: PatternId,
}

impl State {
    /// The pattern that wins if the token ends here, before a character of `class`.
    pub fn winner_before(&self, class: usize) -> Option<PatternId> {
        self.conditional.as_ref().map_or(self.accepts, |conditional| conditional.before[class])
    }

    /// The pattern that wins if the input ends here.
    pub fn winner_at_end(&self) -> Option<PatternId> {
        self.conditional.as_ref().map(|conditional| conditional.at_end).or(self.accepts)
    }

    /// Every pattern that can win here, some of them several times.
    fn winners(&self) -> impl Iterator<Item = PatternId> {
        let before = self.conditional.iter().flat_map(|conditional| &conditional.before);
        before.flatten().copied().chain(self.winner_at_end())
    }

    /// The states that it leads to, each once.
    pub fn successors(&self) -> Vec<StateId> {
        distinct(self.next.iter().flatten().copied())
    }
}

impl Automaton {
    /// Builds it, leaving out each pattern that is reported as faulty. There is none if it would
    /// be too large.
    pub fn new(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let nfa = nfa::Nfa::new(lexicon, diagnostics);
        let built = Alphabet::new(&nfa.sets, lexicon.bytes).map_err(|set| nfa.first_readers[set]);
        let built = built.and_then(|(alphabet, classes_of_set)| {
            Ok((subsets::build(lexicon, &nfa, &classes_of_set, alphabet.class_count)?, alphabet))
        });
        let (subsets, alphabet) = match built {
            Ok(built) => built,
            Err(culprit) => {
                diagnostics.push(catalogue::automaton_too_large(lexicon.patterns[culprit].span));
                return None;
            }
        };
        let (states, starts, wide_classes) =
            (subsets.states, subsets.starts, alphabet.wide_classes());
        let mut automaton = Self { alphabet, states, starts, wide_classes };
        automaton.find_outcomes(lexicon);

        let mut wins = lexicon.patterns.map(|_| false);
        automaton.states.iter().flat_map(State::winners).for_each(|id| wins[id] = true);
        for &(id, _) in nfa.starts.iter().filter(|(id, _)| !wins[*id]) {
            let (pattern, token) = (&lexicon.patterns[id], |id| lexicon.token_of(id));
            diagnostics.push(match subsets.beaten_by[id] {
                Some(winner) => {
                    let rival = (token(winner), lexicon.patterns[winner].span);
                    catalogue::never_wins((token(id), pattern.span), rival)
                }
                None => catalogue::matches_no_text(pattern.span, token(id)),
            });
        }
        Some(automaton)
    }

    /// Finds each state's outcomes, and cuts the way to states that have none.
    fn find_outcomes(&mut self, lexicon: &Lexicon) {
        let token = |pattern: PatternId| lexicon.patterns[pattern].token;
        let mut outcomes = self.states.map(|state| state.winners().map(token).collect());
        graph::propagate(&self.graph(), &mut outcomes);
        for (id, state) in self.states.ids().zip(self.states.iter_mut()) {
            for next in &mut state.next {
                *next = next.filter(|&next| !outcomes[next].is_empty());
            }
            state.outcomes = outcomes[id].clone();
        }
    }

    /// The states that each state leads to.
    pub fn graph(&self) -> Graph<StateId> {
        self.states.map(State::successors)
    }

    /// The state after `state` on a character, or in a grammar of bytes on a byte.
    pub fn step(&self, state: StateId, symbol: u32) -> Option<StateId> {
        self.states[state].next[self.alphabet.class_of(symbol)]
    }

    /// Whether a scan can run on without bound past the end of the token that it then gives. Only
    /// then could longest match take quadratic time, and only then does the runtime guard it.
    pub fn can_overrun(&self) -> bool {
        let steps = |state: &State, after_match: bool| {
            let steps = state.next.iter().enumerate();
            let steps =
                steps.filter(|&(class, _)| state.winner_before(class).is_some() == after_match);
            distinct(steps.filter_map(|(_, next)| *next))
        };
        let graph = self.states.map(|state| steps(state, false));
        let past_matches = self.states.iter().flat_map(|state| steps(state, true));
        let is_behind_accept = graph::reachable(&graph, past_matches);
        graph::cycles(&graph).iter().any(|cycle| is_behind_accept[cycle[0]])
    }

    /// The state in which the lexer starts.
    pub fn start(&self) -> StateId {
        self.starts[ModeId::new(0)]
    }
}
