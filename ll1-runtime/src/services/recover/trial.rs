//! Trying one change: whether parsing then gets past the error, how far, and in what manner.

use alloc::vec::Vec;

use super::changes::{Candidate, Change};
use super::layout::Layout;
use super::run::Run;
use super::stretch::Stretch;
use crate::errors::Bracket;
use crate::lexer::TokenKind;

/// A change counts if this many tokens, from the wrong one on, are then matched.
const CONVINCING: usize = 3;
/// Changes after which this many are matched are equally good.
const HORIZON: usize = 200;

// What the odds of a change are multiplied by.
/// For each line whose indentation disagrees with its brackets.
const ANOMALY: f32 = 0.003;
/// If it makes up an opening bracket, and again if that is still open at the horizon.
const INVENTED: f32 = 0.5;
/// If it only gets on since what follows is taken as anything at all.
const SWALLOWING: f32 = 1e-3;

/// So many different tokens in a row that leave the parser as it was have been swallowed.
const SWALLOWED: usize = 3;
/// How many anomalies more or fewer count. Badly indented text has them whatever is changed.
const MOST_ANOMALIES: usize = 2;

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
    pub odds: f32,
    /// Where the next error starts, if one comes before the horizon.
    pub reach: usize,
    /// The stack just after its token: its fingerprint, and its height if that has fallen.
    pub stack: (u64, usize),
}

impl Found {
    pub fn has_no_error_after_it(&self) -> bool {
        self.reach == usize::MAX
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

/// Tries changes against one error.
pub(super) struct Judge {
    /// Where the wrong token starts, and the one at which a change is [`CONVINCING`].
    wrong: usize,
    convincing: usize,
    /// The brackets that are open at the error, and the anomalies up to it.
    depth: usize,
    anomalies: usize,
    /// The work at which trials stop.
    pub budget: usize,
    /// Most trials are alike a few tokens on, so only the first of them goes further.
    fates: Vec<(Meeting, Fate)>,
}

impl Judge {
    /// `stretch` leads up to the error, at the byte offset `wrong`.
    pub fn new<T: TokenKind>(stretch: &Stretch<'_, T>, wrong: usize, budget: usize) -> Self {
        let convincing = stretch.lexemes.get(stretch.length - 1 + CONVINCING);
        let convincing = convincing.map_or(usize::MAX, |lexeme| lexeme.start);
        let Layout { depth, anomalies, .. } = stretch.last().layout;
        Self { wrong, convincing, depth, anomalies, budget, fates: Vec::new() }
    }

    /// By how much a trial from `state` can raise a change's odds, if it spares the anomalies
    /// between there and the error.
    pub fn most_gain<T: TokenKind>(&self, state: &Run<'_, T>) -> f32 {
        1.0 / power(ANOMALY, self.anomalies - self.fewest_anomalies(state))
    }

    fn fewest_anomalies<T: TokenKind>(&self, state: &Run<'_, T>) -> usize {
        state.layout.anomalies.clamp(self.anomalies.saturating_sub(MOST_ANOMALIES), self.anomalies)
    }

    /// Tries `candidate`, unless it would touch an edit that has been made or the cursor's token.
    pub fn attempt<T: TokenKind>(
        &mut self,
        stretch: &Stretch<'_, T>,
        candidate: &Candidate,
    ) -> Option<Found> {
        let (change, state) = (candidate.change, stretch.state_for(candidate.change.start())?);
        let (ledger, last) = (state.ledger(), change.edits().last()?);
        let end = last.skipped.map_or(last.at, |skipped| skipped.end);
        if ledger.edit_from(change.start()).is_some_and(|edit| edit.at < end || edit.at == last.at)
            || ledger.is_open_ended && end > ledger.first_open.get()
        {
            return None;
        }
        change.edits().for_each(|edit| ledger.add(edit));
        let mut run = Run { asked: None, ..state.clone() };
        run.source.lexer.supply.refresh();
        let found = self.trial(run, stretch, candidate);
        change.edits().for_each(|edit| ledger.remove(edit));
        found
    }

    /// Runs the changed input to the end of `stretch`, and then on to its fate.
    fn trial<T: TokenKind>(
        &mut self,
        mut run: Run<'_, T>,
        stretch: &Stretch<'_, T>,
        &Candidate { change, odds, position }: &Candidate,
    ) -> Option<Found> {
        let (is_earlier, taken) =
            (stretch.shift.is_some() || position + 1 < stretch.length, run.taken);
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
            if next.start >= meeting
                && stretch.shift.is_some_and(|it| it != depth.cmp(&stretch.last().layout.depth))
            {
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
    fn fate<T: TokenKind>(&mut self, run: &mut Run<'_, T>, start: usize) -> Fate {
        let meeting = (run.machine.fingerprint(), start, run.layout.summary());
        if let Some(&(_, fate)) = self.fates.iter().find(|(known, _)| *known == meeting) {
            return fate;
        }
        let (earlier, mut least_depth, mut passed) = (run.layout.anomalies, run.layout.depth, 0);
        let mut before_error = earlier;
        let reach = loop {
            let (next, fed) = run.step();
            match next.start < self.wrong {
                true => before_error = run.layout.anomalies,
                false => passed += 1,
            }
            least_depth = least_depth.min(run.layout.depth);
            if fed.is_err() {
                break self.reach_of_failure(run, next.start);
            } else if passed == HORIZON || next.token == run.machine.tables.end {
                break Some(usize::MAX);
            } else if run.ledger().work.get() > self.budget {
                break Some(next.start).filter(|&start| start >= self.convincing);
            }
        };
        let anomalies = run.layout.anomalies.min(before_error + MOST_ANOMALIES) - earlier;
        self.fates.push((meeting, Fate { reach, anomalies, least_depth }));
        Fate { reach, anomalies, least_depth }
    }

    /// How far `run` has got, which has failed at the token at `start`, if that is far enough.
    fn reach_of_failure<T: TokenKind>(&self, run: &Run<'_, T>, start: usize) -> Option<usize> {
        let is_at_cursor = run.frontier > run.ledger().first_open.get() && start > self.wrong;
        if run.ledger().is_open_ended && is_at_cursor {
            // A word that is half typed may yet become a keyword.
            let is_open = run.text()[start..].iter().all(u8::is_ascii_alphanumeric);
            return Some(if is_open { usize::MAX } else { start });
        }
        // Several brackets that are left open all show at the end of the input.
        let has_mended_one = self.wrong == run.text().len()
            && start == self.wrong
            && run.layout.depth < self.depth
            && run.layout.anomalies < self.anomalies;
        (start >= self.convincing || has_mended_one).then_some(start)
    }
}

pub(super) fn power(base: f32, exponent: usize) -> f32 {
    (0..exponent).fold(1.0, |product, _| product * base)
}
