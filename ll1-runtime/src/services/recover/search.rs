//! The search for the change that undoes a mistake: likeliest first, each tried on the input that
//! follows, until none that is left could win.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use super::changes::{Candidate, Change, Proposer};
use super::habits::Habits;
use super::run::Run;
use super::stretch::Stretch;
use crate::errors::Bracket;
use crate::lexer::{TokenKind, Tokens};

/// A change counts if this many tokens, from the wrong one on, are then matched.
const CONVINCING: usize = 3;
/// Changes after which this many are matched are equally good.
const HORIZON: usize = 400;
/// A change that gets further than another wins, unless the other's odds are this much better.
const FURTHER: f32 = 1e5;

// What the odds of a change are multiplied by.
/// For each token between it and the error.
const EARLIER: f32 = 0.85;
/// For each line whose indentation disagrees with its brackets.
const ANOMALY: f32 = 0.03;
/// If it makes up an opening bracket, and again if that is still open at the horizon.
const INVENTED: f32 = 0.5;
/// If it only gets on since what follows is taken as anything at all.
const SWALLOWING: f32 = 1e-3;

/// So many different tokens in a row that leave the parser as it was have been swallowed.
const SWALLOWED: usize = 3;
/// How many anomalies more or fewer count. Badly indented text has them whatever is changed.
const MOST_ANOMALIES: usize = 2;
/// How many tokens, up to the wrong one, are tried first and may be taken for any other token.
const SUSPECTS: usize = 3;
/// If a change to those has such odds and leads to no error, earlier tokens are left alone.
const CONFIDENT: f32 = 2.0;

/// The error that a change has to get past.
pub(super) struct Obstacle<T: TokenKind> {
    /// Where the wrong token starts, and the one at which a change is [`CONVINCING`].
    pub start: usize,
    pub convincing: usize,
    pub expected: Tokens<T>,
    /// The brackets that are open at it, and the anomalies up to it.
    pub depth: usize,
    pub anomalies: usize,
    /// Whether the input ends at a cursor, so that more of it is to come.
    pub is_open_ended: bool,
}

impl<T: TokenKind> Obstacle<T> {
    pub fn convincing_in(stretch: &Stretch<'_, T>) -> usize {
        stretch.lexemes.get(stretch.length - 1 + CONVINCING).map_or(usize::MAX, |it| it.start)
    }
}

/// A change that has been tried.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub change: Change,
    /// Whether a token lies between it and the error.
    pub is_earlier: bool,
    /// Whether another token would have done as well.
    pub is_guess: bool,
    /// The bracket that it closes.
    pub closes: Option<Bracket>,
    /// The count of tokens from which it was tried.
    pub taken: usize,
    odds: f32,
    /// Where the next error starts, if one comes before the horizon.
    reach: usize,
    /// The stack just after its token: its fingerprint, and its height if that has fallen.
    stack: (u64, usize),
}

impl Found {
    pub fn has_no_error_after_it(&self) -> bool {
        self.reach == usize::MAX
    }

    fn beats(&self, other: &Self) -> bool {
        match self.reach.cmp(&other.reach) {
            Ordering::Greater => self.odds * FURTHER > other.odds,
            Ordering::Equal => self.odds > other.odds,
            Ordering::Less => self.odds > other.odds * FURTHER,
        }
    }
}

/// What becomes of a trial after its stretch.
#[derive(Clone, Copy)]
struct Fate {
    /// Nothing if it does not get past the error.
    reach: Option<usize>,
    /// All that it has before the error, and a few after that.
    anomalies: usize,
    least_depth: usize,
}

/// What the rest of a trial depends on: its stack, its place and its brackets.
type Meeting = (u64, usize, (usize, Option<(usize, bool)>));

pub(super) struct Search<'a, T: TokenKind> {
    pub obstacle: Obstacle<T>,
    pub habits: &'a Habits,
    /// The work at which trials stop.
    pub budget: usize,
    pub best: Option<Found>,
    /// Most trials are alike a few tokens on, so only the first of them goes further.
    fates: Vec<(Meeting, Fate)>,
}

impl<'a, T: TokenKind> Search<'a, T> {
    pub fn new(obstacle: Obstacle<T>, habits: &'a Habits, budget: usize) -> Self {
        Self { obstacle, habits, budget, best: None, fates: Vec::new() }
    }

    /// Tries the changes to `stretch`. If it `is_far` from the error, only those to its brackets can
    /// help, and otherwise it ends at the wrong token.
    pub fn explore(&mut self, stretch: &Stretch<'_, T>, is_far: bool) {
        let earlier = if is_far { 0 } else { stretch.length.saturating_sub(SUSPECTS) };
        for positions in [earlier..stretch.length, 0..earlier] {
            let candidates = self.candidates(stretch, positions, is_far);
            self.try_in_turn(stretch, &candidates, is_far);
            if self.is_confident() {
                break;
            }
        }
    }

