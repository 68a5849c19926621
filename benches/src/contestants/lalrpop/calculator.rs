//! The calculator in lalrpop.

use logos::Logos;

use super::{Error, tokens};

lalrpop_util::lalrpop_mod!(grammar, "/contestants/lalrpop/calculator.rs");

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    LeftParenthesis,
    #[token(")")]
    RightParenthesis,
    #[token(";")]
    Semicolon,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
}

pub fn parse(text: &str) -> Result<Vec<f64>, Error<Token>> {
    grammar::StatementsParser::new().parse(text, tokens(Token::lexer(text)))
}
