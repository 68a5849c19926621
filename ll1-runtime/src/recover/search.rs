//! The search for a repair. Each candidate is judged by how far parsing then gets.

use alloc::vec;
use core::cmp::Reverse;
use core::ops::Range;

use crate::driver::tables::Step;
use crate::driver::{Consumer, Failure, Gaps, Trial};
use crate::lexer::{NO_MATCH, Scanned};

/// A repair counts if parsing then gets this many tokens past the error.
const CONVINCING: usize = 3;
/// Repairs that get this many tokens past the error are equally good.
const HORIZON: usize = 10_000;
/// How many places to resume at are tried out, before the next is taken on trust.
const MOST_TRIALS: usize = 50;

const NOTHING: Scanned = Scanned::empty(NO_MATCH, 0);

/// A change to the tokens. Its parts apply in the order of its fields.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Edit {
    /// The position of the token before which it applies.
    pub at: usize,
    /// How many tokens it passes over.
    pub skip: usize,
    /// How many steps it passes without input.
    pub abandon: usize,
    /// The token that it inserts.
    pub insert: Option<u16>,
    /// Whether another token would have done as well.
    pub is_guess: bool,
    /// The first thing that abandoning left out, if that is a token.
    pub first_missing: Option<u16>,
}

impl Edit {
    /// Does to `machine` what the edit does after skipping.
    pub fn apply(&self, machine: &mut Trial<'_>) {
        (0..self.abandon).for_each(|_| machine.abandon(NOTHING, &mut ()));
        // The search has tried it, so it cannot fail.
        let _ = self.insert.map(|token| feed_one(machine, token));
    }
}

/// Notes the first gap.
#[derive(Default)]
struct FirstGap(Option<Option<u16>>);

impl Consumer for FirstGap {}

impl Gaps for FirstGap {
    fn missing_token(&mut self, token: Scanned, _: bool) {
        self.0.get_or_insert(Some(token.token));
    }

    fn missing_rule(&mut self, _: u16, _: Scanned) {
        self.guess();
    }

    fn guess(&mut self) {
        self.0.get_or_insert(None);
    }
}

pub(super) struct Search<'a> {
    /// The number of each token; the last is the end of input.
    pub tokens: &'a [u16],
}

fn feed_one(machine: &mut Trial<'_>, token: u16) -> Result<(), Failure> {
    machine.feed(Scanned::empty(token, 0), &mut ()).map(drop)
}

