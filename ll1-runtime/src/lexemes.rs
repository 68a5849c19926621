//! Tokens with their text, as `Token::lex` gives them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::driver::tables::Tables;
use crate::error::Error;
use crate::input::{Position, Sealed as _};
use crate::kinds::TokenKind;
use crate::lexer::{Scanned, Scanner};

/// A token with its text and its place.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Lexeme<'input, T: TokenKind> {
    /// Which token it is.
    pub token: T,
    /// Its text, which is what an action that binds it gets.
    pub text: &'input T::Input,
    /// Its bytes in the input.
    pub span: Range<usize>,
}

impl<T: TokenKind> Clone for Lexeme<'_, T> {
    fn clone(&self) -> Self {
        Self { span: self.span.clone(), ..*self }
    }
}

impl<'input, T: TokenKind> Lexeme<'input, T> {
    /// Nothing for a fault. The span is moved by `offset`, where `input` lies in a stream.
    #[inline(always)]
    pub(crate) fn of(input: &'input T::Input, next: Scanned, offset: usize) -> Option<Self> {
        let (token, text) = (T::from_index(next.token)?, input.slice(next.start..next.end));
        Some(Self { token, text, span: offset + next.start..offset + next.end })
    }
}

/// The iterator of `Token::lex`: every token but trivia and `Eof`. It goes on after an error.
pub struct Lexemes<'input, T: TokenKind> {
    input: &'input T::Input,
    lexer: T::Lexer,
    scanner: Scanner<T::Lexer>,
    tables: &'static Tables,
    /// The place of the last error.
    position: Position,
}

impl<'input, T: TokenKind> Lexemes<'input, T> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(lexer: T::Lexer, tables: &'static Tables, input: &'input T::Input) -> Self {
        let scanner = Scanner::new(lexer, tables.end, input);
        Self { input, lexer, scanner, tables, position: Position::start(input) }
    }
}

impl<'input, T: TokenKind> Iterator for Lexemes<'input, T> {
    type Item = Result<Lexeme<'input, T>, Error<T>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let next = self.scanner.next_token(self.input);
        if next.token < self.tables.end {
            return Lexeme::of(self.input, next, 0).map(Ok);
        }
        if !next.is_fault() {
            return None;
        }
        // A copy goes to the cold code, so that the iterator itself can stay in registers.
        let mut position = self.position;
        let error = Error::at_token(self.tables, self.lexer, self.input, next);
        let error = error.placed(&mut position, self.input);
        self.position = position;
        Some(Err(error))
    }
}

impl<T: TokenKind> FusedIterator for Lexemes<'_, T> {}

impl<T: TokenKind> Clone for Lexemes<'_, T> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), ..*self }
    }
}

impl<T: TokenKind> fmt::Debug for Lexemes<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Lexemes")
            .field("offset", &self.scanner.position)
            .finish_non_exhaustive()
    }
}
