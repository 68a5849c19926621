//! Values from repaired input: what an error has touched gives way to a rule's stand-in.

use alloc::vec::Vec;

use super::MOST_ERRORS;
use super::edits::Ledger;
use super::plan::Plan;
use super::replay::{Replay, replay};
use crate::data::Halt;
use crate::data::input::Position;
use crate::data::tables::Unfolding;
use crate::driver::{Consumer, Gaps, Prediction};
use crate::errors::Error;
use crate::lexer::{Scanned, TokenKind};
use crate::services::entry::{Entry, InputOf, Setup};
use crate::services::values::{Context, Value, ValueStack, WithValues};

pub(crate) struct ParseRecovering<'state, 'input, E: Entry, State: ?Sized> {
    pub setup: Setup<E>,
    pub input: &'input InputOf<E>,
    pub state: &'state mut State,
}

impl<'input, E: Entry, State: ?Sized, Output, F> WithValues<'input, InputOf<E>, State, Output, F>
    for ParseRecovering<'_, 'input, E, State>
{
    type Outcome = (Option<Output>, Vec<Error<E::Token, F>>);

    fn run<V>(self, output: fn(Option<V>) -> Option<Output>) -> Self::Outcome
    where
        V: Value<'input, Input = InputOf<E>, State = State, Failure = F>,
    {
        let Self { setup, input, state } = self;
        let (ledger, mut context) = (Ledger::new(false), Context::new(state, setup.max_depth));
        let (skips, planned) = Plan::new(setup, input, &ledger).finish();
        let mut consumer = Recovering::<V, E::Token> {
            values: ValueStack::new(Some(input), &mut context),
            is_spoilt: alloc::vec![false],
            rewound: Vec::new(),
            errors: Vec::new(),
        };
        replay((setup, setup.full()), input, (&ledger, &skips), &mut consumer);

        let Recovering { mut values, is_spoilt, mut errors, .. } = consumer;
        errors.extend(planned.into_iter().map(Error::widened));
        errors.sort_by_key(|error| error.span().start);
        let (errors, mut position) = (errors.into_iter().take(MOST_ERRORS), Position::start(input));
        let errors = errors.map(|error| error.placed(&mut position, input)).collect();
        (output(values.stack.pop()).filter(|_| is_spoilt != [true]), errors)
    }
}

struct Recovering<'a, 'state, 'input, V: Value<'input>, T: TokenKind> {
    values: ValueStack<'a, 'state, 'input, V, Vec<V>>,
    /// For the whole input, each open rule with a stand-in and each shared item, whether a guess
    /// was made in it.
    is_spoilt: Vec<bool>,
    /// The same for the shared items that wait for their rules, next last.
    rewound: Vec<bool>,
    /// The actions that failed.
    errors: Vec<Error<T, V::Failure>>,
}

impl<'input, V: Value<'input>, T: TokenKind> Recovering<'_, '_, 'input, V, T> {
    fn enter(&mut self, row: u16) {
        if V::HAS_STAND_IN.get(usize::from(row)) == Some(&true) {
            self.is_spoilt.push(false);
        }
    }
}

impl<'input, V: Value<'input>, T: TokenKind> Consumer for Recovering<'_, '_, 'input, V, T> {
    fn predict(&mut self, row: u16, _: Prediction, _: Scanned) {
        self.enter(row);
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

    fn unfold(&mut self, step: Unfolding, _: Scanned) {
        match step {
            Unfolding::Mark => self.is_spoilt.push(false),
            Unfolding::Rewind(marks) => {
                let earliest = self.is_spoilt.len() - usize::from(marks);
                self.rewound.extend(self.is_spoilt.drain(earliest..).rev());
            }
            Unfolding::Recall if self.rewound.pop() == Some(true) => self.guess(),
            Unfolding::Recall => {}
            Unfolding::Enter(row, _) => self.enter(row),
            Unfolding::Leave(row) => self.leave(row),
        }
    }

    fn leave(&mut self, row: u16) {
        if !V::HAS_STAND_IN[usize::from(row)] {
            return;
        }
        let (has_value, is_spoilt) =
            (V::HAS_VALUE[usize::from(row)], self.is_spoilt.pop() == Some(true));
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

    fn missing_rule(&mut self, row: u16, _: Scanned) {
        self.enter(row);
        self.guess();
        self.values.stack.extend(V::HAS_VALUE[usize::from(row)].then_some(V::MISSING));
        self.leave(row);
    }

    fn guess(&mut self) {
        if let Some(is_spoilt) = self.is_spoilt.last_mut() {
            *is_spoilt = true;
        }
    }
}

impl<'input, V: Value<'input>, T: TokenKind> Replay for Recovering<'_, '_, 'input, V, T> {}
