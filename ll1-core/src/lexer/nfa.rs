//! Patterns to a nondeterministic automaton, by Thompson's construction.

use std::collections::HashMap;

use super::alphabet::{Ranges, SURROGATES};
use super::expression::{Expression, Repetition};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::Lexicon;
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
    Accept,
}

pub(super) struct Node {
    pub kind: NodeKind,
    pub pattern: PatternId,
    /// Whether it lies in or behind a lazy repetition.
    pub is_lazy: bool,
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
    pub lazy_patterns: Vec<PatternId>,
}

struct Builder {
    nfa: Nfa,
    set_numbers: HashMap<Ranges, usize>,
    pattern: PatternId,
    pieces: usize,
    lazy_forks: Vec<usize>,
}

impl Nfa {
    pub fn new(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let Some(pattern) = lexicon.patterns.ids().next() else { return Self::default() };
        let mut builder = Builder {
            nfa: Self::default(),
            set_numbers: HashMap::new(),
            pattern,
            pieces: 0,
            lazy_forks: Vec::new(),
        };
        for (id, pattern) in lexicon.patterns.entries() {
            builder.pattern = id;
            match Expression::of(pattern, lexicon).map(|found| builder.add(&found)) {
                Ok(Some(start)) => builder.nfa.starts.push((id, start)),
                Ok(None) => {
                    diagnostics.push(catalogue::automaton_too_large(pattern.span));
                    break;
                }
                Err(error) => diagnostics.push(*error),
            }
        }
        builder.nfa
    }
}

impl Builder {
    /// Adds the current pattern and gives its first node, or nothing if it is too large.
    fn add(&mut self, expression: &Expression) -> Option<usize> {
        self.lazy_forks.clear();
        let accept = self.node(NodeKind::Accept);
        let start = self.compile(expression, accept)?;
        self.nfa.lazy_patterns.extend((!self.lazy_forks.is_empty()).then_some(self.pattern));
        while let Some(node) = self.lazy_forks.pop() {
            let node = &mut self.nfa.nodes[node];
            if !std::mem::replace(&mut node.is_lazy, true) {
                match &node.kind {
                    NodeKind::Read { next, .. } => self.lazy_forks.push(*next),
                    NodeKind::Fork(branches) => self.lazy_forks.extend(branches),
                    NodeKind::Accept => {}
                }
            }
        }
        Some(start)
    }

    fn node(&mut self, kind: NodeKind) -> usize {
        self.pieces += 1;
        self.nfa.nodes.push(Node { kind, pattern: self.pattern, is_lazy: false });
        self.nfa.nodes.len() - 1
    }

    fn read(&mut self, mut ranges: Ranges, next: usize) -> usize {
        // Surrogates are never read. Joined to the character before them, they form no class.
        if let Some(range) = ranges.iter_mut().find(|range| range.1 + 1 == *SURROGATES.start()) {
            range.1 = *SURROGATES.end();
        }
        // Finding a large class among the known sets takes as long as many small pieces do.
        self.pieces += ranges.len() / 32;
        let set = *self.set_numbers.entry(ranges).or_insert_with_key(|ranges| {
            self.nfa.sets.push(ranges.clone());
            self.nfa.first_readers.push(self.pattern);
            self.nfa.sets.len() - 1
        });
        self.node(NodeKind::Read { set, next })
    }

    /// Builds backwards: the node from which `expression` is matched and `next` then reached.
    fn compile(&mut self, expression: &Expression, next: usize) -> Option<usize> {
        if self.pieces > limits::PATTERN_PIECES {
            return None;
        }
        Some(match expression {
            Expression::Symbol(ranges) => self.read(ranges.clone(), next),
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
        })
    }

    fn repetition(&mut self, repetition: &Repetition, exit: usize) -> Option<usize> {
        let &Repetition { least, most, is_greedy, ref body } = repetition;
        let (mut start, mut required) = (exit, least);
        // An open end is one optional copy that loops; a closed one is a copy for each extra time.
        for _ in 0..most.map_or(1, |most| most - least) {
            let fork = self.node(NodeKind::Fork(Vec::new()));
            let copy = self.compile(body, if most.is_some() { start } else { fork })?;
            let branches = if is_greedy { vec![copy, exit] } else { vec![exit, copy] };
            self.nfa.nodes[fork].kind = NodeKind::Fork(branches);
            self.lazy_forks.extend((!is_greedy).then_some(fork));
            start = fork;
            if most.is_none() && least > 0 {
                (start, required) = (copy, least - 1);
            }
        }
        (0..required).try_fold(start, |next, _| self.compile(body, next))
    }
}
