//! Two parsers in step, one for each rival, kept to the ways on which they read the same tokens.
//! What surrounds the cell is only decided when a parser gets there.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::Witness;
use crate::bnf::{Site, Symbol};
use crate::explain::budget::STATE;
use crate::explain::{Context, Example};
use crate::sets::length_of;
use crate::util::index::{ProductionId, RowId};
use crate::util::token_set::TokenSet;

/// How many symbols a parser may have left to match.
const DEEPEST_STACK: usize = 40;
/// How many states it counts as to ask whether a witness is wanted.
const STATES_OF_A_QUESTION: usize = 25;
/// How many tokens after `enough` a wanted witness may still share.
const FURTHEST_PARTING: u64 = 2;

/// What tells states apart: the site, the progress in shared tokens, and the stacks.
type StateKey = (Option<(ProductionId, usize)>, u64, [Vec<Symbol>; 2]);

/// How one state of the search follows from another.
#[derive(Clone, Copy)]
enum Move {
    Start([ProductionId; 2]),
    /// One parser chooses a production.
    Predict(usize, ProductionId),
    /// Both match the same symbol, a row by its shortest string.
    Share(Symbol),
    /// Both go on behind this use of the outermost row.
    Leave(Site),
}

#[derive(Clone)]
struct State {
    /// What each parser has left to match, the next symbol first.
    stacks: [Vec<Symbol>; 2],
    /// The row that those symbols complete.
    outermost: RowId,
    /// The tokens of that row before the cell.
    before: u64,
    /// The tokens that both have read since.
    shared: u64,
    /// Where the row inside that one stands. Marks may forbid here what they allow elsewhere.
    site: Option<Site>,
    parent: Option<usize>,
    last_move: Move,
}

pub(super) struct Search<'a, 'g> {
    context: &'a Context<'g>,
    /// The innermost sites around the cell, which are given.
    path: &'a [Site],
    /// The tokens that may be the next at the cell.
    first: TokenSet,
    /// How many shared tokens will do. Without that, only one text will.
    enough: Option<u64>,
    /// The only witnesses that are of use, if not all are. Their readings part after `enough`.
    wanted: Option<&'a dyn Fn(&Witness) -> bool>,
    states: Vec<State>,
    /// The numbers of states, each behind its cost.
    pending: BinaryHeap<Reverse<((u64, usize), usize)>>,
    seen: HashSet<StateKey>,
    /// How many more states may be looked at.
    states_left: usize,
}

impl<'a, 'g> Search<'a, 'g> {
    pub fn new(
        context: &'a Context<'g>,
        path: &'a [Site],
        first: TokenSet,
        enough: Option<u64>,
        states_left: usize,
    ) -> Self {
        let (states, pending, seen) = Default::default();
        Self { context, path, first, enough, wanted: None, states, pending, seen, states_left }
    }

    /// A search that keeps to `example` as far out as its token comes from.
    pub fn around(
        context: &'a Context<'g>,
        example: &'a Example,
        enough: u64,
        states_left: usize,
    ) -> Self {
        let given = example.follows_at.map_or(0, |inside| example.path.len().min(inside + 1));
        Self::new(
            context,
            &example.path[..given],
            TokenSet::of(example.token),
            Some(enough),
            states_left,
        )
    }

    /// Passes over the witnesses that are not `wanted`.
    pub fn only(self, wanted: &'a dyn Fn(&Witness) -> bool) -> Self {
        Self { wanted: Some(wanted), ..self }
    }

    pub fn run(mut self, pairs: &[[ProductionId; 2]]) -> Option<Witness> {
        let productions = &self.context.analysis.bnf.productions;
        for &pair in pairs {
            let start = State {
                stacks: pair.map(|rival| productions[rival].symbols.clone()),
                outermost: productions[pair[0]].row,
                before: 0,
                shared: 0,
                site: None,
                parent: None,
                last_move: Move::Start(pair),
            };
            let start = self.path.iter().try_fold(start, |state, &site| self.outside(state, site));
            start.into_iter().for_each(|start| self.add(start));
        }
        match self.wanted {
            Some(wanted) => self.first_wanted(wanted),
            None => self.best(),
        }
    }

