//! The tokens of Lua 5.4.

use logos::{FilterResult, Lexer, Logos, Span};
use memchr::memchr_iter;

use crate::values::TokenSummary;

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \t\r\n\x0b\x0c]+")]
// A line comment must not match past an opening long bracket, or it would be the longer match.
#[logos(skip(r"--([^\[\n][^\n]*|\[=*([^=\[\n][^\n]*)?)?", allow_greedy = true))]
pub enum Token {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]([0-9a-fA-F]+(\.[0-9a-fA-F]*)?|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\r\n]|\\z[ \t\r\n]*|\\\r\n|\\(?s:.))*""#)]
    #[regex(r"'([^'\\\r\n]|\\z[ \t\r\n]*|\\\r\n|\\(?s:.))*'")]
    String,
    #[regex(r"\[=*\[", close_long_bracket)]
    LongString,
    /// Skipped, so never returned.
    #[regex(r"--\[=*\[", skip_long_comment)]
    LongComment,

    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,

    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    DoubleSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    NotEqual,
    #[token("<=")]
    LessOrEqual,
    #[token(">=")]
    GreaterOrEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    LeftParenthesis,
    #[token(")")]
    RightParenthesis,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token("::")]
    DoubleColon,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concatenate,
    #[token("...")]
    Ellipsis,
}

pub fn lex(text: &str) -> Result<TokenSummary, Span> {
    super::summarize(Token::lexer(text), |token| token as usize)
}

/// Extends the token to the closing bracket with as many `=` as the opening one, if there is one.
fn close_long_bracket(lexer: &mut Lexer<'_, Token>) -> bool {
    let level = lexer.slice().bytes().filter(|&byte| byte == b'=').count();
    let rest = lexer.remainder().as_bytes();
    let end = memchr_iter(b']', rest).find_map(|bracket| {
        let equals = rest[bracket + 1..].iter().take_while(|&&byte| byte == b'=').count();
        let last = bracket + 1 + equals;
        (equals == level && rest.get(last) == Some(&b']')).then_some(last + 1)
    });
    lexer.bump(end.unwrap_or(0));
    end.is_some()
}

fn skip_long_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    if close_long_bracket(lexer) { FilterResult::Skip } else { FilterResult::Error(()) }
}
