//! The input as recovery reads it. Each pass lexes it anew, which keeps memory small.

use core::ops::Range;

use crate::input::start_of;
use crate::kinds::{Entry, InputOf, LexerOf};
use crate::lexer::{Lexer, Scanned, Scanner};

/// A scanner for which lexical faults in a row count as one.
pub(super) struct Reader<'input, E: Entry> {
    input: &'input InputOf<E>,
    scanner: Scanner<LexerOf<E>>,
    end: u16,
    /// The first lexeme that has not been read.
    ahead: Scanned,
    /// How many tokens have been read. A fault is one, and trivia is none.
    pub count: usize,
    /// Where the last of them ends.
    pub offset: usize,
}

impl<'input, E: Entry> Reader<'input, E> {
    pub fn new(entry: E, input: &'input InputOf<E>) -> Self {
        let end = entry.tables().end;
        let mut scanner = Scanner::new(entry.lexer(), end, input);
        let ahead = scan(&mut scanner, input);
        Self { input, scanner, end, ahead, count: 0, offset: start_of(input) }
    }

    /// Reads a token or trivia.
    pub fn read(&mut self) -> Scanned {
        let mut lexeme = self.ahead;
        self.ahead = scan(&mut self.scanner, self.input);
        while lexeme.is_fault() && self.ahead.is_fault() {
            lexeme.end = self.ahead.end;
            self.ahead = scan(&mut self.scanner, self.input);
        }
        if !lexeme.is_trivia(self.end) {
            (self.count, self.offset) = (self.count + 1, lexeme.end);
        }
        lexeme
    }

    /// Reads the trivia that comes next, if any does.
    pub fn read_trivia(&mut self) -> Option<Scanned> {
        self.ahead.is_trivia(self.end).then(|| self.read())
    }

    /// Moves forwards to the token at `position`, and gives it unread. Of faults it is the first.
    pub fn seek(&mut self, position: usize) -> Scanned {
        while self.count < position || self.ahead.is_trivia(self.end) {
            self.read();
        }
        self.ahead
    }

    /// The bytes of the tokens at `positions`. With no token, that is the end of the one before.
    pub fn span_of(&mut self, positions: Range<usize>) -> Range<usize> {
        let start = self.seek(positions.start).start;
        self.seek(positions.end);
        start.min(self.offset)..self.offset
    }
}

/// The one copy of the lexer's code that recovery has.
#[inline(never)]
fn scan<L: Lexer>(scanner: &mut Scanner<L>, input: &L::Input) -> Scanned {
    scanner.next_lexeme(input)
}
