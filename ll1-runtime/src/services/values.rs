//! The consumer that runs actions and builds a rule's value.

use core::marker::PhantomData;
use core::ops::Range;

use super::entry::{Entry, InputOf, Setup};
use super::height::Heights;
use super::storage::Storage;
use crate::data::Halt;
use crate::data::input::{Input, Sealed as _};
use crate::data::stacks::Stack;
use crate::driver::{Consumer, Failure};
use crate::errors::{Error, Rejection};
use crate::lexer::{Scanned, TokensOnly};

/// Something to do with a grammar's enum of values.
pub trait WithValues<'input, I: ?Sized, State: ?Sized, Output, Failure> {
    /// What comes of it.
    type Outcome;

    /// `output` makes the entry rule's value of what is left on the stack.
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
    /// There is no `input` where the user gives the tokens.
    fn operate(
        operation: u16,
        stack: &mut impl Stack<Self>,
        context: &mut Context<'_, Self::State, Self::Failure>,
        input: Option<&'input Self::Input>,
    ) -> Result<(), Halt>;

    /// Whether each rule leaves a value.
    const HAS_VALUE: &'static [bool];

    /// Whether each rule has a stand-in.
    const HAS_STAND_IN: &'static [bool];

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

/// The range from where an item's first token starts to where its last one ends. An item with no
/// token has an empty range, at the end of the token before it.
#[inline(always)]
pub fn span(start: usize, end: usize) -> Range<usize> {
    start.min(end)..end
}

/// A place in the input, in a grammar whose actions need more of it than its offset.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    /// Its offset.
    pub offset: usize,
    previous_end: usize,
    /// How many nodes of generated types had been built.
    nodes: usize,
}

impl Mark {
    /// The text between the token before it and the token that starts at it.
    #[inline]
    pub fn trivia<'input, I: Input + ?Sized>(self, input: Option<&'input I>) -> &'input I
    where
        &'input I: Default,
    {
        input.and_then(|input| input.part(self.previous_end..self.offset)).unwrap_or_default()
    }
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
    /// The token at which a stack was full, or the nesting too deep.
    pub(crate) too_deep: Option<Scanned>,
    heights: Heights,
}

impl<'state, State: ?Sized, E> Context<'state, State, E> {
    #[inline]
    pub(crate) fn new(state: &'state mut State, max_depth: usize) -> Self {
        let heights = Heights::new(max_depth);
        Self { state, next_start: 0, last_end: 0, rejected: None, too_deep: None, heights }
    }

    /// The place at `offset`, behind a token that ends at `previous_end`.
    #[inline(always)]
    pub fn mark(&self, offset: usize, previous_end: usize) -> Mark {
        Mark { offset, previous_end, nodes: self.heights.nodes() }
    }

    /// Admits a node of a generated type from `start` to `end`, one level of which takes `stack`
    /// bytes, unless that would be too deep.
    #[inline]
    pub fn deepen(&mut self, start: Mark, end: usize, stack: usize) -> Result<(), Halt> {
        match self.heights.add(start.nodes, stack) {
            true => Ok(()),
            false => Err(self.reject(Rejection::TooDeep, span(start.offset, end))),
        }
    }

    /// Notes that an action over `span` failed.
    #[cold]
    pub fn reject(&mut self, rejection: Rejection<E>, span: Range<usize>) -> Halt {
        self.rejected = Some((rejection, span));
        Halt
    }

    /// The error of a parse that failed: at an action, at a full stack, or else at its syntax.
    #[cold]
    pub(crate) fn into_error<R: Entry, S: Storage>(
        self,
        setup: Setup<R>,
        input: &InputOf<R>,
    ) -> Error<R::Token, E> {
        // Where stacks grow, a checked run finds the same token, unless an error comes first.
        let can_fill = S::IS_FIXED || !cfg!(feature = "alloc");
        let error = match (self.rejected, self.too_deep.filter(|_| can_fill)) {
            (Some(rejected), _) => Error::rejected(rejected),
            (None, Some(next)) => Error::too_deep(setup.entry.tables(), next).widened(),
            (None, None) => return setup.diagnose::<S>(input).widened(),
        };
        error.locate(input)
    }
}

/// The consumer that keeps the values.
pub(crate) struct ValueStack<'a, 'state, 'input, V: Value<'input>, S> {
    pub stack: S,
    pub context: &'a mut Context<'state, V::State, V::Failure>,
    /// The input, or with `is_given` the text of the next token alone.
    pub text: Option<&'input V::Input>,
    is_given: bool,
}

impl<'a, 'state, 'input, V: Value<'input>, S: Stack<V> + Default>
    ValueStack<'a, 'state, 'input, V, S>
{
    #[inline(always)]
    pub fn new(
        input: Option<&'input V::Input>,
        context: &'a mut Context<'state, V::State, V::Failure>,
    ) -> Self {
        Self { stack: S::default(), context, text: input, is_given: input.is_none() }
    }
}

impl<'input, V: Value<'input>, S: Stack<V>> Consumer for ValueStack<'_, '_, 'input, V, S> {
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
        V::operate(operation, &mut self.stack, self.context, self.text.filter(|_| !self.is_given))
    }
}

/// Parses text with the table engine. If that fails, the context knows why.
pub(crate) struct ParseText<'a, 'state, 'input, E: Entry, S, State: ?Sized, F> {
    pub setup: Setup<E>,
    pub storage: PhantomData<S>,
    pub input: &'input InputOf<E>,
    pub context: &'a mut Context<'state, State, F>,
}

impl<'input, E: Entry, S: Storage, State: ?Sized, Output, F>
    WithValues<'input, InputOf<E>, State, Output, F> for ParseText<'_, '_, 'input, E, S, State, F>
{
    type Outcome = Option<Output>;

    #[inline]
    fn run<V>(self, output: fn(Option<V>) -> Option<Output>) -> Self::Outcome
    where
        V: Value<'input, Input = InputOf<E>, State = State, Failure = F>,
    {
        let Self { setup, input, context, .. } = self;
        let mut values = ValueStack::<V, S::Values<V>>::new(Some(input), context);
        let Err((failure, next)) = setup.drive::<S>((setup.full(), TokensOnly), input, &mut values)
        else {
            return output(values.stack.pop());
        };
        values.context.too_deep = (failure != Failure::Unexpected).then_some(next);
        None
    }
}
