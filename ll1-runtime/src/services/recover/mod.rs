//! Parsing on after errors.
//!
//! It takes two passes. The first, in [`plan`], only recognises, so it can go back and try repairs
//! freely. The second replays the repaired input to a consumer, once.

mod lexed;
mod plan;
mod report;
mod search;
mod values;

use alloc::vec::Vec;

use self::lexed::Lexed;
use self::plan::Plan;
use self::search::Edit;
pub(crate) use self::values::ParseRecovering;
use super::entry::{Entry, InputOf, Setup};
use super::order::{Gap, Held, InOrder, Order, Piece};
use super::storage::Frames;
use super::tree::{self, Builder, LONGEST_INPUT, TreeOf, too_long};
use crate::data::Halt;
use crate::data::tables::Unfolding;
use crate::driver::{Consumer, Gaps, Machine, Prediction};
use crate::errors::Error;
use crate::lexer::Scanned;

/// At this many errors the rest of the input is skipped.
const MOST_ERRORS: usize = 100;

/// A consumer that also hears of the input that a repair passes over.
trait Replay: Gaps {
    fn skipped(&mut self, _lexemes: &[Scanned]) {}
}

impl<O: Order> Replay for InOrder<'_, O, Vec<Piece>, Builder> {
    fn skipped(&mut self, lexemes: &[Scanned]) {
        lexemes.iter().for_each(|&lexeme| self.gap(Gap::Skipped, lexeme));
        self.gap(Gap::EndOfSkipped, Scanned::default());
    }
}

pub(crate) fn tree<'input, E: Entry>(
    setup: Setup<E>,
    input: &'input InputOf<E>,
) -> (TreeOf<'input, E>, Vec<Error<E::Token>>) {
    let builder = Builder::new(setup.entry.tables(), input);
    if input.as_ref().len() > LONGEST_INPUT {
        return (builder.finish(setup.entry, input), alloc::vec![too_long(input)]);
    }
    // Most input has no error, and needs no plan.
    if let Ok(tree) = tree::build(setup, input) {
        return (tree, Vec::new());
    }
    let lexed = Lexed::new(setup, input);
    let Plan { edits, errors } = Plan::new(setup, &lexed);
    let mut held = Held::default();
    let mut builder = InOrder::<E::Order, _, _>::new(setup.entry.tables(), &mut held, builder);
    replay(setup, &lexed, &edits, &mut builder);
    (builder.listener.finish(setup.entry, input), errors)
}

/// Runs the repaired input.
fn replay<E: Entry>(
    setup: Setup<E>,
    lexed: &Lexed<'_, E::Token>,
    edits: &[Edit],
    consumer: &mut impl Replay,
) {
    let mut machine = Machine::new(setup.full(), Frames::default());
    let (mut edits, mut trivia) = (edits.iter().peekable(), lexed.trivia.iter().peekable());
    let mut trivia_before = |position| trivia.next_if(|piece| piece.0 <= position).map(|it| it.1);
    let mut position = 0;
    while position < lexed.tokens.len() {
        let edit = edits.next_if(|edit| edit.at == position);
        while let Some(piece) =
            edit.is_none_or(|it| it.skip > 0).then(|| trivia_before(position)).flatten()
        {
            consumer.trivia(piece);
        }
        let Some(edit) = edit else {
            let next = lexed.tokens[position];
            position += 1;
            let fed = machine.feed(next, &mut lexed.upcoming(position), consumer);
            debug_assert!(fed.is_ok(), "the plan has fed every token");
            continue;
        };
        let mut skipped = Vec::new();
        for at in edit.skipped() {
            skipped.extend(core::iter::from_fn(|| trivia_before(at)).chain([lexed.tokens[at]]));
        }
        consumer.skipped(&skipped);
        position += edit.skip;
        let offset = lexed.span_of(position..position).end;
        (0..edit.abandon).for_each(|_| machine.abandon(offset, consumer));
        if let Some(token) = edit.insert {
            let (next, is_guess) = (Scanned::empty(token, offset), edit.is_guess);
            let mut inserting = Inserting { consumer, is_guess };
            let fed = machine.feed_slowly(next, &mut lexed.upcoming(position), &mut inserting);
            debug_assert!(fed.is_ok(), "the plan has fed every token");
        }
    }
}

/// Shows an inserted token to a consumer as a gap.
struct Inserting<'a, R> {
    consumer: &'a mut R,
    is_guess: bool,
}

impl<R: Replay> Consumer for Inserting<'_, R> {
    fn predict(&mut self, row: u16, prediction: Prediction, next: Scanned) {
        self.consumer.predict(row, prediction, next);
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

    fn unfold(&mut self, step: Unfolding, next: Scanned) {
        self.consumer.unfold(step, next);
    }
}
