//! A parse as a sequence of events.

use core::fmt;
use core::iter::FusedIterator;

use super::entry::{Entry, InputOf, RuleKind, Setup};
use super::order::{Held, InOrder, Listener, Order};
use super::storage::{Growing, Storage};
use crate::data::Halt;
use crate::data::tables::Tables;
use crate::driver::{Consumer, Prediction, Progress};
use crate::errors::{Checked, Error, ErrorKind};
use crate::lexer::{ByCode, Lexeme, Scanned, TokenKind};

/// Something that the parser has come to. `T` and `R` are the grammar's `Token` and `Rule`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event<'input, T: TokenKind, R> {
    /// A rule begins.
    Enter(R),
    /// A token is matched. Trivia and `Eof` give no event.
    Token(Lexeme<'input, T>),
    /// A rule ends.
    Leave(R),
}

pub(crate) type EventOf<'input, E> = Event<'input, <E as Entry>::Token, <E as Entry>::Rule>;

/// The consumer that hands each event to a function.
pub(crate) struct EventSink<'input, E: Entry, F> {
    pub tables: &'static Tables,
    pub input: &'input InputOf<E>,
    /// Where `input` lies in a stream.
    pub offset: usize,
    pub emit: F,
}

impl<'input, E: Entry, F: FnMut(EventOf<'input, E>)> Consumer for EventSink<'input, E, F> {
    #[inline]
    fn predict(&mut self, row: u16, _: Prediction, _: Scanned) {
        self.enter(row);
    }

    #[inline]
    fn shift(&mut self, next: Scanned, _: bool) -> Result<(), Halt> {
        if next.token != self.tables.end
            && let Some(lexeme) = Lexeme::of(self.input, next, self.offset)
        {
            (self.emit)(Event::Token(lexeme));
        }
        Ok(())
    }

    #[inline]
    fn leave(&mut self, row: u16) {
        if let Some(rule) = self.tables.rule(row) {
            (self.emit)(Event::Leave(E::Rule::from_index(rule)));
        }
    }
}

impl<'input, E: Entry, F: FnMut(EventOf<'input, E>)> Listener for EventSink<'input, E, F> {
    #[inline]
    fn enter(&mut self, row: u16) {
        if let Some(rule) = self.tables.rule(row) {
            (self.emit)(Event::Enter(E::Rule::from_index(rule)));
        }
    }
}

/// The iterator of [`Parser::events`](crate::Parser::events). It ends after the first error.
pub struct Events<'input, E: Entry, S: Storage = Growing> {
    input: &'input InputOf<E>,
    run: Checked<E::Token, ByCode, S::Frames>,
    /// The token that has been admitted and not yet matched.
    next: Option<Scanned>,
    held: Held<<E::Order as Order>::Pieces<S>>,
    is_over: bool,
}

impl<'input, E: Entry, S: Storage> Events<'input, E, S> {
    pub(crate) fn new(setup: Setup<E>, input: &'input InputOf<E>) -> Self {
        let run = Checked::new(setup.with_rules(), setup.source(ByCode, input));
        Self { input, run, next: None, held: Held::default(), is_over: false }
    }

    /// Takes one step, which gives at most one event.
    fn step(&mut self) -> Result<Option<EventOf<'input, E>>, Error<E::Token>> {
        let Self { input, run, held, .. } = self;
        let (tables, mut event) = (run.machine.tables, None);
        let sink = EventSink::<E, _> { tables, input, offset: 0, emit: |it| event = Some(it) };
        let mut sink = InOrder::<E::Order, _, _>::new(tables, held, sink).pulled();
        if sink.hand_on() {
            return Ok(event);
        }
        if self.next.is_none() && run.machine.needs_token() {
            self.next = run.next(input)?;
        }
        let next = self.next.unwrap_or_default();
        let progress =
            run.machine.advance::<false>(next, &mut run.source.upcoming(input), &mut sink);
        match progress {
            Ok(Progress::Going) => {}
            Ok(Progress::Shifted) => {
                run.matched(next);
                self.next = None;
            }
            Ok(Progress::Stopped) => self.is_over = true,
            Err(_) => return Err(Error::too_deep(tables, next)),
        }
        if E::Order::HOLDS && held.is_full {
            let message = "a shared beginning has too many events to hold";
            return Err(Error::new(ErrorKind::TooDeep, held.start(), message));
        }
        Ok(event)
    }
}

impl<'input, E: Entry, S: Storage> Iterator for Events<'input, E, S> {
    type Item = Result<Event<'input, E::Token, E::Rule>, Error<E::Token>>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_over {
            match self.step() {
                Ok(None) => {}
                Ok(Some(event)) => return Some(Ok(event)),
                Err(error) => {
                    self.is_over = true;
                    return Some(Err(error.locate(self.input)));
                }
            }
        }
        None
    }
}

impl<E: Entry, S: Storage> FusedIterator for Events<'_, E, S> {}

impl<E: Entry, S: Storage> fmt::Debug for Events<'_, E, S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Events")
            .field("offset", &self.run.source.lexer.scanner.position)
            .finish_non_exhaustive()
    }
}