    fn best(&mut self) -> Option<Witness> {
        let (mut best, mut most_shared) = (None, 0);
        while let Some(Reverse((_, number))) = self.pending.pop() {
            let State { stacks: [one, other], shared, .. } = &self.states[number];
            let (is_one_text, shared) = (one == other, *shared);
            if (is_one_text || self.enough.is_some() && shared > most_shared)
                && let Some(witness) = self.witness(number)
            {
                if witness.is_ambiguous || self.has_enough(&self.states[number]) {
                    return Some(witness);
                }
                (best, most_shared) = (self.enough.map(|_| witness), shared);
            }
            if self.states_left > 0 && !is_one_text {
                self.advance(number);
            }
        }
        best
    }

    fn first_wanted(&mut self, wanted: &dyn Fn(&Witness) -> bool) -> Option<Witness> {
        while let Some(Reverse((_, number))) = self.pending.pop().filter(|_| self.states_left > 0) {
            let state = &self.states[number];
            let goes_on = self.can_agree(state) && state.stacks[0] != state.stacks[1];
            let beyond = self.enough.and_then(|enough| state.shared.checked_sub(enough));
            let has_arrived = beyond == Some(0) && matches!(state.last_move, Move::Share(_));
            if has_arrived || beyond.is_some() && !goes_on {
                self.states_left = self.states_left.saturating_sub(STATES_OF_A_QUESTION);
                if let Some(witness) = self.witness(number).filter(wanted) {
                    return Some(witness);
                }
            }
            if goes_on && beyond.is_none_or(|beyond| beyond < FURTHEST_PARTING) {
                self.advance(number);
            }
        }
        None
    }

    fn has_enough(&self, state: &State) -> bool {
        self.enough.is_some_and(|enough| state.shared >= enough)
    }

    fn advance(&mut self, number: usize) {
        let (context, state) = (self.context, self.states[number].clone());
        let state = State { parent: Some(number), ..state };
        let tops = state.stacks.each_ref().map(|stack| stack.first().copied());
        if let [Some(top), Some(other)] = tops
            && top == other
            && (state.shared > 0 || top.row().is_none())
        {
            let length = length_of(&context.analysis.sets.shortest, &[top]).unwrap_or(u64::MAX);
            self.add(State {
                stacks: state.stacks.each_ref().map(|stack| stack[1..].to_vec()),
                shared: state.shared.saturating_add(length),
                last_move: Move::Share(top),
                ..state
            });
        }
        // The higher row may begin with the lower, which the two can then share.
        let rows = (0..2).filter_map(|side| Some((side, tops[side]?.row()?)));
        if let Some((side, row)) = rows.max_by_key(|&(_, row)| context.left_corner_order[row]) {
            for &production in &context.row(row).productions {
                let mut next =
                    State { last_move: Move::Predict(side, production), ..state.clone() };
                let symbols = &context.analysis.bnf.productions[production].symbols;
                next.stacks[side].splice(..1, symbols.iter().copied());
                self.add(next);
            }
        }
        if tops.contains(&None) {
            for &site in context.examples().users(state.outermost) {
                if let Some(next) = self.outside(state.clone(), site) {
                    self.add(State { last_move: Move::Leave(site), ..next });
                }
            }
        }
    }

    /// `state` as a part of the production at `site`.
    fn outside(&self, mut state: State, site: Site) -> Option<State> {
        let production = &self.context.analysis.bnf.productions[site.production];
        let rest = &production.symbols[site.position + 1..];
        state.stacks.iter_mut().for_each(|stack| stack.extend(rest));
        state.before = state.before.saturating_add(self.context.examples().length_before(site)?);
        Some(State { outermost: production.row, site: Some(site), ..state })
    }

