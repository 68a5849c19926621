//! A parser that is pushed its input in chunks.

use alloc::vec::Vec;
use core::fmt;

use super::entry::{Entry, InputOf, Setup};
use super::events::{Event, EventSink};
use super::order::{Held, InOrder, Piece};
use super::storage::Frames;
use crate::data::input::{Position, Sealed, start_of};
use crate::errors::{Checked, Error, ErrorKind};
use crate::lexer::Chunks;

const DEFAULT_MAX_TOKEN_LENGTH: usize = 1 << 20;
/// A large chunk is taken in pieces of this size, so that the buffer stays small.
const PIECE: usize = 1 << 15;
/// How many tokens of the greatest length a stream may hold for a choice or a filter.
const MOST_HELD: usize = 16;

/// A parse that is fed bytes in chunks, cut anywhere. See [`Parser::stream`](crate::Parser::stream).
///
/// An event comes as soon as no further input could change it. The stream keeps its stack, its
/// lexer modes and the one token that is not finished, so memory depends on depth and on the
/// longest token. Write a long list with `*`: with right recursion, each element is a rule that is
/// still open, and takes four bytes that no limit counts.
///
/// A token with `extend` is finished when its function gives an end with at least one byte after
/// it, or at [`Stream::finish`]; until then the function is asked again.
#[derive(Clone)]
pub struct Stream<E: Entry> {
    run: Checked<E::Token, Chunks, Frames>,
    /// The input from the start of the first token that has not been matched.
    buffer: <InputOf<E> as Sealed>::Buffer,
    /// The start of a character whose end has not come.
    undecoded: Vec<u8>,
    /// The buffer's first line and column.
    position: Position,
    held: Held<Vec<Piece>>,
    failure: Option<Error<E::Token>>,
}

impl<E: Entry> Stream<E> {
    pub(crate) fn new(setup: Setup<E>) -> Self {
        let buffer = <InputOf<E> as Sealed>::Buffer::default();
        let run =
            Checked::new(setup.with_rules(), setup.source(Chunks::default(), buffer.as_ref()));
        let position = Position::start(buffer.as_ref());
        Self { run, buffer, undecoded: Vec::new(), position, held: Held::default(), failure: None }
            .max_token_length(DEFAULT_MAX_TOKEN_LENGTH)
    }

    /// The stream with another limit on the bytes of one token or piece of trivia; the default is
    /// 1 MiB. A longer one gives [`ErrorKind::TooLong`].
    #[must_use]
    pub fn max_token_length(mut self, max_token_length: usize) -> Self {
        self.run.source.lexer.supply.max_token_length = max_token_length;
        self
    }

