//! A parser that is pushed its input in chunks.

use alloc::vec::Vec;
use core::fmt;

use crate::driver::Checked;
use crate::error::{Error, ErrorKind};
use crate::events::{Emitter, Event};
use crate::input::{Position, Sealed, start_of};
use crate::kinds::{Entry, InputOf, LexerOf};
use crate::lexer::{Match, Scan, Scanned, Scanner, UNFINISHED};
use crate::parser::Parser;
use crate::storage::Growing;

const DEFAULT_MAX_TOKEN_LENGTH: usize = 1 << 20;
/// A large chunk is taken in pieces of this size, so that the buffer stays small.
const PIECE: usize = 1 << 15;
/// How many bytes an `extend` function may be shown again for each byte that arrives. Asking it
/// after every chunk could take quadratic time; this keeps it linear, and is reached only by a
/// long token that comes in tiny chunks.
const RETRY_ALLOWANCE: usize = 512;

/// A parse that is fed bytes in chunks, cut anywhere. See [`Parser::stream`].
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
    run: Checked<E, Growing>,
    scanner: Scanner<LexerOf<E>>,
    /// The input from the start of the unfinished token.
    buffer: <InputOf<E> as Sealed>::Buffer,
    /// The start of a character whose end has not come.
    undecoded: Vec<u8>,
    /// Where the buffer lies in the whole input, and its first line and column.
    offset: usize,
    position: Position,
    paused: Option<Scan>,
    /// A match whose `extend` function has found no end yet.
    unextended: Option<Match>,
    allowance: usize,
    max_token_length: usize,
    failure: Option<Error<E::Token>>,
}

impl<E: Entry> Stream<E> {
    pub(crate) fn new(parser: &Parser<E>) -> Self {
        Self {
            run: Checked::new(parser.entry, parser.with_rules()),
            scanner: Scanner::at(parser.entry.lexer(), parser.entry.tables().end, 0),
            buffer: Default::default(),
            undecoded: Vec::new(),
            offset: 0,
            position: Position { offset: 0, line: 1, column: 1 },
            paused: None,
            unextended: None,
            allowance: 0,
            max_token_length: DEFAULT_MAX_TOKEN_LENGTH,
            failure: None,
        }
    }

    /// The stream with another limit on the bytes of one token or piece of trivia; the default is
    /// 1 MiB. A longer one gives [`ErrorKind::TooLong`].
    #[must_use]
    pub fn max_token_length(self, max_token_length: usize) -> Self {
        Self { max_token_length, ..self }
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
        let outcome = match self.undecoded.is_empty() {
            true => self.drain(true, &mut on_event),
            false => {
                Err(self.not_text(ErrorKind::UnexpectedEnd, "the input ends inside a character"))
            }
        };
        outcome.map_err(|error| self.place(error))
    }

    fn input(&self) -> &InputOf<E> {
        self.buffer.as_ref()
    }

    fn place(&self, error: Error<E::Token>) -> Error<E::Token> {
        error.placed(&mut { self.position }, self.input()).moved_by(self.offset)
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
        let is_first = self.offset == 0 && self.input().as_ref().is_empty();
        self.undecoded.extend_from_slice(piece);
        let invalid = InputOf::<E>::append(&mut self.buffer, &self.undecoded).err();
        self.undecoded.drain(..invalid.map_or(self.undecoded.len(), |error| error.valid_up_to()));
        if is_first {
            (self.position, self.paused) = (Position::start(self.input()), None);
            self.scanner.position = start_of(self.input());
        }
        self.allowance = self.allowance.saturating_add(RETRY_ALLOWANCE * piece.len());
        self.drain(false, on_event)?;
        if invalid.is_some_and(|error| error.error_len().is_some()) {
            return Err(self.not_text(ErrorKind::InvalidCharacter, "the input is not UTF-8"));
        }
        self.drop_finished();
        Ok(())
    }

    /// Parses every token that is finished.
    fn drain(
        &mut self,
        is_whole: bool,
        on_event: &mut impl FnMut(Event<'_, E::Token, E::Rule>),
    ) -> Result<(), Error<E::Token>> {
        let tables = self.run.machine.tables;
        while let Some(next) = self.next_lexeme(is_whole) {
            self.check_length(next.start, next.end.max(next.reached))?;
            let input = self.buffer.as_ref();
            if next.is_trivia(tables.end) {
                self.run.observe(input, next);
                continue;
            }
            let mut emitter =
                Emitter::<E, _> { tables, input, offset: self.offset, emit: &mut *on_event };
            self.run.admit(input, next)?;
            let fed = self.run.machine.feed(next, &mut emitter);
            fed.map_err(|failure| self.run.error(failure, input, next))?;
            if next.token == tables.end {
                return Ok(());
            }
            // A peer may wait for the answer to what this token ends before it sends another.
            while !self.run.machine.needs_token()
                && self.run.machine.step(next, &mut emitter).is_ok()
            {}
        }
        self.check_length(self.scanner.position, self.input().as_ref().len())
    }

    fn check_length(&self, start: usize, end: usize) -> Result<(), Error<E::Token>> {
        let limit = self.max_token_length;
        if end - start <= limit {
            return Ok(());
        }
        let message = format_args!("a token is longer than {limit} bytes");
        // The span does not depend on how much more has arrived, and does not cut a character.
        let end = (start..=start + limit).rfind(|&end| self.input().part(start..end).is_some());
        Err(Error::new(ErrorKind::TooLong, start..end.unwrap_or(start), message))
    }

    /// The next token or trivia, if it is finished.
    fn next_lexeme(&mut self, is_whole: bool) -> Option<Scanned> {
        let (input, start): (&InputOf<E>, _) = (self.buffer.as_ref(), self.scanner.position);
        let waiting = input.as_ref().len() - start;
        if waiting == 0 && !is_whole {
            return None;
        }
        let found = match self.unextended {
            None => self.scanner.resume(&mut self.paused, input.as_ref(), is_whole)?,
            Some(found) if is_whole || waiting > self.max_token_length => found,
            Some(found) => {
                self.allowance = self.allowance.checked_sub(waiting)?;
                found
            }
        };
        let next = self.scanner.settle(input, found, is_whole);
        self.unextended = (next.token == UNFINISHED && !is_whole).then_some(found);
        if self.unextended.is_some() {
            self.scanner.position = start;
            return None;
        }
        Some(next)
    }

    /// Drops the input before the unfinished token, and moves every position that lies in it.
    fn drop_finished(&mut self) {
        let (input, length): (&InputOf<E>, _) = (self.buffer.as_ref(), self.scanner.position);
        self.position = Position { offset: 0, ..self.position.moved_to(input, length) };
        self.scanner.drop_front(input.as_ref());
        for found in self.paused.iter_mut().map(|scan| &mut scan.found).chain(&mut self.unextended)
        {
            (found.end, found.reached) = (found.end - length, found.reached - length);
        }
        InputOf::<E>::drop_front(&mut self.buffer, length);
        self.offset += length;
    }
}

impl<E: Entry> fmt::Debug for Stream<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Stream").field("offset", &self.offset).finish_non_exhaustive()
    }
}
