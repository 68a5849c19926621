//! lalrpop, fed by logos: its own lexer builds an automaton at run time, and is slower.

pub mod calculator;
pub mod json;

use logos::{Lexer, Logos, Span};

/// A lexical error is the span of the text that makes no token.
pub type Error<Token> = lalrpop_util::ParseError<usize, Token, Span>;

/// A lexer's tokens in the shape that lalrpop reads.
fn tokens<'input, Token: Logos<'input>>(
    lexer: Lexer<'input, Token>,
) -> impl Iterator<Item = Result<(usize, Token, usize), Span>> {
    lexer.spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(_) => Err(span),
    })
}
