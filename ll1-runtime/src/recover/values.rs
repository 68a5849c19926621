//! Values from repaired input: what an error has touched gives way to a rule's stand-in.

use alloc::vec::Vec;

use super::plan::Plan;
use super::{MOST_ERRORS, Replay, replay};
use crate::driver::tables::Tables;
use crate::driver::{Consumer, Gaps, Slot};
use crate::error::Error;
use crate::input::Position;
use crate::kinds::{Entry, InputOf, TokenKind};
use crate::lexer::Scanned;
use crate::parser::Parser;
use crate::values::{Context, Halt, Job, Value, Values};

pub(crate) struct ParseRecovering<'state, 'input, E: Entry, State: ?Sized> {
    pub parser: Parser<E>,
    pub input: &'input InputOf<E>,
    pub state: &'state mut State,
}

impl<'input, E: Entry, State: ?Sized, Output, F> Job<'input, InputOf<E>, State, Output, F>
    for ParseRecovering<'_, 'input, E, State>
{
    type Outcome = (Option<Output>, Vec<Error<E::Token, F>>);

    fn run<V>(self, output: fn(Option<V>) -> Option<Output>) -> Self::Outcome
    where
        V: Value<'input, Input = InputOf<E>, State = State, Failure = F>,
    {
        let Self { parser, input, state } = self;
        let (plan, mut context) = (Plan::new(&parser, input), Context::new(state));
        let mut consumer = Recovering::<V, E::Token> {
            values: Values::new(Some(input), &mut context),
            tables: parser.entry.tables(),
            is_spoilt: alloc::vec![false],
            errors: Vec::new(),
        };
        replay(&parser, input, &plan.edits, &mut consumer);

        let Recovering { mut values, is_spoilt, mut errors, .. } = consumer;
        errors.extend(plan.errors.into_iter().map(Error::widened));
        errors.sort_by_key(|error| error.span().start);
        let (errors, mut position) = (errors.into_iter().take(MOST_ERRORS), Position::start(input));
        let errors = errors.map(|error| error.placed(&mut position, input)).collect();
        (output(values.stack.pop()).filter(|_| is_spoilt != [true]), errors)
    }
}

struct Recovering<'a, 'state, 'input, V: Value<'input>, T: TokenKind> {
    values: Values<'a, 'state, 'input, V, Vec<V>>,
    tables: &'static Tables,
    /// For the whole input and each open rule with a stand-in, whether a guess was made in it.
    is_spoilt: Vec<bool>,
    /// The actions that failed.
    errors: Vec<Error<T, V::Failure>>,
}

impl<'input, V: Value<'input>, T: TokenKind> Consumer for Recovering<'_, '_, 'input, V, T> {
    fn predict(&mut self, row: u16, _: Slot, _: Scanned) {
        let has_stand_in = self.tables.rule(row).is_some() && V::traits_of(row).1;
        if has_stand_in {
            self.is_spoilt.push(false);
        }
    }

    fn shift(&mut self, next: Scanned, keep: bool) -> Result<(), Halt> {
        self.values.shift(next, keep)
    }

    fn operate(&mut self, operation: u16, next: Scanned) -> Result<(), Halt> {
        if self.values.operate(operation, next).is_err() {
            let rejected = self.values.context.rejected.take();
            self.errors
                .extend(rejected.filter(|_| self.errors.len() < MOST_ERRORS).map(Error::rejected));
            self.guess();
        }
        Ok(())
    }

    fn leave(&mut self, row: u16) {
        let (has_value, true) = V::traits_of(row) else { return };
        let is_spoilt = self.is_spoilt.pop() == Some(true);
        if let Some(value) = self.values.stack.last_mut().filter(|_| has_value)
            && (is_spoilt || value.is_missing())
        {
            *value = V::stand_in(row, self.values.context.state);
        }
    }
}

impl<'input, V: Value<'input>, T: TokenKind> Gaps for Recovering<'_, '_, 'input, V, T> {
    fn missing_token(&mut self, _: Scanned, keep: bool) {
        self.values.stack.extend(keep.then_some(V::MISSING));
    }

    fn missing_rule(&mut self, row: u16, at: Scanned) {
        self.predict(row, Slot::EMPTY, at);
        self.guess();
        self.values.stack.extend(V::traits_of(row).0.then_some(V::MISSING));
        self.leave(row);
    }

    fn guess(&mut self) {
        if let Some(is_spoilt) = self.is_spoilt.last_mut() {
            *is_spoilt = true;
        }
    }
}

impl<'input, V: Value<'input>, T: TokenKind> Replay for Recovering<'_, '_, 'input, V, T> {}
