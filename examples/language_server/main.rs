//! A language server for SQL: diagnostics, completion, highlighting, folding and selection ranges.
//! All that it knows of SQL is in this file, so another grammar takes only another `Language`.
//!
//! Build it with `cargo build --release --example language_server`, and let an editor start
//! `target/release/examples/language_server` for `.sql` files, on standard input and output.

#[path = "../sql"]
mod sql {
    pub mod ast;
    pub mod grammar;
}
mod document;
mod server;

use self::server::{Highlight, Language};
use self::sql::grammar::sql::{Token, script};

fn highlight(token: Token) -> Highlight {
    match token {
        Token::Id => Highlight::Variable,
        Token::Parameter => Highlight::Parameter,
        Token::String | Token::Blob => Highlight::String,
        Token::Number => Highlight::Number,
        Token::Comment => Highlight::Comment,
        _ if token.literal().is_some_and(server::is_word) => Highlight::Keyword,
        _ => Highlight::Operator,
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Language { parser: script(), literal: Token::literal, highlight }.serve()
}
