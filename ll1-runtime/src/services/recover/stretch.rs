//! A few tokens in which a mistake is looked for, with the run as it was before each.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::habits::Habits;
use super::run::Run;
use crate::data::bits::{Words, insert};
use crate::data::input::start_of;
use crate::data::tables::{Step, Tables};
use crate::lexer::{Lexer, Scanned, TokenKind, Tokens};

/// How many lexemes are kept behind the last that may be changed.
const CONTEXT: usize = 4;

pub(super) struct Stretch<'a, T: TokenKind> {
    /// Each with the token that it was fed next. Only the last may have failed.
    states: Vec<(Run<'a, T>, Scanned)>,
    /// The tokens before the filter, from the first that the first state has not read.
    pub lexemes: Vec<Scanned>,
    /// How many of them may be changed.
    pub length: usize,
    /// If it lies far before the error, how a change must shift the count of open brackets to help.
    pub shift: Option<Ordering>,
}

impl<'a, T: TokenKind> Stretch<'a, T> {
    /// The stretch from where `run` is to the lexeme at the byte offset `last`.
    pub fn new(mut run: Run<'a, T>, last: usize, shift: Option<Ordering>) -> Self {
        let (end, mut lexemes, mut length) = (run.machine.tables.end, Vec::new(), 0);
        for next in run.lexemes() {
            let is_inside = length == 0
                || lexemes.last().is_some_and(|it: &Scanned| {
                    it.start < last || it.is_made_up() && it.start == last
                });
            length += usize::from(is_inside);
            lexemes.push(next);
            if next.token == end || lexemes.len() == length + CONTEXT {
                break;
            }
        }
        let (limit, mut states) = (lexemes.last().map_or(0, |last| last.start), Vec::new());
        loop {
            let (before, (next, fed)) = (run.clone(), run.step());
            states.push((before, next));
            if fed.is_err() || next.start >= limit {
                return Self { states, lexemes, length, shift };
            }
        }
    }

    pub fn first(&self) -> &Run<'a, T> {
        &self.states[0].0
    }

    /// The run before the last lexeme, or where it failed.
    pub fn last(&self) -> &Run<'a, T> {
        &self.states[self.states.len() - 1].0
    }

    pub fn text(&self) -> &'a [u8] {
        self.first().text()
    }

    pub fn tables(&self) -> &'static Tables {
        self.first().machine.tables
    }

    /// Where the token before the one at `position` ends.
    pub fn end_before(&self, position: usize) -> usize {
        let first = self.first();
        let earlier = first.source.lexer.supply.given.max(start_of(first.input));
        self.lexemes[..position].last().map_or(earlier.min(self.lexemes[0].start), |last| last.end)
    }

    /// The run from which to try an edit at `offset`: the last whose choices have not read that
    /// far. A guard from before the stretch keeps its answer.
    pub fn state_for(&self, offset: usize) -> Option<&Run<'a, T>> {
        let read = offset.max(self.first().frontier);
        let is_early = |(run, _): &(Run<'a, T>, Scanned)| {
            run.frontier <= read && run.source.lexer.supply.given <= offset
        };
        self.states[..self.states.partition_point(is_early)].last().map(|(run, _)| run)
    }

    /// The tokens that are worth trying before the lexeme at `position`.
    pub fn fitting(&self, position: usize, habits: &Habits) -> Tokens<T> {
        let (tables, last_end) = (self.tables(), self.end_before(position));
        let earlier = self.states.partition_point(|(_, next)| next.start < last_end);
        let (mut words, mut is_sure) = (T::Set::EMPTY, None);
        for (run, next) in &self.states[earlier..] {
            add_next_tokens(run, words.as_mut());
            is_sure.get_or_insert(run.frontier <= last_end);
            if next.end > self.lexemes[position].start {
                break;
            }
        }
        // A choice that has looked at this place might have been another.
        let last = self.lexemes[..position].last().map_or(tables.end, |last| last.token);
        for token in (0..tables.end).filter(|_| is_sure != Some(true)) {
            if is_sure.is_none() || habits.has_seen(last, token) {
                insert(words.as_mut(), token);
            }
        }
        Tokens::from_words(words.as_ref())
    }

    /// The tokens that `lexeme` has begun, if it is broken.
    pub fn outcomes_of(&self, lexeme: Scanned) -> &'static [u16] {
        let automaton = self.first().source.lexer.scanner.lexer.automaton();
        match lexeme.is_broken() {
            true => automaton.open_outcomes(lexeme, &self.text()[lexeme.start..lexeme.reached]),
            false => &[],
        }
    }

    /// Whether `keyword` has the form of a `name`.
    pub fn is_form_of(&self, keyword: u16, name: u16) -> bool {
        let automaton = self.first().source.lexer.scanner.lexer.automaton();
        let state = self.tables().keyword(keyword).and_then(|text| automaton.state_after(0, text));
        self.tables().literal(name).is_none()
            && state.is_some_and(|state| automaton.outcomes(state).contains(&name))
    }
}

/// Adds FIRST of the stack of `run`.
fn add_next_tokens<T: TokenKind>(run: &Run<'_, T>, words: &mut [u64]) {
    let tables = run.machine.tables;
    for step in run.machine.pending() {
        run.ledger().spend(1);
        if let Step::Token(token) = step {
            return insert(words, token);
        }
        let Some(row) = step.row() else { continue };
        words.iter_mut().zip(tables.first_of(row)).for_each(|(word, first)| *word |= first);
        if !tables.rows[usize::from(row)].nullable {
            return;
        }
    }
}
