//! Parsing on after errors.
//!
//! It takes two passes. The first only recognises, so it can go back and try repairs freely. The
//! second replays the repaired input to a consumer, once. Each module uses only those before it:
//!
//! | Module | Holds |
//! |---|---|
//! | `edits` | the input with tokens made up and passed over |
//! | `layout` | open brackets beside the indentation |
//! | `habits` | which tokens follow which in this input |
//! | `run` | a parse that can be forked and repeated |
//! | `stretch` | the tokens around a place, with the parse before each |
//! | `changes` | what might undo a mistake there, and its odds |
//! | `trial` | what comes of one change |
//! | `search` | the best change |
//! | `skip` | the last resort |
//! | `report` | errors, with words for their repairs |
//! | `plan` | the first pass |
//! | `replay`, `values` | the second |

mod changes;
mod edits;
mod habits;
mod layout;
mod plan;
mod replay;
mod report;
mod run;
mod search;
mod skip;
mod stretch;
mod trial;
mod values;

use alloc::vec::Vec;

use self::edits::{Edited, Ledger};
use self::plan::Plan;
pub(crate) use self::values::ParseRecovering;
use super::entry::{Entry, InputOf, Setup};
use super::order::{Held, InOrder};
use super::tree::{self, Builder, LONGEST_INPUT, TreeOf, too_long};
use crate::driver::Trial;
use crate::errors::Error;
use crate::lexer::Source;

/// At this many errors the rest of the input is skipped.
const MOST_ERRORS: usize = 100;

pub(crate) fn tree<'input, E: Entry>(
    setup: Setup<E>,
    input: &'input InputOf<E>,
) -> (TreeOf<'input, E>, Vec<Error<E::Token>>) {
    let (tables, ledger) = (setup.entry.tables(), Ledger::new(false));
    let builder = Builder::new(tables, input);
    if input.as_ref().len() > LONGEST_INPUT {
        return (builder.finish(setup.entry, input), alloc::vec![too_long(input)]);
    }
    // Most input has no error, and needs no plan.
    if let Some(tree) = tree::try_to_build(setup, input) {
        return (tree, Vec::new());
    }
    let (skips, errors) = Plan::new(setup, input, &ledger).finish();
    let mut held = Held::default();
    let mut builder = InOrder::<E::Order, _, _>::new(tables, &mut held, builder);
    replay::replay((setup, setup.with_rules()), input, (&ledger, &skips), &mut builder);
    (builder.listener.finish(setup.entry, input), errors)
}

/// Repairs the errors before a cursor, and gives `then` a parse that has yet to get to the cursor.
pub(crate) fn before_cursor<E: Entry, R>(
    setup: Setup<E>,
    input: &InputOf<E>,
    then: impl FnOnce(&Trial<'_>, &Source<E::Token, Edited<'_>>) -> R,
) -> R {
    let ledger = Ledger::new(true);
    let plan = Plan::new(setup, input, &ledger);
    let run = plan.checkpoints.before(|run| run.frontier <= ledger.first_open.get());
    then(&run.machine, &run.source)
}
