//! logos, the lexer generator.

pub mod json;
pub mod lua;

use logos::{Lexer, Logos, Span};

use crate::values::TokenSummary;

/// Runs a lexer to the end, or to the span of its first error.
fn summarize<'input, Token: Logos<'input>>(
    mut lexer: Lexer<'input, Token>,
    discriminant: impl Fn(Token) -> usize,
) -> Result<TokenSummary, Span> {
    let mut summary = TokenSummary::default();
    while let Some(token) = lexer.next() {
        summary.record(discriminant(token.map_err(|_| lexer.span())?), lexer.span());
    }
    Ok(summary)
}