    fn add(&mut self, state: State) {
        self.states_left = self.states_left.saturating_sub(1);
        self.context.budget.spend(STATE);
        let progress = state.shared.min(self.enough.unwrap_or(1));
        let site = state.site.map(|site| (site.production, site.position));
        if let Some(cost) = self.cost(&state)
            && self.seen.insert((site, progress, state.stacks.clone()))
        {
            self.pending.push(Reverse((cost, self.states.len())));
            self.states.push(state);
        }
    }

    /// The least length of the text, with what is still to be done counted double. A state whose
    /// parsers cannot agree on the next token has none, unless that is where they are to part.
    fn cost(&self, state: &State) -> Option<(u64, usize)> {
        let (sets, [one, other]) = (&self.context.analysis.sets, &state.stacks);
        let may_part = matches!(state.last_move, Move::Share(_)) && self.enough.is_some()
            || matches!(state.last_move, Move::Predict(1, _))
                && self.wanted.is_some()
                && self.has_enough(state);
        if one.len().max(other.len()) > DEEPEST_STACK || !may_part && !self.can_agree(state) {
            return None;
        }
        let common = one.iter().rev().zip(other.iter().rev()).take_while(|(a, b)| a == b).count();
        let length = |symbols| length_of(&sets.shortest, symbols);
        let (own, alike) = one.split_at(one.len() - common);
        let apart = length(own)?.max(length(&other[..other.len() - common])?);
        let to_do = self.enough.map_or(apart, |enough| 2 * enough.saturating_sub(state.shared));
        let outside = self.context.examples().distance(state.outermost)?;
        let lengths = [outside, state.before, state.shared, length(alike)?, apart, to_do];
        Some((
            lengths.into_iter().fold(0, u64::saturating_add),
            one.len() + other.len() - 2 * common,
        ))
    }

    fn can_agree(&self, State { stacks, shared, .. }: &State) -> bool {
        let sets = &self.context.analysis.sets;
        let solid = stacks.iter().filter(|stack| !sets.can_be_empty(stack));
        let mut firsts = Vec::from_iter(solid.map(|stack| sets.first_of(stack)));
        firsts.extend((*shared == 0).then(|| self.first.clone()));
        let Some((own, others)) = firsts.split_last() else { return true };
        own.iter().any(|token| others.iter().all(|other| other.contains(token)))
    }

    /// The readings that the moves to the state `number` stand for, unless a mark forbids one.
    fn witness(&self, number: usize) -> Option<Witness> {
        let states = std::iter::successors(Some(number), |&number| self.states[number].parent);
        let moves = Vec::from_iter(states.map(|number| self.states[number].last_move));
        let (mut path, mut choices) = (self.path.to_vec(), [Vec::new(), Vec::new()]);
        for &next in moves.iter().rev() {
            match next {
                Move::Start(rivals) => choices = rivals.map(|rival| vec![Some(rival)]),
                Move::Predict(side, production) => choices[side].push(Some(production)),
                Move::Share(Symbol::Row(_)) => choices.iter_mut().for_each(|it| it.push(None)),
                Move::Share(Symbol::Token(_)) => {}
                Move::Leave(site) => path.push(site),
            }
        }
        let entry = self.context.examples().complete(self.states[number].outermost, &mut path)?;
        let (before, one) = self.context.replay(entry, &path, &choices[0])?;
        let (_, other) = self.context.replay(entry, &path, &choices[1])?;
        let next = one.after.first().copied().unwrap_or(self.context.grammar.lexicon.end);
        let is_ambiguous = one.after == other.after;
        (self.first.contains(next) && one.after.first() == other.after.first()).then_some(Witness {
            entry,
            before,
            readings: [one, other],
            is_ambiguous,
        })
    }
}
