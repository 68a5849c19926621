//! The epsilon closure: where in the patterns the lexer can be without reading on.

use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};

use super::nfa::{Nfa, NodeKind};

/// One way through a pattern, and the node that it has come to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Thread {
    pub node: usize,
    laziness: Option<Laziness>,
}

/// What a thread has done at lazy repetitions.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Laziness {
    /// The first that it met.
    repetition: usize,
    /// The same number in threads that have chosen alike at all of them.
    choices: usize,
}

impl Thread {
    pub fn at(node: usize) -> Self {
        Self { node, laziness: None }
    }

    pub fn moved_to(self, node: usize) -> Self {
        Self { node, ..self }
    }
}

/// Few threads are lazy, and hashing is most of the subset construction's time.
impl Hash for Thread {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.node.hash(hasher);
        self.laziness.inspect(|laziness| laziness.choices.hash(hasher));
    }
}

pub(super) struct Closure<'a> {
    nfa: &'a Nfa,
    /// The value of `work` when the closure that last visited each node began.
    visited: Vec<usize>,
    /// How many nodes all closures so far have visited.
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, visited: vec![0; nfa.nodes.len()], work: 0 }
    }

    /// The threads at reading and accepting nodes that `roots` lead to, preferred ones first.
    pub fn of(&mut self, roots: &[Thread]) -> Vec<Thread> {
        self.work += 1;
        let (stamp, nodes) = (self.work, &self.nfa.nodes);
        let mut pending: Vec<_> = roots.iter().rev().copied().collect();
        let (mut threads, mut visited_lazily, mut matched) =
            (Vec::new(), HashSet::new(), HashMap::new());
        let mut unused_choices = (0..=usize::MAX).rev();
        while let Some(thread) = pending.pop() {
            self.work += 1;
            let is_new = match thread.laziness {
                None => std::mem::replace(&mut self.visited[thread.node], stamp) != stamp,
                // Once a way through a lazy repetition has matched, those that the repetition
                // likes less are dropped. Ways that do not pass it go on.
                Some(Laziness { repetition, choices }) => {
                    matched.get(&repetition).is_none_or(|&winning| winning == choices)
                        && visited_lazily.insert((thread.node, repetition))
                }
            };
            if !is_new {
                continue;
            }
            match &nodes[thread.node].kind {
                NodeKind::Fork(branches) => {
                    pending.extend(branches.iter().rev().map(|&node| thread.moved_to(node)));
                }
                &NodeKind::LazyFork { exit, again } => {
                    let repetition = thread.laziness.map_or(thread.node, |it| it.repetition);
                    for (node, choices) in [again, exit].into_iter().zip(&mut unused_choices) {
                        let laziness = Some(Laziness { repetition, choices });
                        pending.push(Thread { node, laziness });
                    }
                }
                NodeKind::Read { .. } => threads.push(thread),
                NodeKind::Accept => {
                    matched.extend(thread.laziness.map(|it| (it.repetition, it.choices)));
                    threads.push(thread);
                }
            }
        }
        self.normalise(&mut threads);
        threads
    }

    /// Makes lists of threads that behave alike equal, since each list becomes a state.
    fn normalise(&self, threads: &mut [Thread]) {
        let pattern = |thread: &Thread| self.nfa.nodes[thread.node].pattern;
        for own in threads.chunk_by_mut(|left, right| pattern(left) == pattern(right)) {
            if !self.nfa.lazy_patterns.contains(&pattern(&own[0])) {
                own.sort_by_key(|thread| thread.node);
            }
        }
        let mut numbers = HashMap::new();
        for laziness in threads.iter_mut().filter_map(|thread| thread.laziness.as_mut()) {
            let next = numbers.len();
            laziness.choices = *numbers.entry(laziness.choices).or_insert(next);
        }
    }
}