impl Search<'_> {
    /// Feeds the tokens at `positions`, and gives the first that fails.
    pub fn feed(
        &self,
        machine: &mut Trial<'_>,
        mut positions: Range<usize>,
    ) -> Option<(usize, Failure)> {
        positions
            .find_map(|position| Some((position, feed_one(machine, self.tokens[position]).err()?)))
    }

    /// The position of the first token from `from` that fails, or `limit` if none before it does.
    fn reach(&self, machine: &mut Trial<'_>, from: usize, limit: usize) -> usize {
        let failure = self.feed(&mut machine.fork(), from..limit.min(self.tokens.len()));
        failure.map_or(limit, |(position, _)| position)
    }

    /// The best insertion, deletion or replacement of one token, from `earliest`, where `machine`
    /// is, to `failed`. Of equally good ones the latest wins.
    pub fn small_repair(
        &self,
        machine: &mut Trial<'_>,
        earliest: usize,
        failed: usize,
    ) -> Option<Edit> {
        let mut best: Option<(usize, Edit)> = None;
        for at in (earliest..=failed).rev() {
            let mut here = machine.fork();
            self.feed(&mut here, earliest..at);
            let (reach, edit) = self.best_at(&mut here, at, failed + HORIZON);
            if reach >= best.map_or(failed + CONVINCING, |(best, _)| best + 1) {
                best = Some((reach, edit));
            }
            if reach == failed + HORIZON {
                break;
            }
        }
        best.map(|(_, edit)| edit)
    }

    /// Of equally good edits at one place, the order is: the only token that can be inserted, a
    /// deletion, one of several insertions, a replacement.
    fn best_at(&self, machine: &mut Trial<'_>, at: usize, limit: usize) -> (usize, Edit) {
        let mut best = self.best_token(machine, Edit { at, ..Edit::default() }, limit);
        if at + 1 < self.tokens.len() {
            let deletion = Edit { at, skip: 1, ..Edit::default() };
            let reach = self.reach(machine, at + 1, limit);
            if reach > best.0 || reach == best.0 && best.1.is_guess {
                best = (reach, deletion);
            }
            if best.0 < limit {
                let replacement = self.best_token(machine, deletion, limit);
                best = if replacement.0 > best.0 { replacement } else { best };
            }
        }
        best
    }

    /// `edit` with the best token to insert. Of equally good ones, that which closes the most wins,
    /// so that a missing `;` is not taken for a missing operator.
    fn best_token(&self, machine: &mut Trial<'_>, mut edit: Edit, limit: usize) -> (usize, Edit) {
        let mut best = (0, Reverse(0));
        for token in 0..machine.tables.end {
            let mut trial = machine.fork();
            if !trial.accepts(token) || feed_one(&mut trial, token).is_err() {
                continue;
            }
            let score =
                (self.reach(&mut trial, edit.at + edit.skip, limit), Reverse(trial.height()));
            if score > best {
                (best, edit.insert, edit.is_guess) = (score, Some(token), false);
            } else {
                edit.is_guess |= score == best;
            }
        }
        (best.0, edit)
    }

    /// Skips to the first token that the stack can use, and abandons what lies above that use.
    pub fn resynchronise(&self, machine: &mut Trial<'_>, failed: usize) -> Edit {
        let tables = machine.tables;
        let mut nearest_use = vec![None; usize::from(tables.end)];
        let (mut walker, mut steps) = (machine.fork(), 0);
        while !walker.is_complete() {
            let step = walker.current_step();
            let can_use = |token| match step {
                Step::Token(own) | Step::Keep(own) => own == token,
                Step::Call(row, ..) | Step::Jump(row) | Step::Operators(row) => {
                    tables.can_begin(row, token)
                }
                _ => false,
            };
            if walker.needs_token() {
                let unused = (0..).zip(&mut nearest_use).filter(|(_, nearest)| nearest.is_none());
                unused.for_each(|(token, nearest)| *nearest = can_use(token).then_some(steps));
            }
            walker.abandon(NOTHING, &mut ());
            steps += 1;
        }

        let usable = (failed..self.tokens.len() - 1)
            .filter_map(|at| Some((at, (*nearest_use.get(usize::from(self.tokens[at]))?)?)));
        for (trials, (resume, abandon)) in usable.enumerate() {
            let (mut trial, mut gap) = (machine.fork(), FirstGap::default());
            (0..abandon).for_each(|_| trial.abandon(NOTHING, &mut gap));
            let limit = resume + if trials < MOST_TRIALS { CONVINCING } else { 1 };
            if self.reach(&mut trial, resume, limit) == limit {
                let first_missing = gap.0.flatten();
                return Edit {
                    at: failed,
                    skip: resume - failed,
                    abandon,
                    first_missing,
                    ..Edit::default()
                };
            }
            if trials > 2 * MOST_TRIALS {
                break;
            }
        }
        self.skip_the_rest(machine, failed)
    }

    /// Skips to the end of input, and abandons all that is open.
    pub fn skip_the_rest(&self, machine: &mut Trial<'_>, failed: usize) -> Edit {
        let (mut walker, mut gap, mut abandon) = (machine.fork(), FirstGap::default(), 0);
        while !walker.is_complete() {
            walker.abandon(NOTHING, &mut gap);
            abandon += 1;
        }
        let skip = self.tokens.len() - 1 - failed;
        Edit { at: failed, skip, abandon, first_missing: gap.0.flatten(), ..Edit::default() }
    }
}
