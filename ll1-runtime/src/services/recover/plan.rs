//! The first pass of recovery: finding each error, and deciding what to do about it.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::MOST_ERRORS;
use super::edits::{Edit, Ledger};
use super::habits::Habits;
use super::layout::head_of_block;
use super::report::{Omissions, Report};
use super::run::{Checkpoints, Run};
use super::search::Search;
use super::skip::Skip;
use super::stretch::Stretch;
use super::trial::{Found, Judge};
use crate::data::input::{is_break, start_of};
use crate::data::tables::MOST_LOOKAHEAD;
use crate::driver::Failure;
use crate::errors::{Bracket, Error};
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
const FAR_BUDGET: usize = 4;
/// How many bytes on each side of the first error, and of each later one, habits are learnt from.
const SURROUNDINGS: [usize; 2] = [16_000, 500];

/// The errors of an input in order, and the skips that it needs. The edits are in the ledger.
pub(super) struct Plan<'a, E: Entry> {
    report: Report<'a, E::Token>,
    skips: Vec<Skip>,
    pub checkpoints: Checkpoints<'a, E::Token>,
    setup: Setup<E>,
    /// The count of tokens from which the latest repair was tried.
    latest: usize,
    /// The habits, and the offset up to which they have been learnt.
    habits: Option<(Habits, usize)>,
    far_budget: usize,
}

impl<'a, E: Entry> Plan<'a, E> {
    pub fn new(setup: Setup<E>, input: &'a InputOf<E>, ledger: &'a Ledger) -> Self {
        let mut plan = Self {
            report: Report::new(setup.entry.tables(), input),
            skips: Vec::new(),
            checkpoints: Checkpoints::new(Run::new(setup, input, ledger)),
            setup,
            latest: 0,
            habits: None,
            far_budget: input.as_ref().len().saturating_mul(FAR_BUDGET),
        };
        while let Some((failed, next, failure)) = plan.checkpoints.scan() {
            let base = plan.checkpoints.at(failed.taken.saturating_sub(LOOK_BACK));
            let error = plan.error(&base, &failed);
            if ledger.is_open_ended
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
        let stretch = Stretch::new(base.fork(), start, None);
        let habits = Self::learn(&mut self.habits, &self.checkpoints, base, &stretch);
        let judge = Judge::new(&stretch, start, work.get() + BUDGET);
        let mut search = Search { judge, habits, expected: error.expected(), best: None };
        search.explore(&stretch);

        let before = work.get();
        search.judge.budget = before.saturating_add(self.far_budget);
        for (first, last, shift) in far_places(failed, error, search.best) {
            if first < stretch.lexemes[0].end
                && work.get() < search.judge.budget
                && let Some(taken) = self.checkpoints.taken_before(first)
            {
                let base = self.checkpoints.at(taken.saturating_sub(LOOK_BACK_FAR));
                search.explore(&Stretch::new(base.fork(), last.min(start), Some(shift)));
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
        let (start, end) =
            (stretch.lexemes[0].start, stretch.lexemes[stretch.lexemes.len() - 1].start);
        let before = start.saturating_sub(radius).max(*learnt)..start;
        let after = end.max(*learnt)..end + radius;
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
        for edit in found.change.edits() {
            run.ledger().add(Edit { is_guess: found.is_guess, ..edit });
        }
        self.latest = run.taken;
        self.checkpoints.go_back_to(run);
        self.report.changed(error, &found);
    }

    /// Skips from the token after `taken` others, past the one at `wrong` or else to the end.
    fn skip(&mut self, error: Error<E::Token>, taken: usize, wrong: Option<usize>) {
        let mut run = self.checkpoints.at(taken.saturating_sub(1));
        let last_end = if run.taken < taken { run.step().0.end } else { start_of(run.input) };
        let skip = match wrong {
            Some(wrong) => Skip::to_a_use(&run, wrong),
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

/// Each place where the indentation says that a bracket was lost or added, if that could be the
/// cause of `error`: its first and last byte, and how a change must shift the count of brackets.
fn far_places<T: TokenKind>(
    failed: &Run<'_, T>,
    error: &Error<T>,
    near: Option<Found>,
) -> Vec<(usize, usize, Ordering)> {
    let (text, program, mut places) = (failed.text(), &failed.machine.tables.bare, Vec::new());
    if error.opening().is_some() {
        let doubt = failed.layout.doubt();
        places.extend(doubt.map(|doubt| (doubt.line, doubt.line, Ordering::Less)));
        if let Some(Bracket { start, length, .. }) =
            doubt.map(|it| it.opener).or(failed.layout.innermost())
        {
            let (before, (opener, after)) = (&text[..start], text[start..].split_at(length.into()));
            if before.trim_ascii_end().ends_with(opener)
                || after.trim_ascii_start().starts_with(opener)
            {
                places.push((start, start + opener.len(), Ordering::Less));
            }
        }
    }
    let touches_bracket = |found: Found| {
        let tokens = |edit: Edit| [edit.inserted, edit.skipped.map(|it| it.token)];
        found.change.edits().flat_map(tokens).flatten().any(|token| program.is_bracket(token))
    };
    if near.filter(Found::has_no_error_after_it).is_none_or(touches_bracket) {
        let wrong = error.found().filter(|found| program.is_closer(found.index()));
        for stray in failed.layout.stray.into_iter().chain(wrong.map(|_| error.span().start)) {
            if let Some(head) = head_of_block(text, stray) {
                let line = text[head..].iter().take(LONGEST_HEAD).take_while(|it| !is_break(**it));
                places.push((head, head + line.count(), Ordering::Greater));
            }
            places.push((stray, stray, Ordering::Greater));
        }
    }
    places
}
