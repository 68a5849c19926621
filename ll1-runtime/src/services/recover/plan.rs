//! The first pass of recovery: finding each error, and deciding what to do about it.

use alloc::vec::Vec;

use super::MOST_ERRORS;
use super::changes::Change;
use super::edits::{Edit, Ledger};
use super::habits::Habits;
use super::layout::head_of_block;
use super::report::{Omissions, Report};
use super::run::{Checkpoints, Run};
use super::search::{Found, Obstacle, Search};
use super::skip::Skip;
use super::stretch::Stretch;
use crate::data::input::{is_break, start_of};
use crate::data::tables::MOST_LOOKAHEAD;
use crate::driver::Failure;
use crate::errors::Error;
use crate::lexer::{Scanned, TokenKind};
use crate::services::entry::{Entry, InputOf, Setup};
use crate::services::storage::Growing;

/// How many tokens before an error a mistake is looked for. One is often noticed a little late.
const LOOK_BACK: usize = 24;
/// The same before a place that the indentation points to.
const LOOK_BACK_FAR: usize = 4;
/// How many bytes of a block's first line may lack its opener.
const LONGEST_HEAD: usize = 100;
/// The work that the trials for one error may take. See [`Ledger::work`].
const BUDGET: usize = 50_000;
/// The further work, for each byte of input, that all trials from far before their errors may take.
const FAR_BUDGET: usize = 8;
/// How many bytes on each side of the first error, and of each later one, habits are learnt from.
const SURROUNDINGS: [usize; 2] = [16_000, 1_000];

/// The errors of an input in order, and the skips with which it parses. The edits are in the ledger.
pub(super) struct Plan<'a, E: Entry> {
    report: Report<'a, E::Token>,
    skips: Vec<Skip>,
    pub checkpoints: Checkpoints<'a, E::Token>,
    setup: Setup<E>,
    /// Whether the input ends at a cursor, where more is to come.
    is_open_ended: bool,
    /// The count of tokens from which the latest repair was tried.
    latest: usize,
    /// The habits, and the offset up to which they have been learnt.
    habits: Option<(Habits, usize)>,
    far_budget: usize,
}

impl<'a, E: Entry> Plan<'a, E> {
    pub fn new(
        setup: Setup<E>,
        input: &'a InputOf<E>,
        ledger: &'a Ledger,
        is_open_ended: bool,
    ) -> Self {
        let mut plan = Self {
            report: Report::new(setup.entry.tables(), input),
            skips: Vec::new(),
            checkpoints: Checkpoints::new(Run::new(setup, input, ledger)),
            setup,
            is_open_ended,
            latest: 0,
            habits: None,
            far_budget: input.as_ref().len().saturating_mul(FAR_BUDGET),
        };
        while let Some((failed, next, failure)) = plan.checkpoints.scan() {
            let base = plan.checkpoints.at(failed.taken.saturating_sub(LOOK_BACK));
            let error = plan.error(&base, &failed);
            if is_open_ended
                && (error.span().start >= ledger.first_open.get() || plan.is_last(failure))
            {
                break;
            }
            let wrong = error.span().start.max(next.start);
            match (!plan.is_last(failure)).then(|| plan.search(&base, &failed, &error)).flatten() {
                Some(found) => plan.change(error, found),
                None => plan.skip(error, failed.taken, (!plan.is_last(failure)).then_some(wrong)),
            }
        }
        plan
    }

    pub fn finish(self) -> (Vec<Skip>, Vec<Error<E::Token>>) {
        (self.skips, self.report.errors)
    }

    fn is_last(&self, failure: Failure) -> bool {
        failure != Failure::Unexpected || self.report.errors.len() + 1 >= MOST_ERRORS
    }

    /// The error of a run that has `failed`, and that was once at `base`. A choice may have looked
    /// some tokens on, so the wrong token is not always the one that it failed at.
    fn error(&self, base: &Run<'a, E::Token>, failed: &Run<'a, E::Token>) -> Error<E::Token> {
        let mut run = base.fork();
        while run.taken < failed.taken.saturating_sub(MOST_LOOKAHEAD).max(self.latest) {
            let (_, fed) = run.step();
            debug_assert!(fed.is_ok(), "a run that is repeated takes the same tokens");
        }
        // More input might make something else of an earlier lexeme, and so mend the error.
        if self.report.errors.is_empty() && run.ledger().first_open.get() < run.frontier {
            return self.setup.diagnose::<Growing>(run.input);
        }
        run.error()
    }

    /// The best change of one token: near the error, or where the indentation says.
    fn search(
        &mut self,
        base: &Run<'a, E::Token>,
        failed: &Run<'a, E::Token>,
        error: &Error<E::Token>,
    ) -> Option<Found> {
        let (start, work) = (error.span().start, &base.ledger().work);
        let stretch = Stretch::new(base.fork(), start);
        let habits = Self::learn(&mut self.habits, &self.checkpoints, base, &stretch);
        let obstacle = Obstacle {
            start,
            convincing: Obstacle::convincing_in(&stretch),
            expected: error.expected(),
            depth: failed.layout.depth,
            anomalies: failed.layout.anomalies,
            is_open_ended: self.is_open_ended,
        };
        let mut search = Search::new(obstacle, habits, work.get() + BUDGET);
        search.explore(&stretch, false);

        let before = work.get();
        search.budget = before.saturating_add(self.far_budget);
        for (first, last) in far_places(failed, error, search.best) {
            if first < stretch.lexemes[0].end
                && work.get() < search.budget
                && let Some(taken) = self.checkpoints.taken_before(first)
            {
                let base = self.checkpoints.at(taken.saturating_sub(LOOK_BACK_FAR));
                search.explore(&Stretch::new(base.fork(), last.min(start)), true);
            }
        }
        self.far_budget = self.far_budget.saturating_sub(work.get() - before);
        search.best
    }