    /// Takes more input, and calls `on_event` for each event that it completes. Spans count from
    /// the start of the whole input. After an error, every call gives that error again.
    pub fn feed(
        &mut self,
        bytes: impl AsRef<[u8]>,
        mut on_event: impl FnMut(Event<'_, E::Token, E::Rule>),
    ) -> Result<(), Error<E::Token>> {
        for piece in bytes.as_ref().chunks(PIECE) {
            if self.failure.is_none() {
                self.failure = self.take(piece, &mut on_event).err().map(|error| self.place(error));
            }
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// Ends the input, and calls `on_event` for the events that are left.
    pub fn finish(
        mut self,
        mut on_event: impl FnMut(Event<'_, E::Token, E::Rule>),
    ) -> Result<(), Error<E::Token>> {
        if let Some(failure) = self.failure {
            return Err(failure);
        }
        self.run.source.lexer.supply.is_whole = true;
        let outcome = match self.undecoded.is_empty() {
            true => self.drain(&mut on_event),
            false => {
                Err(self.not_text(ErrorKind::UnexpectedEnd, "the input ends inside a character"))
            }
        };
        outcome.map_err(|error| self.place(error))
    }

    /// Where the buffer lies in the whole input.
    fn offset(&self) -> usize {
        self.run.source.lexer.supply.offset
    }

    fn input(&self) -> &InputOf<E> {
        self.buffer.as_ref()
    }

    fn place(&self, error: Error<E::Token>) -> Error<E::Token> {
        error.placed(&mut { self.position }, self.input()).moved_by(self.offset())
    }

    fn not_text(&self, kind: ErrorKind, message: &str) -> Error<E::Token> {
        let length = self.input().as_ref().len();
        Error::new(kind, length..length + 1, message)
    }

    fn take(
        &mut self,
        piece: &[u8],
        on_event: &mut impl FnMut(Event<'_, E::Token, E::Rule>),
    ) -> Result<(), Error<E::Token>> {
        let length = self.input().as_ref().len();
        // An error's span may end one byte past the input, and a character may be half decoded.
        if self.offset().checked_add(length + piece.len() + 4).is_none() {
            return Err(Error::new(
                ErrorKind::TooLong,
                length..length,
                "a position overflows `usize`",
            ));
        }
        let is_first = self.offset() == 0 && length == 0;
        self.undecoded.extend_from_slice(piece);
        let invalid = InputOf::<E>::append(&mut self.buffer, &self.undecoded).err();
        self.undecoded.drain(..invalid.map_or(self.undecoded.len(), |error| error.valid_up_to()));
        let (input, lexer) = (self.buffer.as_ref(), &mut self.run.source.lexer);
        if is_first {
            self.position = Position::start(input);
            (lexer.scanner.position, lexer.filtering.last_end) = (start_of(input), start_of(input));
        }
        lexer.supply.arrive(piece.len());
        self.drain(on_event)?;
        if invalid.is_some_and(|error| error.error_len().is_some()) {
            return Err(self.not_text(ErrorKind::InvalidCharacter, "the input is not UTF-8"));
        }
        self.drop_finished()
    }

    /// Parses every token that is finished, and whose choices can be made.
    fn drain(
        &mut self,
        emit: &mut impl FnMut(Event<'_, E::Token, E::Rule>),
    ) -> Result<(), Error<E::Token>> {
        let (run, input): (_, &InputOf<E>) = (&mut self.run, self.buffer.as_ref());
        let (tables, chunks) = (run.machine.tables, &mut run.source.lexer.supply);
        let sink = EventSink::<E, _> { tables, input, offset: chunks.offset, emit };
        let mut sink = InOrder::<E::Order, _, _>::new(tables, &mut self.held, sink);
        if let Some(next) = run.waiting.filter(|_| run.awaits_guard)
            && !chunks.may_retry(input.as_ref().len() - next.start)
        {
            return Ok(());
        }
        while let Some(next) = run.next(input)? {
            run.feed(next, input, &mut sink)?;
            if next.token == tables.end {
                return Ok(());
            }
            // A peer may wait for the answer to what this token ends before it sends another.
            while !run.machine.needs_token()
                && run.machine.advance::<false>(next, &mut (), &mut sink).is_ok()
            {}
        }
        let Chunks { too_long, max_token_length, .. } = run.source.lexer.supply;
        too_long.map_or(Ok(()), |start| Err(self.too_long("a token", start, max_token_length)))
    }

    fn too_long(&self, what: &str, start: usize, limit: usize) -> Error<E::Token> {
        // The span does not depend on how much more has arrived, and does not cut a character.
        let end = (start..=start + limit).rfind(|&end| self.input().part(start..end).is_some());
        let message = format_args!("{what} is longer than {limit} bytes");
        Error::new(ErrorKind::TooLong, start..end.unwrap_or(start), message)
    }

    /// Drops the input that nothing needs any more, and moves every position that lies after it.
    fn drop_finished(&mut self) -> Result<(), Error<E::Token>> {
        let (run, input): (_, &InputOf<E>) = (&mut self.run, self.buffer.as_ref());
        let length = run.waiting.map_or(usize::MAX, |it| it.start).min(run.source.first_needed());
        let length = length.min(self.held.first_needed());
        // Whether a CR ends a line depends on the byte after it.
        let length = length - usize::from(input.as_ref()[..length].last() == Some(&b'\r'));
        let limit = run.source.lexer.supply.max_token_length.max(DEFAULT_MAX_TOKEN_LENGTH);
        if (input.as_ref().len() - length) / MOST_HELD > limit {
            return Err(self.too_long(
                "the input that a choice waits for",
                length,
                limit * MOST_HELD,
            ));
        }
        self.position = Position { offset: 0, ..self.position.moved_to(input, length) };
        run.waiting = run.waiting.map(|waiting| waiting.moved_back(length));
        run.source.drop_front(input, length);
        self.held.drop_front(length);
        run.source.lexer.supply.drop_front(length);
        InputOf::<E>::drop_front(&mut self.buffer, length);
        Ok(())
    }
}

impl<E: Entry> fmt::Debug for Stream<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Stream").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