    /// Whether the best change could hardly be beaten.
    fn is_confident(&self) -> bool {
        self.best.is_some_and(|best| best.has_no_error_after_it() && best.odds >= CONFIDENT)
    }

    fn try_in_turn(&mut self, stretch: &Stretch<'_, T>, candidates: &[Candidate], is_far: bool) {
        let (ledger, mut winner) = (stretch.last().ledger(), None);
        for candidate in candidates {
            let is_hopeless = |best: Found| {
                candidate.odds * if best.has_no_error_after_it() { 1.0 } else { FURTHER }
                    <= best.odds
            };
            if self.best.is_some_and(is_hopeless) || ledger.work.get() > self.budget {
                break;
            }
            let found = self.attempt(stretch, candidate, is_far);
            if let Some(found) = found.filter(|it| self.best.is_none_or(|best| it.beats(&best))) {
                (self.best, winner) = (Some(found), Some((found, candidate.position)));
            }
        }
        if let Some((found, position)) = winner {
            let rivals = candidates.iter().filter(|rival| rival.position == position);
            self.best = Some(self.against_rivals(stretch, found, rivals, is_far));
        }
    }

    /// The changes at some `positions` of `stretch`, likeliest first. Their odds are an upper bound.
    fn candidates(
        &self,
        stretch: &Stretch<'_, T>,
        positions: Range<usize>,
        is_far: bool,
    ) -> Vec<Candidate> {
        let (mut proposer, last) = (Proposer::new(stretch, self.habits), stretch.length - 1);
        for position in positions.rev() {
            let nearness = if is_far { 1.0 } else { power(EARLIER, last - position) };
            let is_wrong = position == last && !is_far;
            let mut fitting = stretch.fitting(position, self.habits);
            if is_wrong && !T::HAS_FILTER {
                fitting = self.obstacle.expected.clone();
            }
            if is_far {
                fitting = fitting.retain(|token| stretch.tables().bare.is_bracket(token));
            }
            let known = proposer.candidates.len();
            proposer.propose(position, fitting, last - position < SUSPECTS);
            proposer.candidates[known..]
                .iter_mut()
                .for_each(|candidate| candidate.odds *= nearness);
        }
        let mut candidates = proposer.candidates;
        candidates.retain_mut(|candidate| {
            let Some(state) = stretch.state_for(candidate.change.start()) else { return false };
            candidate.odds /=
                power(ANOMALY, self.obstacle.anomalies - self.fewest_anomalies(state));
            true
        });
        candidates.sort_by(|left, right| right.odds.total_cmp(&left.odds));
        stretch.last().ledger().spend(candidates.len());
        candidates
    }

    /// How few anomalies a trial from `state` can count as having.
    fn fewest_anomalies(&self, state: &Run<'_, T>) -> usize {
        let all = self.obstacle.anomalies;
        state.layout.anomalies.clamp(all.saturating_sub(MOST_ANOMALIES), all)
    }

