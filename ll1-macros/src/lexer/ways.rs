//! The ways on from each state, as its code tests for them.

use ll1_core::lexer::Automaton;
use ll1_core::util::index::{List, StateId};
use ll1_runtime::__support::ByteSet;

/// The part of an automaton that is to become code.
pub struct Scope<'a> {
    pub starts: &'a [StateId],
    pub allows: &'a dyn Fn(StateId) -> bool,
    /// The first bytes of the words that the shortcuts know, which need no states.
    pub initials: &'a [u8],
}

/// The ways on from one state.
#[derive(Default)]
pub struct Ways {
    pub run: Option<ByteSet>,
    /// The single bytes that lead to each state.
    pub narrow: Vec<(StateId, Vec<u8>)>,
    pub wide: Wide,
    /// The bytes that are left to the shortcuts.
    pub initials: Vec<u8>,
    /// A state that does just what this one would on all other input.
    pub otherwise: Option<StateId>,
}

#[derive(Default)]
pub enum Wide {
    #[default]
    Nowhere,
    All(StateId),
    /// The classes that lead to each state.
    ByClass(Vec<(StateId, Vec<u16>)>),
}

impl Ways {
    /// Those of each state that `scope` reaches, unless there are more than `most_states`.
    pub fn of_all(
        automaton: &Automaton,
        scope: &Scope<'_>,
        most_states: usize,
    ) -> Option<(List<StateId, Self>, usize)> {
        let mut all = automaton.states.map(|_| Self::default());
        let (mut is_seen, mut count) = (automaton.states.map(|_| false), 0);
        let mut pending = scope.starts.to_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_seen[state], true) {
                count = Some(count + 1).filter(|&count| count <= most_states)?;
                all[state] = Self::of(automaton, state, scope);
                pending.extend(all[state].targets());
            }
        }
        Some((all, count))
    }

    fn of(automaton: &Automaton, id: StateId, scope: &Scope<'_>) -> Self {
        let (state, run) = (&automaton.states[id], automaton.run(id));
        let initials = if id == automaton.start() { scope.initials } else { &[] };
        let otherwise = stand_in(automaton, id);
        let way = |class: usize, first_byte: u8| {
            let is_in_run = run.is_some_and(|run| run.contains(first_byte));
            let is_left_to_other =
                otherwise.is_some_and(|it| automaton.states[it].next[class] == state.next[class]);
            let is_open = !is_in_run && !is_left_to_other && !initials.contains(&first_byte);
            state.next[class].filter(|&target| is_open && (scope.allows)(target))
        };

        let (alphabet, wide_classes) = (&automaton.alphabet, &automaton.wide_classes);
        let narrow = by_target(0..=alphabet.last_single_byte(), |byte| {
            way(alphabet.class_of(byte.into()), byte)
        });
        // A run has all the bytes of wide characters, or none.
        let by_class =
            by_target(wide_classes.iter().map(|&it| it as u16), |class| way(class.into(), u8::MAX));
        let wide = match &by_class[..] {
            [] => Wide::Nowhere,
            [(target, classes)] if classes.len() == wide_classes.len() => Wide::All(*target),
            _ => Wide::ByClass(by_class),
        };
        Self { run, narrow, wide, initials: initials.to_vec(), otherwise }
    }

    pub fn targets(&self) -> Vec<StateId> {
        let wide = match &self.wide {
            Wide::Nowhere => Vec::new(),
            Wide::All(target) => vec![*target],
            Wide::ByClass(targets) => targets.iter().map(|way| way.0).collect(),
        };
        self.narrow.iter().map(|way| way.0).chain(wide).chain(self.otherwise).collect()
    }
}

/// Inside a keyword, any other letter makes it a name. The name's state can see to that.
fn stand_in(automaton: &Automaton, id: StateId) -> Option<StateId> {
    let own = &automaton.states[id];
    if own.next.contains(&Some(id)) || own.accepts.is_none() || own.conditional.is_some() {
        return None;
    }
    own.successors().into_iter().find(|&other_id| {
        let other = &automaton.states[other_id];
        other.next.contains(&Some(other_id))
            && other.accepts == own.accepts
            && other.conditional.is_none()
            && own.next.iter().zip(&other.next).all(|(own, other)| own.is_some() || other.is_none())
    })
}

/// The `inputs` that lead to each state, in the order of the states.
fn by_target<T: Copy>(
    inputs: impl Iterator<Item = T>,
    way: impl Fn(T) -> Option<StateId>,
) -> Vec<(StateId, Vec<T>)> {
    let mut groups: Vec<(StateId, Vec<T>)> = Vec::new();
    for input in inputs {
        let Some(target) = way(input) else { continue };
        match groups.binary_search_by_key(&target, |group| group.0) {
            Ok(position) => groups[position].1.push(input),
            Err(position) => groups.insert(position, (target, vec![input])),
        }
    }
    groups
}
