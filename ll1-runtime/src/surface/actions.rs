//! What ties an entry rule to its actions and guards.

use crate::data::Halt;
use crate::lexer::{Ahead, TokenKind};
use crate::services::entry::{Entry, InputOf};
use crate::services::values::{Context, WithValues};

/// Says that an entry rule, given a `State`, makes an `Output` or fails with a `Failure`.
///
/// `State` is `()` without a `state` declaration, and `Failure` is `Infallible` without an `error`
/// declaration. Use it as a bound; only `ll1_grammar!` implements it.
#[diagnostic::on_unimplemented(
    message = "this grammar's actions do not take the state `{State}`",
    note = "if the grammar declares a `state`, call the method that ends in `_with` and pass it"
)]
pub trait Actions<'input, State: ?Sized, Output, Failure>: Entry {
    /// Runs `task` with the grammar's enum of values. That enum may hold private types, which an
    /// associated type could not name.
    #[doc(hidden)]
    fn with_values<W: WithValues<'input, InputOf<Self>, State, Output, Failure>>(
        task: W,
    ) -> W::Outcome;

    /// Whether the grammar has the direct engine.
    #[doc(hidden)]
    const IS_DIRECT: bool = false;

    /// Parses with the direct engine, and says whether that took all of the input. Passing both on
    /// spares a copy of the output.
    #[doc(hidden)]
    fn parse_directly(
        _input: &'input InputOf<Self>,
        _context: &mut Context<'_, State, Failure>,
        _max_depth: usize,
    ) -> (Result<Output, Halt>, bool) {
        (Err(Halt), false)
    }
}

/// Calls a guard. The bound gives a closure's parameter its type.
pub fn ask<'a, 'input, T: TokenKind>(
    ahead: Ahead<'a, 'input, T>,
    guard: impl FnOnce(Ahead<'a, 'input, T>) -> bool,
) -> bool {
    guard(ahead)
}
