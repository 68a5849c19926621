//! Tokens with their text, as `Token::lex` gives them.

use core::fmt;
use core::iter::FusedIterator;

use crate::data::input::Position;
use crate::data::tables::Tables;
use crate::errors::Error;
use crate::lexer::{Lexeme, Source, TokenKind, TokensOnly};

/// The iterator of `Token::lex`: every token but trivia and `Eof`. It goes on after an error.
pub struct Lexemes<'input, T: TokenKind> {
    input: &'input T::Input,
    source: Source<T, TokensOnly>,
    tables: &'static Tables,
    /// The place of the last error.
    position: Position,
}

impl<'input, T: TokenKind> Lexemes<'input, T> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(lexer: T::Lexer, tables: &'static Tables, input: &'input T::Input) -> Self {
        let source = Source::new(TokensOnly, lexer, tables.end, input);
        Self { input, source, tables, position: Position::start(input) }
    }
}

impl<'input, T: TokenKind> Iterator for Lexemes<'input, T> {
    type Item = Result<Lexeme<'input, T>, Error<T>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let next = self.source.next(self.input, drop)?;
        if next.token < self.tables.end {
            return Lexeme::of(self.input, next, 0).map(Ok);
        }
        if !next.is_fault() {
            return None;
        }
        // A copy goes to the cold code, so that the iterator itself can stay in registers.
        let mut position = self.position;
        let error = Error::at_token(self.tables, self.source.lexer.scanner.lexer, self.input, next);
        let error = error.placed(&mut position, self.input);
        self.position = position;
        Some(Err(error))
    }
}

impl<T: TokenKind> FusedIterator for Lexemes<'_, T> {}

impl<T: TokenKind> Clone for Lexemes<'_, T> {
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), ..*self }
    }
}

impl<T: TokenKind> fmt::Debug for Lexemes<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Lexemes")
            .field("offset", &self.source.lexer.scanner.position)
            .finish_non_exhaustive()
    }
}
