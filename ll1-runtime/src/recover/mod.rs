//! Parsing on after errors.
//!
//! It takes two passes. The first, in [`plan`], only recognises, so it can go back and try repairs
//! freely. The second replays the repaired input to a consumer, once.

mod plan;
mod reader;
mod report;
mod search;
mod values;

use alloc::vec::Vec;
use core::iter;

use self::plan::Plan;
use self::reader::Reader;
use self::search::Edit;
pub(crate) use self::values::ParseRecovering;
use crate::driver::{Checked, Consumer, Gaps, Slot};
use crate::error::Error;
use crate::kinds::{Entry, InputOf};
use crate::lexer::Scanned;
use crate::parser::Parser;
use crate::storage::Growing;
use crate::tree::{Builder, LONGEST_INPUT, TreeOf, too_long};
use crate::values::Halt;

/// At this many errors the rest of the input is skipped.
const MOST_ERRORS: usize = 100;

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
) -> (TreeOf<'input, E>, Vec<Error<E::Token>>) {
    let mut builder = Builder::new(parser.entry.tables(), input);
    if input.as_ref().len() > LONGEST_INPUT {
        return (builder.finish(parser.entry, input), alloc::vec![too_long(input)]);
    }
    // Most input has no error, and needs no plan.
    if let Ok(tree) = parser.tree(input) {
        return (tree, Vec::new());
    }
    let Plan { edits, errors } = Plan::new(parser, input);
    replay(parser, input, &edits, &mut builder);
    (builder.finish(parser.entry, input), errors)
}

/// Runs the repaired input. The plan has fed every one of these tokens, so none can fail.
fn replay<E: Entry>(
    parser: &Parser<E>,
    input: &InputOf<E>,
    edits: &[Edit],
    consumer: &mut impl Replay,
) {
    let mut machine = Checked::<E, Growing>::new(parser.entry, parser.full()).machine;
    let (mut reader, mut edits) = (Reader::new(parser.entry, input), edits.iter().peekable());
    loop {
        while let Some(edit) = edits.next_if(|edit| edit.at == reader.count) {
            skip(&mut reader, edit.skipped().end, consumer);
            (0..edit.abandon).for_each(|_| machine.abandon(reader.offset, consumer));
            if let Some(token) = edit.insert {
                let mut inserting = Inserting { consumer, is_guess: edit.is_guess };
                let _ = machine.feed(Scanned::empty(token, reader.offset), &mut inserting);
            }
        }
        pass_trivia(&mut reader, consumer);
        let next = reader.read();
        let _ = machine.feed(next, consumer);
        if next.token == machine.tables.end {
            return;
        }
    }
}

fn pass_trivia<E: Entry>(reader: &mut Reader<'_, E>, consumer: &mut impl Replay) {
    iter::from_fn(|| reader.read_trivia()).for_each(|trivia| consumer.trivia(trivia));
}

/// Skips the tokens before the one at `resume`, with the trivia between them.
fn skip<E: Entry>(reader: &mut Reader<'_, E>, resume: usize, consumer: &mut impl Replay) {
    if reader.count < resume {
        pass_trivia(reader, consumer);
        let mut lexemes = iter::from_fn(|| (reader.count < resume).then(|| reader.read()));
        consumer.skipped(&mut lexemes);
        // The consumer may have had no use for them.
        lexemes.for_each(drop);
    }
}

/// Shows an inserted token to a consumer as a gap.
struct Inserting<'a, R> {
    consumer: &'a mut R,
    is_guess: bool,
}

impl<R: Replay> Consumer for Inserting<'_, R> {
    fn predict(&mut self, row: u16, cell: Slot, next: Scanned) {
        self.consumer.predict(row, cell, next);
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
