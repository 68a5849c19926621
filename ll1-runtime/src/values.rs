//! The consumer that runs actions and builds a rule's value.

use core::ops::Range;

use crate::driver::Consumer;
use crate::error::Message;
use crate::input::{Input, Sealed as _};
use crate::kinds::{Entry, InputOf};
use crate::lexer::Scanned;
use crate::storage::Stack;

/// Says that an entry rule, given a `State`, makes an `Output` or fails with a `Failure`.
///
/// `State` is `()` without a `state` declaration, and `Failure` is `Infallible` without an `error`
/// declaration. Use it as a bound; only `ll1_grammar!` implements it.
#[diagnostic::on_unimplemented(
    message = "this grammar's actions do not take the state `{State}`",
    note = "if the grammar declares a `state`, call the method that ends in `_with` and pass it"
)]
pub trait Actions<'input, State: ?Sized, Output, Failure>: Entry {
    /// Runs `job` with the grammar's enum of values. That enum may hold private types, which an
    /// associated type could not name.
    #[doc(hidden)]
    fn with_values<J: Job<'input, InputOf<Self>, State, Output, Failure>>(job: J) -> J::Outcome;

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

/// Something to do with a grammar's enum of values.
pub trait Job<'input, I: ?Sized, State: ?Sized, Output, Failure> {
    /// What comes of it.
    type Outcome;

    /// Does it. `output` makes the entry rule's value of what is left on the stack.
    fn run<V>(self, output: fn(Option<V>) -> Option<Output>) -> Self::Outcome
    where
        V: Value<'input, Input = I, State = State, Failure = Failure>;
}

/// A grammar's enum of everything that can lie on the value stack.
pub trait Value<'input>: Sized {
    /// What the grammar reads.
    type Input: Input + ?Sized;
    /// What its actions share.
    type State: ?Sized;
    /// Its `error` type.
    type Failure;

    /// Stands for a value that broken input did not give. Whatever is made of it is missing too.
    const MISSING: Self;

    /// Whether it is [`Value::MISSING`].
    fn is_missing(&self) -> bool;

    /// A token's text.
    fn text(text: &'input Self::Input) -> Self;

    /// Runs an operation. If its action fails, its result is missing and `context` has the cause.
    fn operate(
        operation: u16,
        stack: &mut impl Stack<Self>,
        context: &mut Context<'_, Self::State, Self::Failure>,
    ) -> Result<(), Halt>;

    /// Whether the rule in `row` leaves a value, and whether it has a stand-in.
    fn traits_of(row: u16) -> (bool, bool);

    /// The stand-in of the rule in `row`.
    fn stand_in(row: u16, state: &mut Self::State) -> Self;
}

/// What a variant of a [`Value`] holds.
///
/// The compiler follows the moves only of what has to be dropped. If a plain `&str` were taken out
/// of the enum, it would still copy the enum whole and call its drop code.
pub struct Moved<T>(pub T, pub NeedsDrop);

impl<T> Moved<T> {
    /// Holds `value`.
    #[inline(always)]
    pub fn new(value: T) -> Self {
        Self(value, NeedsDrop)
    }
}

/// Has to be dropped, which does nothing.
pub struct NeedsDrop;

impl Drop for NeedsDrop {
    #[inline(always)]
    fn drop(&mut self) {}
}

/// Ends an operation that lacks a value: drops the `left` that it has still to consume, and leaves
/// a missing result.
#[cold]
pub fn give_up<'input, V: Value<'input>>(
    stack: &mut impl Stack<V>,
    left: usize,
    has_result: bool,
) -> Result<(), Halt> {
    (0..left).for_each(|_| drop(stack.pop()));
    if has_result { stack.push(V::MISSING) } else { Ok(()) }
}

/// A run cannot go on. Why is kept elsewhere, so that success stays cheap to return.
#[derive(Clone, Copy, Debug)]
pub struct Halt;

/// Why a fallible action failed.
pub enum Rejection<E> {
    /// In a grammar without an `error` type.
    Message(Message),
    /// In a grammar with one.
    Declared(E),
}

/// The range from where an item's first token starts to where its last one ends. An item with no
/// token has an empty range, at the end of the token before it.
#[inline(always)]
pub fn span(start: usize, end: usize) -> Range<usize> {
    start.min(end)..end
}

/// What actions see of the parse.
pub struct Context<'state, State: ?Sized, E> {
    /// The user's state.
    pub state: &'state mut State,
    /// Where the next token starts.
    pub next_start: usize,
    /// Where the last token ended.
    pub last_end: usize,
    pub(crate) rejected: Option<(Rejection<E>, Range<usize>)>,
}

impl<'state, State: ?Sized, E> Context<'state, State, E> {
    #[inline]
    pub(crate) fn new(state: &'state mut State) -> Self {
        Self { state, next_start: 0, last_end: 0, rejected: None }
    }

    /// Notes that an action over `span` failed.
    #[cold]
    pub fn reject(&mut self, rejection: Rejection<E>, span: Range<usize>) -> Halt {
        self.rejected = Some((rejection, span));
        Halt
    }
}

/// The consumer.
pub(crate) struct Values<'a, 'state, 'input, V: Value<'input>, S> {
    pub stack: S,
    pub context: &'a mut Context<'state, V::State, V::Failure>,
    /// The input, or with `is_given` the text of the next token alone.
    pub text: Option<&'input V::Input>,
    is_given: bool,
}

impl<'a, 'state, 'input, V: Value<'input>, S: Stack<V> + Default> Values<'a, 'state, 'input, V, S> {
    #[inline(always)]
    pub fn new(
        input: Option<&'input V::Input>,
        context: &'a mut Context<'state, V::State, V::Failure>,
    ) -> Self {
        Self { stack: S::default(), context, text: input, is_given: input.is_none() }
    }
}

impl<'input, V: Value<'input>, S: Stack<V>> Consumer for Values<'_, '_, 'input, V, S> {
    #[inline(always)]
    fn shift(&mut self, next: Scanned, keep: bool) -> Result<(), Halt> {
        self.context.last_end = next.end;
        let Some(text) = self.text.filter(|_| keep) else { return Ok(()) };
        self.stack.push(V::text(if self.is_given {
            text
        } else {
            text.slice(next.start..next.end)
        }))
    }

    #[inline(always)]
    fn operate(&mut self, operation: u16, next: Scanned) -> Result<(), Halt> {
        self.context.next_start = next.start;
        V::operate(operation, &mut self.stack, self.context)
    }
}
