//! Parsing on after errors.
//!
//! It takes two passes over the tokens. The first, in [`plan`], only recognises, so it can go back
//! and try repairs freely. The second replays the repaired input to a consumer, once.

mod plan;
mod search;
mod values;

use alloc::vec::Vec;

use self::plan::Plan;
pub(crate) use self::values::ParseRecovering;
use crate::driver::{Checked, Consumer, Gaps};
use crate::error::Error;
use crate::input::start_of;
use crate::kinds::{Entry, InputOf};
use crate::lexer::{NO_MATCH, Scanned};
use crate::parser::Parser;
use crate::storage::Growing;
use crate::tree::{Builder, LONGEST_INPUT, Tree, too_long};
use crate::values::Halt;

/// A consumer that also hears of the input that rules do not see.
trait Replay: Gaps {
    fn trivia(&mut self, _trivia: Scanned) {}

    fn skipped(&mut self, _lexemes: impl Iterator<Item = Scanned>) {}
}

impl Replay for Builder {
    fn trivia(&mut self, trivia: Scanned) {
        Builder::trivia(self, trivia);
    }

    fn skipped(&mut self, lexemes: impl Iterator<Item = Scanned>) {
        Builder::skipped(self, lexemes);
    }
}

pub(crate) fn tree<'input, E: Entry>(
    parser: &Parser<E>,
    input: &'input InputOf<E>,
) -> (Tree<'input, E>, Vec<Error<E::Token>>) {
    let mut builder = Builder::new(parser.entry.tables(), start_of(input));
    if input.as_ref().len() > LONGEST_INPUT {
        return (builder.finish(parser.entry, input), alloc::vec![too_long(input)]);
    }
    // Most input has no error, and needs no plan.
    if let Ok(tree) = parser.tree(input) {
        return (tree, Vec::new());
    }
    let plan = Plan::new(parser, input);
    replay(parser, &plan, &mut builder);
    (builder.finish(parser.entry, input), plan.errors)
}

/// Shows an inserted token to a consumer as a gap.
struct Inserting<'a, R> {
    consumer: &'a mut R,
    is_guess: bool,
}

impl<R: Replay> Consumer for Inserting<'_, R> {
    fn predict(&mut self, row: u16, production: u16, next: Scanned) {
        self.consumer.predict(row, production, next);
    }

    fn shift(&mut self, next: Scanned, keep: bool) -> Result<(), Halt> {
        if self.is_guess {
            self.consumer.guess();
        }
        self.consumer.missing_token(next, keep);
        Ok(())
    }

    fn operate(&mut self, operation: u16, next: Scanned) -> Result<(), Halt> {
        self.consumer.operate(operation, next)
    }

    fn leave(&mut self, row: u16) {
        self.consumer.leave(row);
    }
}

/// Runs the repaired input. The plan has taken every one of these steps, so none can fail.
fn replay<E: Entry>(parser: &Parser<E>, plan: &Plan<E>, consumer: &mut impl Replay) {
    let mut machine = Checked::<E, Growing>::new(parser.entry, parser.full()).machine;
    let mut edits = plan.edits.iter().peekable();
    // The next token, the first lexeme that the consumer has not seen, and where the last one ends.
    let (mut position, mut unseen, mut offset) = (0, 0, plan.lexemes[0].start);
    while let Some(&index) = plan.tokens.get(position) {
        let edit = edits.next_if(|edit| edit.at == position);
        let skipped = edit.map(|edit| plan.lexemes_of(position..position + edit.skip));
        if skipped.as_ref().is_none_or(|lexemes| !lexemes.is_empty()) {
            plan.lexemes[unseen..index].iter().for_each(|&trivia| consumer.trivia(trivia));
            unseen = skipped.as_ref().map_or(index + 1, |lexemes| lexemes.end);
            offset = plan.lexemes[unseen - 1].end;
        }
        let Some((edit, skipped)) = edit.zip(skipped) else {
            let _ = machine.feed(plan.lexemes[index], consumer);
            position += 1;
            continue;
        };
        consumer.skipped(plan.lexemes[skipped].iter().copied());
        (0..edit.abandon).for_each(|_| machine.abandon(Scanned::empty(NO_MATCH, offset), consumer));
        if let Some(token) = edit.insert {
            let mut inserting = Inserting { consumer, is_guess: edit.is_guess };
            let _ = machine.feed(Scanned::empty(token, offset), &mut inserting);
        }
        position += edit.skip;
    }
}
