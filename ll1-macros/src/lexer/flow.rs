//! How to write a graph of states in a language without `goto`.
//!
//! Each state's code stands inside that of its immediate dominator. A state with one way in is
//! written where it is entered; one with several follows a labelled block that they `break` out of;
//! one that is entered again is a labelled `loop`. A loop with two ways in fits none of these, so
//! such a state becomes a root, which an outer loop dispatches to.

use ll1_core::util::graph::Graph;
use ll1_core::util::index::{List, StateId};

pub struct Flow {
    /// The states that the outer loop chooses among: the given ones first.
    pub roots: Vec<StateId>,
    /// Each reachable state's position in reverse postorder, from 1. An edge to a position no
    /// higher than its source's goes back.
    order: List<StateId, usize>,
    /// Each state's immediate dominator; none if only the outer loop dominates it.
    dominator: List<StateId, Option<StateId>>,
    /// The reachable states that several forward edges lead to, latest first.
    merges: Vec<StateId>,
    is_loop: List<StateId, bool>,
}

/// How the code of one state gets to that of another.
#[derive(Clone, Copy)]
pub enum Transfer {
    Inline,
    Break,
    Continue,
    Dispatch,
}

impl Flow {
    /// `edges` has a target once for each place in a state's code that leads there.
    pub fn new(edges: &Graph<StateId>, roots: &[StateId]) -> Self {
        let mut roots = roots.to_vec();
        loop {
            let inner = edges
                .map(|targets| targets.iter().copied().filter(|it| !roots.contains(it)).collect());
            match Self::structure(&inner, &roots) {
                Ok(flow) => return flow,
                Err(entered_twice) => roots.push(entered_twice),
            }
        }
    }

    fn structure(edges: &Graph<StateId>, roots: &[StateId]) -> Result<Self, StateId> {
        let states = reverse_postorder(edges, roots);
        let mut flow = Self {
            roots: roots.to_vec(),
            order: edges.map(|_| 0),
            dominator: edges.map(|_| None),
            merges: Vec::new(),
            is_loop: edges.map(|_| false),
        };
        states.iter().zip(1..).for_each(|(&state, position)| flow.order[state] = position);
        // Edges back do not change dominators where they are allowed, so one pass is enough.
        let mut ways_in = edges.map(|_| 0);
        for &source in &states {
            for &target in &edges[source] {
                if flow.order[target] > flow.order[source] {
                    ways_in[target] += 1;
                    flow.dominator[target] = match ways_in[target] {
                        1 => Some(source),
                        _ => flow.common_dominator(flow.dominator[target], Some(source)),
                    };
                } else if flow.common_dominator(Some(source), Some(target)) == Some(target) {
                    flow.is_loop[target] = true;
                } else {
                    return Err(target);
                }
            }
        }
        flow.merges =
            states.into_iter().rev().filter(|&state| ways_in[state] > 1).collect::<Vec<_>>();
        Ok(flow)
    }

    fn common_dominator(
        &self,
        mut left: Option<StateId>,
        mut right: Option<StateId>,
    ) -> Option<StateId> {
        while left != right {
            let later = if self.order[left?] > self.order[right?] { &mut left } else { &mut right };
            *later = self.dominator[(*later)?];
        }
        left
    }

    /// The states that follow labelled blocks in the code of `state`, or of the outer loop,
    /// outermost first.
    pub fn merges_in(
        &self,
        state: Option<StateId>,
    ) -> impl DoubleEndedIterator<Item = StateId> + '_ {
        self.merges.iter().copied().filter(move |&merge| self.dominator[merge] == state)
    }

    pub fn is_loop(&self, state: StateId) -> bool {
        self.is_loop[state]
    }

    pub fn transfer(&self, source: StateId, target: StateId) -> Transfer {
        match self.order[target] <= self.order[source] {
            _ if self.roots.contains(&target) => Transfer::Dispatch,
            true => Transfer::Continue,
            false if self.merges.contains(&target) => Transfer::Break,
            false => Transfer::Inline,
        }
    }
}

fn reverse_postorder(edges: &Graph<StateId>, roots: &[StateId]) -> Vec<StateId> {
    let (mut is_seen, mut finished) = (edges.map(|_| false), Vec::new());
    let mut path: Vec<(StateId, usize)> = Vec::new();
    for &root in roots {
        path.extend((!std::mem::replace(&mut is_seen[root], true)).then_some((root, 0)));
        while let Some((state, edge)) = path.pop() {
            let Some(&target) = edges[state].get(edge) else {
                finished.push(state);
                continue;
            };
            path.push((state, edge + 1));
            path.extend((!std::mem::replace(&mut is_seen[target], true)).then_some((target, 0)));
        }
    }
    finished.reverse();
    finished
}
