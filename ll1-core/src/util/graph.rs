//! Directed graphs over typed indices. Nothing here recurses, so a long chain cannot overflow.

use std::collections::VecDeque;

use crate::util::index::{Id, List};
use crate::util::token_set::TokenSet;

/// For each node, the nodes that it has an edge to.
pub type Graph<I> = List<I, Vec<I>>;

/// Which nodes can be reached from `roots`, the roots included.
pub fn reachable<I: Id>(graph: &Graph<I>, roots: impl IntoIterator<Item = I>) -> List<I, bool> {
    let mut seen = graph.map(|_| false);
    let mut pending: Vec<_> = roots.into_iter().collect();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend(&graph[node]);
        }
    }
    seen
}

/// The strongly connected components, each one after all that it can reach (Tarjan's algorithm).
pub fn components<I: Id>(graph: &Graph<I>) -> Vec<Vec<I>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // The height on `open` of the lowest node that each node is known to reach.
    let mut lowest = graph.map(|_| UNSEEN);
    let mut open = Vec::new();
    let mut components = Vec::new();
    for root in graph.ids() {
        if lowest[root] != UNSEEN {
            continue;
        }
        open.push(root);
        lowest[root] = open.len();
        let mut path = vec![(root, open.len(), 0)];
        while let Some(&mut (node, height, ref mut edge)) = path.last_mut() {
            match graph[node].get(*edge) {
                Some(&next) if lowest[next] == UNSEEN => {
                    open.push(next);
                    lowest[next] = open.len();
                    path.push((next, open.len(), 0));
                }
                Some(&next) => {
                    lowest[node] = lowest[node].min(lowest[next]);
                    *edge += 1;
                }
                None => {
                    path.pop();
                    if lowest[node] == height {
                        let component = open.split_off(height - 1);
                        component.iter().for_each(|&member| lowest[member] = DONE);
                        components.push(component);
                    }
                }
            }
        }
    }
    components
}

/// For each node, the position of its component in [`components`].
pub fn component_numbers<I: Id>(graph: &Graph<I>) -> List<I, usize> {
    let mut numbers = graph.map(|_| 0);
    for (number, component) in components(graph).into_iter().enumerate() {
        component.into_iter().for_each(|node| numbers[node] = number);
    }
    numbers
}

/// The components that hold a cycle.
pub fn cycles<I: Id>(graph: &Graph<I>) -> Vec<Vec<I>> {
    let mut components = components(graph);
    components.retain(|nodes| nodes.len() > 1 || graph[nodes[0]].contains(&nodes[0]));
    components
}

/// The nodes of a shortest cycle through `start`, beginning with it; empty if there is none.
pub fn shortest_cycle<I: Id>(graph: &Graph<I>, start: I) -> Vec<I> {
    let mut came_from = graph.map(|_| None);
    let mut pending = VecDeque::from([start]);
    while let Some(node) = pending.pop_front() {
        for &next in &graph[node] {
            if next == start {
                let mut cycle: Vec<_> =
                    std::iter::successors(Some(node), |&later| came_from[later]).collect();
                cycle.reverse();
                return cycle;
            }
            if came_from[next].is_none() {
                came_from[next] = Some(node);
                pending.push_back(next);
            }
        }
    }
    Vec::new()
}

/// Grows each node's set by the sets of all the nodes that it can reach.
///
/// This is the fixed point that textbooks reach by repeating until nothing changes, found in one
/// pass: the nodes of a component share a set, and what they reach outside it is already complete.
pub fn propagate<I: Id>(graph: &Graph<I>, sets: &mut List<I, TokenSet>) {
    for component in components(graph) {
        let mut union = TokenSet::default();
        for &node in &component {
            union.add_all(&sets[node]);
            graph[node].iter().for_each(|&next| union.add_all(&sets[next]));
        }
        component.into_iter().for_each(|node| sets[node].clone_from(&union));
    }
}
