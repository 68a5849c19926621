//! The search for the change that undoes a mistake: likeliest first, each tried on the input that
//! follows, until none that is left could win.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use super::changes::{Candidate, Change, Proposer};
use super::habits::Habits;
use super::stretch::Stretch;
use super::trial::{Found, Judge, power};
use crate::lexer::{TokenKind, Tokens};

/// A change that gets further than another wins, unless the other's odds are this much better.
const FURTHER: f32 = 1e5;
/// What the odds of a change are multiplied by for each token between it and the error.
const EARLIER: f32 = 0.85;
/// How many tokens, up to the wrong one, are tried first and may be taken for any other token.
const SUSPECTS: usize = 3;
/// If a change to those has such odds and leads to no error, earlier tokens are left alone.
const CONFIDENT: f32 = 2.0;

pub(super) struct Search<'a, T: TokenKind> {
    pub judge: Judge,
    pub habits: &'a Habits,
    /// What could have come in place of the wrong token.
    pub expected: Tokens<T>,
    pub best: Option<Found>,
}

impl<T: TokenKind> Search<'_, T> {
    /// Tries the changes to `stretch`.
    pub fn explore(&mut self, stretch: &Stretch<'_, T>) {
        let earlier =
            if stretch.shift.is_some() { 0 } else { stretch.length.saturating_sub(SUSPECTS) };
        let confident = CONFIDENT * self.judge.most_gain(stretch.first());
        for positions in [earlier..stretch.length, 0..earlier] {
            self.try_in_turn(stretch, &self.candidates(stretch, positions));
            if self.best.is_some_and(|best| best.has_no_error_after_it() && best.odds >= confident)
            {
                break;
            }
        }
    }

    /// The changes at some `positions` of `stretch`, likeliest first. A trial can lower the odds.
    fn candidates(&self, stretch: &Stretch<'_, T>, positions: Range<usize>) -> Vec<Candidate> {
        let (mut proposer, is_far) = (Proposer::new(stretch, self.habits), stretch.shift.is_some());
        let (program, last) = (&stretch.tables().bare, stretch.length - 1);
        for position in positions.rev() {
            let fitting = match position == last && !is_far && !T::HAS_FILTER {
                true => self.expected.clone(),
                false => stretch.fitting(position, self.habits),
            };
            let fitting =
                if is_far { fitting.retain(|token| program.is_bracket(token)) } else { fitting };
            proposer.propose(position, fitting, last - position < SUSPECTS);
        }
        let mut candidates = proposer.candidates;
        candidates.retain_mut(|candidate| {
            let Some(state) = stretch.state_for(candidate.change.start()) else { return false };
            let distance = if is_far { 0 } else { last - candidate.position };
            candidate.odds *= self.judge.most_gain(state) * power(EARLIER, distance);
            true
        });
        candidates.sort_by(|left, right| right.odds.total_cmp(&left.odds));
        candidates
    }

    fn try_in_turn(&mut self, stretch: &Stretch<'_, T>, candidates: &[Candidate]) {
        let (ledger, mut winner) = (stretch.last().ledger(), None);
        for candidate in candidates {
            let is_hopeless = |best: Found| {
                candidate.odds * if best.has_no_error_after_it() { 1.0 } else { FURTHER }
                    <= best.odds
            };
            if self.best.is_some_and(is_hopeless) || ledger.work.get() > self.judge.budget {
                break;
            }
            let found = self.judge.attempt(stretch, candidate);
            if let Some(found) = found.filter(|it| self.best.is_none_or(|best| beats(it, &best))) {
                (self.best, winner) = (Some(found), Some((found, candidate.position)));
            }
        }
        if let Some((found, position)) = winner {
            let rivals = candidates.iter().filter(|rival| rival.position == position);
            self.best = Some(self.against_rivals(stretch, found, rivals));
        }
    }

    /// Notes whether another token does as well as that of `found`. If a name leads to just the
    /// state that its keyword does, the keyword only stands for a name, and so that is missing.
    fn against_rivals<'c>(
        &mut self,
        stretch: &Stretch<'_, T>,
        mut found: Found,
        rivals: impl Iterator<Item = &'c Candidate>,
    ) -> Found {
        let kind = core::mem::discriminant(&found.change);
        let (Change::Insert(token, _) | Change::Replace(_, token)) = found.change else {
            return found;
        };
        for rival in rivals.filter(|rival| core::mem::discriminant(&rival.change) == kind) {
            let Some(other) = rival.change.chosen().filter(|&other| other != token) else {
                continue;
            };
            let is_name = stretch.is_form_of(token, other);
            if found.is_guess && !is_name || stretch.last().ledger().work.get() > self.judge.budget
            {
                continue;
            }
            // To close more than the others do is a reason. Only to open less is none.
            match self.judge.attempt(stretch, rival).filter(|it| it.reach >= found.reach) {
                Some(named) if is_name && named.stack.0 == found.stack.0 => {
                    return Found { is_guess: true, odds: found.odds, ..named };
                }
                Some(equal) => found.is_guess |= equal.stack.1 <= found.stack.1,
                None => {}
            }
        }
        found
    }
}

fn beats(found: &Found, other: &Found) -> bool {
    match found.reach.cmp(&other.reach) {
        Ordering::Greater => found.odds * FURTHER > other.odds,
        Ordering::Equal => found.odds > other.odds,
        Ordering::Less => found.odds > other.odds * FURTHER,
    }
}
