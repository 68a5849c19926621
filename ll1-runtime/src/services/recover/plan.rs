//! The first pass of recovery: finding each error, and deciding what to do about it.

use alloc::vec::Vec;

use super::MOST_ERRORS;
use super::lexed::Lexed;
use super::report::{Omissions, Report};
use super::search::{Edit, Search};
use crate::driver::{Failure, Machine, Overlay};
use crate::errors::Error;
use crate::services::entry::{Entry, Setup};

/// How many tokens before an error a repair may lie. A mistake is often noticed a little late.
const LOOK_BACK: usize = 24;

/// The errors of an input, and the edits with which it parses. Both are in order.
pub(super) struct Plan<E: Entry> {
    pub edits: Vec<Edit>,
    pub errors: Vec<Error<E::Token>>,
}

impl<E: Entry> Plan<E> {
    pub fn new(setup: Setup<E>, lexed: &Lexed<'_, E::Token>) -> Self {
        let (search, mut report) =
            (Search { lexed, tokens: &lexed.tokens }, Report::new(setup, lexed));
        let (tokens, mut edits) = (&lexed.tokens, Vec::new());
        // In the bare program a list takes no stack, so a trial that ends a long one is cheap.
        let mut machine = Machine::new(setup.bare(), Overlay::default());
        // The machine has been fed the tokens before this one, which no later repair will touch.
        let mut settled = 0;
        while let Some((failed, failure)) = search.feed(&mut machine.fork(), settled..tokens.len())
        {
            let earliest = settled.max(failed.saturating_sub(LOOK_BACK));
            search.feed(&mut machine, settled..earliest);
            let is_last = failure != Failure::Unexpected || report.errors.len() + 1 >= MOST_ERRORS;
            let small =
                if is_last { None } else { search.small_repair(&mut machine, earliest, failed) };

            let mut at_failure = machine.fork();
            search.feed(&mut at_failure, earliest..failed);
            let error = report.error(&at_failure, failure, failed);
            let edit = match small {
                Some(edit) => edit,
                None if is_last => search.skip_the_rest(&mut at_failure, failed),
                None => search.resynchronise(&mut at_failure, failed),
            };

            let mut omissions = Omissions::default();
            search.feed(&mut machine, earliest..edit.at);
            search.apply(&edit, &mut machine, &mut omissions);
            report.add(error, failed, &edit, omissions);
            settled = edit.skipped().end;
            edits.push(edit);
        }
        Self { edits, errors: report.errors }
    }
}
