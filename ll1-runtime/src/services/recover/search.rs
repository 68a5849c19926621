//! The search for a repair. Each candidate is judged by how far parsing then gets.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::lexed::Lexed;
use crate::data::tables::Step;
use crate::driver::{Failure, Gaps, Trial};
use crate::lexer::{Scanned, TokenKind};

/// A repair counts if parsing then gets this many tokens past the error.
const CONVINCING: usize = 3;
/// Repairs that get this many tokens past the error are equally good.
const HORIZON: usize = 10_000;
/// How many places to resume at are tried out, before the next is taken on trust.
const MOST_TRIALS: usize = 50;

/// A change to the tokens. Its parts apply in the order of its fields.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Edit {
    /// The position of the token before which it applies.
    pub at: usize,
    /// How many tokens it passes over.
    pub skip: usize,
    /// How many symbols of the stack it passes without input.
    pub abandon: usize,
    /// The token that it inserts.
    pub insert: Option<u16>,
    /// Whether another token would have done as well.
    pub is_guess: bool,
}

impl Edit {
    /// The positions of the tokens that it passes over.
    pub fn skipped(&self) -> Range<usize> {
        self.at..self.at + self.skip
    }
}

/// A token that can be inserted, and what comes of that.
#[derive(Clone, Copy)]
struct Insertion {
    token: u16,
    reach: usize,
    /// The height of the stack after it.
    height: usize,
}

pub(super) struct Search<'a, T: TokenKind> {
    pub lexed: &'a Lexed<'a, T>,
    pub tokens: &'a [Scanned],
}

impl<T: TokenKind> Search<'_, T> {
    /// Feeds `next`, as if the tokens from `resume` came after it.
    fn feed_one(
        &self,
        machine: &mut Trial<'_>,
        next: Scanned,
        resume: usize,
    ) -> Result<(), Failure> {
        machine.feed_slowly(next, &mut self.lexed.upcoming(resume), &mut ()).map(drop)
    }

    /// Does to `machine` what `edit` does after skipping.
    pub fn apply(&self, edit: &Edit, machine: &mut Trial<'_>, gaps: &mut impl Gaps) {
        (0..edit.abandon).for_each(|_| machine.abandon(0, gaps));
        let feed = |token| self.feed_one(machine, Scanned::empty(token, 0), edit.skipped().end);
        let fed = edit.insert.map_or(Ok(()), feed);
        debug_assert!(fed.is_ok(), "the search has tried it");
    }

    /// Feeds the tokens at `positions`, and gives the first that fails.
    pub fn feed(
        &self,
        machine: &mut Trial<'_>,
        mut positions: Range<usize>,
    ) -> Option<(usize, Failure)> {
        positions.find_map(|position| {
            Some((position, self.feed_one(machine, self.tokens[position], position + 1).err()?))
        })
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
    fn best_token(&self, machine: &mut Trial<'_>, edit: Edit, limit: usize) -> (usize, Edit) {
        let insertions: Vec<Insertion> = (0..machine.tables.end)
            .filter_map(|token| {
                let mut trial = machine.fork();
                self.feed_one(&mut trial, Scanned::empty(token, 0), edit.skipped().end).ok()?;
                let reach = self.reach(&mut trial, edit.skipped().end, limit);
                Some(Insertion { token, reach, height: trial.height() })
            })
            .collect();
        let Some(best) = insertions.iter().min_by_key(|it| (Reverse(it.reach), it.height)) else {
            return (0, edit);
        };
        // To close more than the others do is a reason. Only to open less is none.
        let merit = |it: &Insertion| (it.reach, it.height.min(machine.height()));
        let is_guess = insertions.iter().filter(|other| merit(other) == merit(best)).count() > 1;
        (best.reach, Edit { insert: Some(best.token), is_guess, ..edit })
    }

    /// Skips to the first token that the stack can use, and abandons what lies above that use.
    pub fn resynchronise(&self, machine: &mut Trial<'_>, failed: usize) -> Edit {
        let nearest_uses = nearest_uses(machine.fork());
        let edits = (failed..self.tokens.len() - 1).filter_map(|resume| {
            let abandon = (*nearest_uses.get(usize::from(self.tokens[resume].token))?)?;
            Some(Edit { at: failed, skip: resume - failed, abandon, ..Edit::default() })
        });
        for (trials, edit) in edits.take(2 * MOST_TRIALS).enumerate() {
            let (mut trial, resume) = (machine.fork(), edit.skipped().end);
            self.apply(&edit, &mut trial, &mut ());
            let limit = resume + if trials < MOST_TRIALS { CONVINCING } else { 1 };
            if self.reach(&mut trial, resume, limit) == limit {
                return edit;
            }
        }
        self.skip_the_rest(machine, failed)
    }

    /// Skips to the end of input, and abandons all that is open.
    pub fn skip_the_rest(&self, machine: &mut Trial<'_>, failed: usize) -> Edit {
        let (skip, abandon) = (self.tokens.len() - 1 - failed, machine.fork().unwind().count());
        Edit { at: failed, skip, abandon, ..Edit::default() }
    }
}

/// For each token, how many symbols lie above the first one that can begin with it.
fn nearest_uses(machine: Trial<'_>) -> Vec<Option<usize>> {
    let tables = machine.tables;
    let mut nearest_uses = vec![None; usize::from(tables.end)];
    for (above, symbol) in machine.unwind().enumerate() {
        let can_use = |token| match symbol {
            Step::Token(own) => own == token,
            _ => symbol.row().is_some_and(|row| tables.can_begin(row, token)),
        };
        for (token, nearest) in (0..).zip(&mut nearest_uses) {
            *nearest = nearest.or_else(|| can_use(token).then_some(above));
        }
    }
    nearest_uses
}
