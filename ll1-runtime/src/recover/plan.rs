//! The first pass of recovery: finding each error, and deciding what to do about it.

use alloc::vec::Vec;
use core::ops::Range;

use super::search::{Edit, Search};
use crate::driver::{Failure, Machine, Overlay, diagnose};
use crate::error::{Error, Repair};
use crate::input::Position;
use crate::kinds::{Entry, InputOf, TokenKind};
use crate::lexer::{Scanned, Scanner};
use crate::parser::Parser;
use crate::storage::{Growing, Sealed};

/// After this many errors the rest of the input is skipped.
pub(super) const MOST_ERRORS: usize = 100;
/// How many tokens before an error a repair may lie. A mistake is often noticed a little late.
const LOOK_BACK: usize = 24;

pub(super) struct Plan<E: Entry> {
    /// All of the input, up to and including its end.
    pub lexemes: Vec<Scanned>,
    /// The positions of the lexemes that are not trivia. Faults in a row count as one.
    pub tokens: Vec<usize>,
    pub edits: Vec<Edit>,
    pub errors: Vec<Error<E::Token>>,
}

impl<E: Entry> Plan<E> {
    pub fn new(parser: &Parser<E>, input: &InputOf<E>) -> Self {
        let mut plan = Self::lex(parser, input);
        let numbers: Vec<u16> =
            plan.tokens.iter().map(|&index| plan.lexemes[index].token).collect();
        let search = Search { tokens: &numbers };
        let mut memo = Growing::EMPTY_MEMO;
        let mut machine = Machine::new(parser.full(), Overlay::default(), &mut memo[..]);
        // The machine has been fed the tokens before this one, which no later repair will touch.
        let mut settled = 0;
        while let Some((failed, failure)) = search.feed(&mut machine.fork(), settled..numbers.len())
        {
            let earliest = settled.max(failed.saturating_sub(LOOK_BACK));
            search.feed(&mut machine, settled..earliest);
            let is_last = failure != Failure::Unexpected || plan.errors.len() + 1 >= MOST_ERRORS;
            let small =
                (!is_last).then(|| search.small_repair(&mut machine, earliest, failed)).flatten();

            let mut at_failure = machine.fork();
            search.feed(&mut at_failure, earliest..failed);
            let error = match plan.errors.is_empty() {
                true => diagnose::<E, Growing>(parser.entry, parser.bare(), input),
                false => at_failure.error(parser.entry.lexer(), failure, input, plan.token(failed)),
            };
            let edit = match small {
                Some(edit) => edit,
                None if is_last => search.skip_the_rest(&mut at_failure, failed),
                None => search.resynchronise(&mut at_failure, failed),
            };
            plan.errors.push(error.repaired(plan.describe(&edit)));
            plan.report_skipped_faults(parser, input, failed + 1..edit.at + edit.skip);

            search.feed(&mut machine, earliest..edit.at);
            edit.apply(&mut machine);
            settled = edit.at + edit.skip;
            plan.edits.push(edit);
        }
        let mut position = Position::start(input);
        plan.errors =
            plan.errors.into_iter().map(|error| error.placed(&mut position, input)).collect();
        plan
    }

    fn lex(parser: &Parser<E>, input: &InputOf<E>) -> Self {
        let end = parser.entry.tables().end;
        let mut scanner = Scanner::new(parser.entry.lexer(), end, input);
        let (mut lexemes, mut tokens) = (Vec::<Scanned>::new(), Vec::new());
        while lexemes.last().is_none_or(|last| last.token != end) {
            let next = scanner.next_lexeme_slowly(input);
            let continues_fault =
                next.is_fault() && lexemes.last().is_some_and(|last| last.is_fault());
            tokens.extend((!next.is_trivia(end) && !continues_fault).then_some(lexemes.len()));
            lexemes.push(next);
        }
        Self { lexemes, tokens, edits: Vec::new(), errors: Vec::new() }
    }

    fn token(&self, position: usize) -> Scanned {
        self.lexemes[self.tokens[position]]
    }

    /// The lexemes of these tokens, with the trivia between them.
    pub fn lexemes_of(&self, tokens: Range<usize>) -> Range<usize> {
        let Some(last) = tokens.clone().last() else { return 0..0 };
        let faults =
            self.lexemes[self.tokens[last]..].iter().take_while(|it| it.is_fault()).count();
        self.tokens[tokens.start]..self.tokens[last] + faults.max(1)
    }

    fn describe(&self, edit: &Edit) -> Repair<E::Token> {
        let skipped = &self.lexemes[self.lexemes_of(edit.at..edit.at + edit.skip)];
        let span = skipped.first().zip(skipped.last()).map(|(first, last)| first.start..last.end);
        let before = edit.at.checked_sub(1).map_or(0, |previous| self.token(previous).end);
        let token = edit.insert.or(edit.first_missing).and_then(E::Token::from_index);
        match (span.filter(|span| !span.is_empty()), token) {
            (Some(span), Some(token)) if edit.insert.is_some() => Repair::Replace(span, token),
            (Some(span), _) => Repair::Delete(span),
            (None, Some(token)) => Repair::Insert(token, before),
            (None, None) => Repair::Abandon(before),
        }
    }

    fn report_skipped_faults(
        &mut self,
        parser: &Parser<E>,
        input: &InputOf<E>,
        skipped: Range<usize>,
    ) {
        for position in skipped {
            let (next, entry) = (self.token(position), parser.entry);
            // The last place is kept for the error at which recovery gives up.
            if next.is_fault() && self.errors.len() + 1 < MOST_ERRORS {
                let error = Error::at_token(entry.tables(), entry.lexer(), input, next);
                self.errors.push(error.repaired(Repair::Delete(next.start..next.end)));
            }
        }
    }
}
