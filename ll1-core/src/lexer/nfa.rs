//! Patterns to a nondeterministic automaton, by Thompson's construction.

use std::collections::{HashMap, HashSet};

use super::alphabet::{Ranges, SURROGATES};
use super::expression::{Expression, Repetition};
use super::fragments::Fragments;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::{Lexicon, Pattern, Spelling};
use crate::util::index::PatternId;
use crate::util::limits;

pub(super) enum NodeKind {
    /// Reads a symbol of this set and goes to that node.
    Read {
        set: usize,
        next: usize,
    },
    /// Goes on to any of these nodes, the preferred one first.
    Fork(Vec<usize>),
    /// Leaves a lazy repetition, or else goes through it again.
    LazyFork {
        exit: usize,
        again: usize,
    },
    Accept,
}

pub(super) struct Node {
    pub kind: NodeKind,
    pub pattern: PatternId,
}

#[derive(Default)]
pub(super) struct Nfa {
    /// Each pattern's nodes stand together, in the order of the patterns.
    pub nodes: Vec<Node>,
    pub sets: Vec<Ranges>,
    /// For each set, the first pattern that reads it.
    pub first_readers: Vec<PatternId>,
    /// The first node of each sound pattern.
    pub starts: Vec<(PatternId, usize)>,
    pub lazy_patterns: HashSet<PatternId>,
    /// The set of each pattern's `not_before`.
    pub not_before: HashMap<PatternId, usize>,
}

struct Builder {
    nfa: Nfa,
    set_numbers: HashMap<Ranges, usize>,
    pattern: PatternId,
    pieces: usize,
}

impl Nfa {
    pub fn new(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let fragments = Fragments::new(lexicon, diagnostics);
        let Some(pattern) = lexicon.patterns.ids().next() else { return Self::default() };
        let mut builder =
            Builder { nfa: Self::default(), set_numbers: HashMap::new(), pattern, pieces: 0 };
        for (id, pattern) in lexicon.patterns.entries() {
            builder.pattern = id;
            if let Some(class) = not_before(pattern, &fragments, diagnostics) {
                let set = builder.set(class);
                builder.nfa.not_before.insert(id, set);
            }
            let Some(expression) = fragments.read(&pattern.spelling, pattern.span, diagnostics)
            else {
                continue;
            };
            if expression.measure().can_be_empty {
                diagnostics.push(catalogue::matches_empty(pattern.span, lexicon.token_of(id)));
                continue;
            }
            let accept = builder.node(NodeKind::Accept);
            let Some(start) = builder.compile(&expression, accept) else {
                diagnostics.push(catalogue::automaton_too_large(pattern.span));
                break;
            };
            builder.nfa.starts.push((id, start));
        }
        builder.nfa
    }
}

/// The symbols before which a match of `pattern` does not count, if it has such a mark.
fn not_before(
    pattern: &Pattern,
    fragments: &Fragments<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Ranges> {
    let (source, span) = pattern.not_before.clone()?;
    let expression = fragments.read(&Spelling::Regex(source), span, diagnostics)?;
    let class = (expression.measure().size <= limits::PATTERN_PIECES).then(|| expression.class());
    let class = class.flatten();
    diagnostics.extend(class.is_none().then(|| catalogue::not_a_class(span)));
    class
}

impl Builder {
    fn node(&mut self, kind: NodeKind) -> usize {
        self.pieces += 1;
        self.nfa.nodes.push(Node { kind, pattern: self.pattern });
        self.nfa.nodes.len() - 1
    }

    fn set(&mut self, mut ranges: Ranges) -> usize {
        // Surrogates are never read. Joined to the character before them, they form no class.
        if let Some(range) = ranges.iter_mut().find(|range| range.1 + 1 == *SURROGATES.start()) {
            range.1 = *SURROGATES.end();
        }
        // Finding a large class among the known sets takes as long as many small pieces do.
        self.pieces += ranges.len() / 32;
        *self.set_numbers.entry(ranges).or_insert_with_key(|ranges| {
            self.nfa.sets.push(ranges.clone());
            self.nfa.first_readers.push(self.pattern);
            self.nfa.sets.len() - 1
        })
    }

    /// Builds backwards: the node from which `expression` is matched and `next` then reached.
    fn compile(&mut self, expression: &Expression, next: usize) -> Option<usize> {
        if self.pieces > limits::PATTERN_PIECES {
            return None;
        }
        Some(match expression {
            Expression::Symbol(ranges) => {
                let set = self.set(ranges.clone());
                self.node(NodeKind::Read { set, next })
            }
            // Even this is a piece, so that the limit bounds how often it is repeated.
            Expression::Sequence(parts) if parts.is_empty() => {
                self.node(NodeKind::Fork(vec![next]))
            }
            Expression::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, part| self.compile(part, next))?
            }
            Expression::Choice(choices) => {
                let starts = choices.iter().map(|choice| self.compile(choice, next));
                let starts = starts.collect::<Option<_>>()?;
                self.node(NodeKind::Fork(starts))
            }
            Expression::Repetition(repetition) => self.repetition(repetition, next)?,
            Expression::Fragment(piece) => self.compile(&piece.expression, next)?,
        })
    }

    fn repetition(&mut self, repetition: &Repetition, exit: usize) -> Option<usize> {
        let &Repetition { least, most, is_greedy, ref body } = repetition;
        let (mut start, mut required) = (exit, least);
        // An open end is one optional copy that loops; a closed one is a copy for each extra time.
        for _ in 0..most.map_or(1, |most| most - least) {
            let fork = self.node(NodeKind::Fork(Vec::new()));
            let copy = self.compile(body, if most.is_some() { start } else { fork })?;
            self.nfa.nodes[fork].kind = match is_greedy {
                true => NodeKind::Fork(vec![copy, exit]),
                false => NodeKind::LazyFork { exit, again: copy },
            };
            self.nfa.lazy_patterns.extend((!is_greedy).then_some(self.pattern));
            start = fork;
            if most.is_none() && least > 0 {
                (start, required) = (copy, least - 1);
            }
        }
        (0..required).try_fold(start, |next, _| self.compile(body, next))
    }
}