    /// Notes whether another token does as well as that of `found`. If a name leads to just the
    /// state that its keyword does, the keyword only stands for a name, and so that is missing.
    fn against_rivals<'c>(
        &mut self,
        stretch: &Stretch<'_, T>,
        mut found: Found,
        rivals: impl Iterator<Item = &'c Candidate>,
        is_far: bool,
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
            if found.is_guess && !is_name {
                continue;
            }
            // To close more than the others do is a reason. Only to open less is none.
            match self.attempt(stretch, rival, is_far).filter(|it| it.reach >= found.reach) {
                Some(named) if is_name && named.stack.0 == found.stack.0 => {
                    return Found { is_guess: true, odds: found.odds, ..named };
                }
                Some(equal) => found.is_guess |= equal.stack.1 <= found.stack.1,
                None => {}
            }
        }
        found
    }

    /// Tries `candidate`, unless it would touch an edit that has been made or the cursor's token.
    fn attempt(
        &mut self,
        stretch: &Stretch<'_, T>,
        candidate: &Candidate,
        is_far: bool,
    ) -> Option<Found> {
        let (change, state) = (candidate.change, stretch.state_for(candidate.change.start())?);
        let (ledger, last) = (state.ledger(), change.edits().last()?);
        let end = last.skipped.map_or(last.at, |skipped| skipped.end);
        if ledger.edit_from(change.start()).is_some_and(|edit| edit.at < end || edit.at == last.at)
            || self.obstacle.is_open_ended && end > ledger.first_open.get()
        {
            return None;
        }
        change.edits().for_each(|edit| ledger.add(edit));
        let mut run = Run { asked: None, ..state.clone() };
        run.source.lexer.supply.refresh();
        let found = self.trial(run, stretch, candidate, is_far);
        change.edits().for_each(|edit| ledger.remove(edit));
        found
    }

    /// Runs the changed input to the end of `stretch`, and then on to its fate.
    fn trial(
        &mut self,
        mut run: Run<'_, T>,
        stretch: &Stretch<'_, T>,
        &Candidate { change, odds, position }: &Candidate,
        is_far: bool,
    ) -> Option<Found> {
        let (is_earlier, taken) = (is_far || position + 1 < stretch.length, run.taken);
        let mut found = Found {
            change,
            is_earlier,
            is_guess: false,
            closes: None,
            taken,
            odds,
            reach: 0,
            stack: (0, 0),
        };
        let (fewest, meeting) = (self.fewest_anomalies(&run), stretch.lexemes.last()?.start);
        let (mut invented, mut swallowed, mut last_token) = (None, 0, None);
        let fate = loop {
            let (before, depth, innermost) =
                (run.machine.state(), run.layout.depth, run.layout.innermost());
            let (next, fed) = run.step();
            let Ok(token) = fed else {
                let reach = self.reach_of_failure(&run, next.start);
                break Fate { reach, anomalies: 0, least_depth: run.layout.depth };
            };
            if next.is_made_up() && next.start == change.start() && change.chosen().is_some() {
                // A soft keyword is only worth making up where it is a keyword.
                if token != next.token {
                    return None;
                }
                found.stack = (run.machine.fingerprint(), run.machine.height().min(before.1));
                found.closes = innermost.filter(|_| run.layout.depth < depth);
                let is_invented =
                    run.layout.depth > depth && !matches!(change, Change::Respell(..));
                invented = is_invented.then_some(run.layout.depth);
                found.odds *= if is_invented { INVENTED } else { 1.0 };
            }
            invented = invented.filter(|&depth| depth <= run.layout.depth);
            let is_idle = run.machine.state() == before && next.start >= change.start();
            swallowed += usize::from(is_idle && last_token != Some(token));
            last_token = Some(token);
            if token == run.machine.tables.end {
                break Fate { reach: Some(usize::MAX), anomalies: 0, least_depth: 0 };
            }
            if is_far && next.start >= meeting && depth == stretch.last().layout.depth {
                return None;
            }
            if next.start >= meeting && next.start < next.end {
                break self.fate(&mut run.clone(), next.start);
            }
        };
        found.reach = fate.reach?;
        let anomalies = (run.layout.anomalies + fate.anomalies).saturating_sub(fewest);
        found.odds *= power(ANOMALY, anomalies.min(3 * MOST_ANOMALIES));
        let is_left_open = invented.is_some_and(|depth| depth <= fate.least_depth);
        if swallowed >= SWALLOWED || is_left_open && !found.has_no_error_after_it() {
            (found.odds, found.reach) = (found.odds * SWALLOWING, 0);
        } else if is_left_open {
            found.odds *= INVENTED;
        }
        Some(found)
    }

    /// What becomes of `run`, which has just matched the token at `start`.
    fn fate(&mut self, run: &mut Run<'_, T>, start: usize) -> Fate {
        let meeting = (run.machine.fingerprint(), start, run.layout.summary());
        if let Some(&(_, fate)) = self.fates.iter().find(|(known, _)| *known == meeting) {
            return fate;
        }
        let (earlier, mut least_depth, mut passed) = (run.layout.anomalies, run.layout.depth, 0);
        let mut before_error = earlier;
        let reach = loop {
            let (next, fed) = run.step();
            match next.start < self.obstacle.start {
                true => before_error = run.layout.anomalies,
                false => passed += 1,
            }
            least_depth = least_depth.min(run.layout.depth);
            if fed.is_err() {
                break self.reach_of_failure(run, next.start);
            } else if passed == HORIZON || next.token == run.machine.tables.end {
                break Some(usize::MAX);
            } else if run.ledger().work.get() > self.budget {
                break Some(next.start).filter(|&start| start >= self.obstacle.convincing);
            }
        };
        let anomalies = run.layout.anomalies.min(before_error + MOST_ANOMALIES) - earlier;
        self.fates.push((meeting, Fate { reach, anomalies, least_depth }));
        Fate { reach, anomalies, least_depth }
    }

    /// How far `run` has got, which has failed at the token at `start`, if that is far enough.
    fn reach_of_failure(&self, run: &Run<'_, T>, start: usize) -> Option<usize> {
        let obstacle = &self.obstacle;
        let is_at_cursor = run.frontier > run.ledger().first_open.get() && start > obstacle.start;
        if obstacle.is_open_ended && is_at_cursor {
            return Some(if start == run.text().len() { usize::MAX } else { start });
        }
        // Several brackets that are left open all show at the end of the input.
        let has_mended_one = obstacle.start == run.text().len()
            && start == obstacle.start
            && run.layout.depth < obstacle.depth
            && run.layout.anomalies < obstacle.anomalies;
        (start >= obstacle.convincing || has_mended_one).then_some(start)
    }
}

fn power(base: f32, exponent: usize) -> f32 {
    (0..exponent).fold(1.0, |product, _| product * base)
}
