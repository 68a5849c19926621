//! The second pass of recovery: the repaired input, run once for a consumer.

use alloc::vec::Vec;

use super::edits::{Edited, Ledger, Remembering, SKIPPED};
use super::skip::Skip;
use crate::data::Halt;
use crate::data::input::start_of;
use crate::data::tables::Unfolding;
use crate::driver::{Consumer, Gaps, Machine, Prediction, Start};
use crate::lexer::Scanned;
use crate::services::entry::{Entry, InputOf, Setup};
use crate::services::order::{Gap, InOrder, Order, Piece};
use crate::services::storage::Frames;
use crate::services::tree::Builder;

/// A consumer that also hears of the input that a repair passes over.
pub(super) trait Replay: Gaps {
    fn skipped(&mut self, _lexeme: Scanned) {}

    fn end_of_skipped(&mut self) {}
}

impl<O: Order> Replay for InOrder<'_, O, Vec<Piece>, Builder> {
    fn skipped(&mut self, lexeme: Scanned) {
        self.gap(Gap::Skipped, lexeme);
    }

    fn end_of_skipped(&mut self) {
        self.gap(Gap::EndOfSkipped, Scanned::default());
    }
}

pub(super) fn replay<E: Entry>(
    (setup, start): (Setup<E>, Start),
    input: &InputOf<E>,
    (ledger, skips): (&Ledger, &[Skip]),
    consumer: &mut impl Replay,
) {
    let (mut frames, mut source) =
        (Frames::default(), setup.source(Edited::<true>::new(ledger), input));
    let (mut machine, mut skips) = (Machine::new(start, &mut frames), skips.iter().peekable());
    let (mut taken, mut asked, mut last_end) = (0, 0, start_of(input));
    // The lexeme that an edit has passed over, as the lexer gave it.
    let unedited = |lexeme: Scanned| match lexeme.token {
        SKIPPED => ledger.edit_from(lexeme.start).and_then(|edit| edit.skipped).unwrap_or(lexeme),
        _ => lexeme,
    };
    let pass = |consumer: &mut _, trivia: Scanned| {
        if trivia.token == SKIPPED {
            Replay::skipped(consumer, unedited(trivia));
            Replay::end_of_skipped(consumer);
        } else if trivia.start < trivia.end {
            Consumer::trivia(consumer, trivia);
        }
    };
    loop {
        while let Some(skip) = skips.next_if(|skip| skip.taken == taken) {
            for count in 0..skip.tokens {
                let next = source.next(input, |trivia| match count {
                    0 => pass(&mut *consumer, trivia),
                    _ => consumer.skipped(unedited(trivia)),
                });
                next.into_iter().for_each(|next| consumer.skipped(next));
                last_end = next.map_or(last_end, |next| next.end);
            }
            consumer.end_of_skipped();
            (0..skip.symbols).for_each(|_| machine.abandon(last_end, consumer));
            taken += skip.tokens;
        }
        let Some(next) = source.next(input, |trivia| pass(&mut *consumer, trivia)) else { return };
        let upcoming =
            &mut Remembering { upcoming: source.upcoming(input), ledger, asked: Some(&mut asked) };
        let fed = match next.is_made_up() {
            false => machine.feed(next, upcoming, consumer),
            true => {
                let is_guess = ledger.edit_from(next.start).is_some_and(|edit| edit.is_guess);
                machine.feed(next, upcoming, &mut Inserting { consumer, is_guess })
            }
        };
        debug_assert!(fed.is_ok(), "the plan has fed every token");
        if next.token == start.tables.end {
            return;
        }
        (taken, last_end) = (taken + 1, next.end);
    }
}

/// Shows a token that is made up to a consumer as a gap.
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
