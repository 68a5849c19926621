//! `parse_tokens`: tokens that the user supplies. They come only once, so each is checked as it comes.

use core::marker::PhantomData;

use super::entry::{Entry, InputOf, Setup};
use super::storage::Storage;
use super::values::{Context, Value, ValueStack, WithValues};
use crate::data::queue::{Fifo, Queue};
use crate::data::stacks::Stack;
use crate::driver::Machine;
use crate::errors::{Brackets, Error, ErrorKind, Probe};
use crate::lexer::{Ahead, Lexeme, NO_MATCH, Scanned, TokenKind, Upcoming};

/// The user's iterator, with the tokens that have been taken from it and not matched.
struct Given<'input, T: TokenKind, I> {
    lexemes: I,
    end: u16,
    queue: Queue<(Scanned, Option<&'input T::Input>)>,
    last_end: usize,
    /// The iterator's first error, and where its latest one ends. Only a guard reads past one.
    fault: Option<(Error<T>, usize)>,
    /// Whether the iterator has ended, or has given an error that gets no further than the last.
    is_over: bool,
}

impl<'input, T: TokenKind, I> Given<'input, T, I>
where
    I: Iterator<Item = Result<Lexeme<'input, T>, Error<T>>>,
{
    /// The token that lies `distance` after the next one, unless the queue cannot hold that many.
    fn get(&mut self, distance: usize) -> Option<(Scanned, Option<&'input T::Input>)> {
        while self.queue.get(distance).is_none() && self.queue.has_room() {
            let ended = |token| (Scanned::empty(token, self.last_end), None);
            let next = match self.is_over {
                true => ended(self.end),
                false => match self.lexemes.next() {
                    Some(Ok(Lexeme { token, text, span })) => {
                        self.last_end = span.end;
                        self.is_over = token.index() == self.end;
                        let empty = Scanned::empty(token.index(), span.end);
                        (Scanned { start: span.start, ..empty }, Some(text))
                    }
                    Some(Err(error)) => {
                        let (end, earlier) = (error.span().end, self.fault.take());
                        self.is_over = earlier.as_ref().is_some_and(|it| it.1 >= end);
                        self.fault = Some((earlier.map_or(error, |it| it.0), end));
                        ended(NO_MATCH)
                    }
                    None => {
                        self.is_over = true;
                        continue;
                    }
                },
            };
            if !next.0.is_trivia(self.end) {
                self.queue.push(next);
            }
        }
        self.queue.get(distance)
    }
}

impl<'input, T: TokenKind, I> Upcoming for Given<'input, T, I>
where
    I: Iterator<Item = Result<Lexeme<'input, T>, Error<T>>>,
{
    fn peek(&mut self, distance: usize) -> Option<Scanned> {
        self.get(distance).map(|(next, _)| next)
    }

    fn ask(&mut self, guard: u16, _: Scanned, distance: usize) -> Option<bool> {
        let mut has_room = true;
        let lexemes = (distance..).map_while(|distance| {
            let found = self.get(distance);
            has_room &= found.is_some();
            found.filter(|(next, _)| next.token != self.end)
        });
        let lexemes = lexemes.filter_map(|(next, text)| {
            let (token, span) = (T::from_index(next.token)?, next.start..next.end);
            Some(Lexeme { token, text: text?, span })
        });
        Some(Ahead::<T>::ask(guard, lexemes)).filter(|_| has_room)
    }
}

pub(crate) struct ParseTokens<'state, E, S, State: ?Sized, I> {
    pub setup: Setup<E>,
    pub storage: PhantomData<S>,
    pub lexemes: I,
    pub state: &'state mut State,
}

impl<'input, E: Entry, S: Storage, State: ?Sized, Output, F, I>
    WithValues<'input, InputOf<E>, State, Output, F> for ParseTokens<'_, E, S, State, I>
where
    I: Iterator<Item = Result<Lexeme<'input, E::Token>, Error<E::Token>>>,
{
    type Outcome = Result<Output, Error<E::Token, F>>;

    fn run<V>(self, output: fn(Option<V>) -> Option<Output>) -> Self::Outcome
    where
        V: Value<'input, Input = InputOf<E>, State = State, Failure = F>,
    {
        let Self { setup, lexemes, state, .. } = self;
        let (tables, mut context) = (setup.entry.tables(), Context::new(state, setup.max_depth));
        let (end, queue) = (tables.end, Queue::default());
        let mut given = Given { lexemes, end, queue, last_end: 0, fault: None, is_over: false };
        let mut machine = Machine::new(setup.full(), S::Frames::default());
        let mut values = ValueStack::<V, S::Values<V>>::new(None, &mut context);
        let (mut error, mut brackets) = (None, Brackets::default());
        loop {
            let (next, text) = given.get(0).unwrap_or_default();
            values.text = text;
            if error.is_none() {
                let mut probe = Probe::new(&machine, next, &mut given);
                error = match probe.admit(|_, _| {}) {
                    Ok(true) => None,
                    Ok(false) => {
                        let message = "a guard looks too far for a parser with no allocator";
                        Some(Error::new(ErrorKind::TooLong, next.start..next.end, message))
                    }
                    Err(refused) => {
                        let (expected, distance) = (probe.expected(), probe.len());
                        let opening = probe.unclosed(brackets.innermost(), refused.token);
                        let text = given
                            .get(distance)
                            .and_then(|it| it.1)
                            .filter(|_| refused.token != end);
                        let own = given.fault.clone().filter(|_| refused.is_fault()).map(|it| it.0);
                        let text = text.map_or(&[][..], |text| text.as_ref());
                        let cause = own.unwrap_or_else(|| Error::unexpected(tables, refused, text));
                        Some(cause.refused(tables, expected, text).with_opening(opening, 0))
                    }
                };
            }
            // Tokens are fed until one fails, so that the same actions run as in `parse`.
            let fed = machine.feed(next, &mut given, &mut values);
            given.queue.pop();
            brackets.matched(&machine, next, 0);
            if let Some(rejected) = values.context.rejected.take() {
                return Err(Error::rejected(rejected));
            }
            if fed.is_err() || next.token == end {
                let output = output(values.stack.pop()).filter(|_| fed.is_ok());
                return output.ok_or_else(|| {
                    error.unwrap_or_else(|| Error::too_deep(tables, next)).widened()
                });
            }
        }
    }
}
