//! The last resort: skipping to a token that an open rule can use.

use alloc::vec;
use alloc::vec::Vec;

use super::run::Run;
use crate::data::tables::Step;
use crate::driver::Trial;
use crate::lexer::{Scanned, TokenKind};

/// Parsing resumes where this many tokens in a row are then matched.
const CONVINCING: usize = 3;
/// How many places are tried out like that, and how many more with a single token.
const MOST_TRIALS: usize = 50;

/// Tokens that the parser is not fed, and symbols of its stack that it then passes without input.
#[derive(Clone, Copy, Debug)]
pub(super) struct Skip {
    /// How many tokens come before it.
    pub taken: usize,
    pub tokens: usize,
    pub symbols: usize,
}

impl Skip {
    /// The shortest skip with which `run` gets past the token at `wrong`.
    pub fn to_a_use<T: TokenKind>(run: &Run<'_, T>, wrong: usize) -> Self {
        let (tables, nearest_uses) = (run.machine.tables, nearest_uses(run.machine.fork()));
        let (mut cursor, mut trials) = (Run { asked: None, ..run.fork() }, 0);
        for tokens in 0.. {
            let (next, skip) = (cursor.take(), Self { taken: run.taken, tokens, symbols: 0 });
            if run.ledger().is_open_ended && next.start >= run.ledger().first_open.get() {
                return skip;
            } else if next.token == tables.end {
                break;
            }
            let uses = [next.token, tables.name_for(next.token)]
                .map(|token| nearest_uses.get(usize::from(token)).copied().flatten());
            let Some(symbols) = uses.into_iter().flatten().min() else { continue };
            let mut trial = cursor.clone();
            (0..symbols).for_each(|_| trial.machine.abandon(0, &mut ()));
            trials += 1;
            let needed = if trials <= MOST_TRIALS { CONVINCING } else { 1 };
            if gets_on(trial, next, wrong, needed) {
                return Self { symbols, ..skip };
            } else if trials == 2 * MOST_TRIALS {
                break;
            }
        }
        Self::the_rest(run)
    }

    /// Skips to the end of input, and abandons all that is open.
    pub fn the_rest<T: TokenKind>(run: &Run<'_, T>) -> Self {
        let (mut cursor, end) = (run.fork(), run.machine.tables.end);
        let tokens =
            core::iter::repeat_with(|| cursor.take()).take_while(|it| it.token != end).count();
        Self { taken: run.taken, tokens, symbols: run.machine.fork().unwind().count() }
    }
}

/// Whether `trial` matches `next` and the tokens after it, `needed` of them from `wrong` on.
fn gets_on<T: TokenKind>(
    mut trial: Run<'_, T>,
    mut next: Scanned,
    wrong: usize,
    mut needed: usize,
) -> bool {
    let mut fed = trial.feed(next);
    while fed.is_ok() {
        // What a filter inserts stands at the token after it.
        needed -= usize::from(next.end > wrong);
        if needed == 0 || next.token == trial.machine.tables.end {
            return true;
        }
        (next, fed) = trial.step();
    }
    trial.ledger().is_open_ended && next.start >= trial.ledger().first_open.get()
}

/// For each token, how many symbols lie above the first one that can begin with it.
fn nearest_uses(machine: Trial<'_>) -> Vec<Option<usize>> {
    let tables = machine.tables;
    let mut nearest_uses = vec![None; usize::from(tables.end)];
    for (above, symbol) in machine.unwind().enumerate() {
        let can_use = |token| match symbol {
            Step::Token(own) => own == token,
            _ => symbol.row().is_some_and(|row| tables.can_begin(row, token)),
        };
        for (token, nearest) in (0..).zip(&mut nearest_uses) {
            *nearest = nearest.or_else(|| can_use(token).then_some(above));
        }
    }
    nearest_uses
}
