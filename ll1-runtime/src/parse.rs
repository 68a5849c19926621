//! `parse` and `parse_tokens` on the table engine.

use core::ops::Range;

use crate::driver::{Consumer, Failure, Machine, Start, diagnose};
use crate::error::Error;
use crate::kinds::{Entry, InputOf, TokenKind};
use crate::lexemes::Lexeme;
use crate::lexer::{NO_MATCH, Scanned, Scanner};
use crate::parser::Parser;
use crate::storage::{Stack, Storage};
use crate::values::{Context, Job, Rejection, Value, Values};

/// Parses text with the table engine.
pub(crate) struct ParseText<'a, 'state, 'input, E: Entry, S, State: ?Sized, F> {
    pub parser: Parser<E, S>,
    pub input: &'input InputOf<E>,
    pub context: &'a mut Context<'state, State, F>,
}

impl<'input, E: Entry, S: Storage, State: ?Sized, Output, F>
    Job<'input, InputOf<E>, State, Output, F> for ParseText<'_, '_, 'input, E, S, State, F>
{
    type Outcome = Result<Output, Option<Scanned>>;

    /// The error has the token at which a stack may have been full.
    #[inline]
    fn run<V>(self, output: fn(Option<V>) -> Option<Output>) -> Self::Outcome
    where
        V: Value<'input, Input = InputOf<E>, State = State, Failure = F>,
    {
        let Self { parser, input, context } = self;
        let mut values = Values::<V, S::Values<V>>::new(Some(input), context);
        match parser.drive(parser.full(), input, &mut values) {
            Ok(()) => output(values.stack.pop()).ok_or(None),
            Err((failure, next)) => Err((failure != Failure::Unexpected).then_some(next)),
        }
    }
}

impl<E: Entry, S: Storage> Parser<E, S> {
    /// Runs the table engine over all of `input`, unchecked.
    #[inline(always)]
    pub(crate) fn drive(
        &self,
        start: Start,
        input: &InputOf<E>,
        consumer: &mut impl Consumer,
    ) -> Result<(), (Failure, Scanned)> {
        let (mut frames, mut memo) = (S::Frames::default(), S::EMPTY_MEMO);
        let mut scanner = Scanner::new(self.entry.lexer(), start.tables.end, input);
        let mut machine = Machine::new(start, &mut frames, memo.as_mut());
        machine
            .run(
                consumer,
                #[inline(always)]
                |_| scanner.next_token(input),
            )
            .map(drop)
    }

    /// The error of a parse that failed: at an action, at a full stack, or else at its syntax.
    #[cold]
    pub(crate) fn parse_error<F>(
        &self,
        input: &InputOf<E>,
        rejected: Option<(Rejection<F>, Range<usize>)>,
        too_deep: Option<Scanned>,
    ) -> Error<E::Token, F> {
        let error = match (rejected, too_deep.filter(|_| !S::GROWS)) {
            (Some(rejected), _) => Error::rejected(rejected),
            (None, Some(next)) => Error::too_deep(self.entry.tables(), next).widened(),
            (None, None) => return diagnose::<E, S>(self.entry, self.bare(), input).widened(),
        };
        error.locate(input)
    }
}

/// Parses tokens that the user supplies. They come only once, so each is checked as it comes.
pub(crate) struct ParseTokens<'state, E, S, State: ?Sized, I> {
    pub parser: Parser<E, S>,
    pub lexemes: I,
    pub state: &'state mut State,
}

impl<'input, E: Entry, S: Storage, State: ?Sized, Output, F, I>
    Job<'input, InputOf<E>, State, Output, F> for ParseTokens<'_, E, S, State, I>
where
    I: Iterator<Item = Result<Lexeme<'input, E::Token>, Error<E::Token>>>,
{
    type Outcome = Result<Output, Error<E::Token, F>>;

    fn run<V>(mut self, output: fn(Option<V>) -> Option<Output>) -> Self::Outcome
    where
        V: Value<'input, Input = InputOf<E>, State = State, Failure = F>,
    {
        let (start, mut context) = (self.parser.full(), Context::new(self.state));
        let (tables, mut frames, mut memo) = (start.tables, S::Frames::default(), S::EMPTY_MEMO);
        let mut machine = Machine::new(start, &mut frames, memo.as_mut());
        let mut values = Values::<V, S::Values<V>>::new(None, &mut context);
        let mut last_end = 0;
        loop {
            let (next, mut error) = match self.lexemes.next() {
                None => (Scanned::empty(tables.end, last_end), None),
                Some(Ok(Lexeme { token, text, span })) => {
                    (values.text, last_end) = (Some(text), span.end);
                    (Scanned { start: span.start, ..Scanned::empty(token.index(), span.end) }, None)
                }
                Some(Err(error)) => (Scanned::empty(NO_MATCH, last_end), Some(error)),
            };
            if next.is_trivia(tables.end) {
                continue;
            }
            if !machine.accepts(next.token) {
                let text = values
                    .text
                    .filter(|_| next.token != tables.end)
                    .map_or(&[][..], |text| text.as_ref());
                let cause = error.unwrap_or_else(|| Error::unexpected(tables, next, text));
                error = Some(cause.refused(tables, machine.expected()));
            }
            // A refused token is still fed, so that the same actions run as in `parse`.
            let fed = machine.feed(next, &mut values);
            if let Some(rejected) = values.context.rejected.take() {
                return Err(Error::rejected(rejected));
            }
            let too_deep = || Error::too_deep(tables, next).widened();
            match (error, fed) {
                (Some(error), _) => return Err(error.widened()),
                (None, Err(_)) => return Err(too_deep()),
                (None, Ok(_)) if next.token == tables.end => {
                    return output(values.stack.pop()).ok_or_else(too_deep);
                }
                (None, Ok(_)) => {}
            }
        }
    }
}
