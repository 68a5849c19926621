//! The epsilon closure: where in the patterns the lexer can be without reading on.

use super::nfa::{Nfa, NodeKind};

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

    /// The reading and accepting nodes that `roots` reach without input, preferred ones first.
    pub fn of(&mut self, roots: &[usize]) -> Vec<usize> {
        self.work += 1;
        let (stamp, nodes) = (self.work, &self.nfa.nodes);
        let mut pending: Vec<_> = roots.iter().rev().copied().collect();
        let (mut subset, mut accepted) = (Vec::new(), None);
        while let Some(id) = pending.pop() {
            self.work += 1;
            let node = &nodes[id];
            // A lazy repetition stops at its first possible end: once its pattern has matched,
            // the ways that it liked less are dropped.
            let is_outdone = node.is_lazy && accepted == Some(node.pattern);
            if std::mem::replace(&mut self.visited[id], stamp) == stamp || is_outdone {
                continue;
            }
            match &node.kind {
                NodeKind::Fork(branches) => pending.extend(branches.iter().rev()),
                NodeKind::Read { .. } => subset.push(id),
                NodeKind::Accept => {
                    accepted = Some(node.pattern);
                    subset.push(id);
                }
            }
        }
        // Order only matters to lazy patterns; elsewhere it would just multiply the states.
        for own in subset.chunk_by_mut(|&left, &right| nodes[left].pattern == nodes[right].pattern)
        {
            if !self.nfa.lazy_patterns.contains(&nodes[own[0]].pattern) {
                own.sort();
            }
        }
        subset
    }
}