    /// Learns from what lies around `stretch`, but not from it, since it holds a mistake.
    fn learn<'h>(
        known: &'h mut Option<(Habits, usize)>,
        checkpoints: &Checkpoints<'a, E::Token>,
        base: &Run<'a, E::Token>,
        stretch: &Stretch<'_, E::Token>,
    ) -> &'h Habits {
        let (text, tables) = (base.text(), base.machine.tables);
        let radius = SURROUNDINGS[usize::from(known.is_some())];
        let (habits, learnt) = known.get_or_insert_with(|| (Habits::new(tables, text.len()), 0));
        let (start, end) = (stretch.lexemes[0].start, stretch.lexemes[stretch.length - 1].end);
        let before = start.saturating_sub(radius).max(*learnt)..start;
        let after = (end + 1).max(*learnt)..end + radius;
        *learnt = after.end;
        for range in [before, after].into_iter().filter(|range| !range.is_empty()) {
            let run = checkpoints.before(|run| run.frontier <= range.start);
            let lexemes =
                run.lexemes().take_while(|it| it.start < range.end && it.token != tables.end);
            habits.learn(text, lexemes.filter(|it| it.start >= range.start));
        }
        habits
    }

    fn change(&mut self, error: Error<E::Token>, found: Found) {
        let run = self.checkpoints.at(found.taken);
        found
            .change
            .edits()
            .for_each(|edit| run.ledger().add(Edit { is_guess: found.is_guess, ..edit }));
        self.latest = run.taken;
        self.checkpoints.go_back_to(run);
        self.report.changed(error, &found);
    }

    /// Skips from the token after `taken` others, past the one at `wrong` or else to the end.
    fn skip(&mut self, error: Error<E::Token>, taken: usize, wrong: Option<usize>) {
        let mut run = self.checkpoints.at(taken.saturating_sub(1));
        let last_end = if run.taken < taken { run.step().0.end } else { start_of(run.input) };
        let skip = match wrong {
            Some(wrong) => Skip::to_a_use(&run, wrong, self.is_open_ended),
            None => Skip::the_rest(&run),
        };
        let (mut span, mut faults) = (last_end..last_end, Vec::<Scanned>::new());
        for count in 0..skip.tokens {
            let next = run.take();
            span = if count == 0 { next.start } else { span.start }..next.end;
            if next.is_fault() && next.start > error.span().start && faults.len() < MOST_ERRORS {
                faults.push(next);
            }
        }
        let mut omissions = Omissions::default();
        for _ in 0..skip.symbols {
            run.machine.abandon(0, &mut omissions);
            run.layout.abandoned(run.machine.height(), omissions.last_token.take());
        }
        run.taken += skip.tokens;
        self.report.skipped(error, (span, skip.tokens, run.fork().take()), omissions);
        faults.into_iter().for_each(|fault| self.report.fault(self.setup.entry.lexer(), fault));
        self.latest = run.taken;
        self.checkpoints.begin_again(run);
        self.skips.push(skip);
    }
}

/// The first and the last byte of each place where the indentation says that a bracket was lost or
/// added, if that could be the cause of `error`.
fn far_places<T: TokenKind>(
    failed: &Run<'_, T>,
    error: &Error<T>,
    near: Option<Found>,
) -> Vec<(usize, usize)> {
    let (text, program, mut places) = (failed.text(), &failed.machine.tables.bare, Vec::new());
    let near = near.filter(Found::has_no_error_after_it).map(|found| found.change);
    if error.opening().is_some() {
        let doubt = failed.layout.doubt();
        let opener = doubt.map(|it| it.opener).or(failed.layout.innermost().map(|it| it.start));
        places.extend(doubt.map(|doubt| (doubt.line, doubt.line)));
        places.extend(opener.map(|opener| (opener, opener)));
    }
    let is_at_bracket = error.found().is_some_and(|found| program.is_bracket(found.index()));
    let touches_bracket = |change: Change| {
        let tokens =
            change.edits().flat_map(|edit| [edit.inserted, edit.skipped.map(|it| it.token)]);
        tokens.flatten().any(|token| program.is_bracket(token))
    };
    if near.is_none_or(touches_bracket) {
        let wrong = is_at_bracket.then(|| error.span().start);
        for stray in failed.layout.stray.into_iter().chain(wrong) {
            let rest_of_line = |at: usize| {
                text[at..].iter().take(LONGEST_HEAD).take_while(|byte| !is_break(**byte)).count()
            };
            places.extend(head_of_block(text, stray).map(|head| (head, head + rest_of_line(head))));
            places.push((stray, stray));
        }
    }
    places
}
