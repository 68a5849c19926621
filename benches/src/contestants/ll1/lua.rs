//! Lua in ll1: the grammar of the `lua` example, as it is.

// Only the example's printer reads the tree's fields.
#[allow(dead_code)]
#[path = "../../../../examples/lua/ast.rs"]
mod ast;
#[path = "../../../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../../../examples/lua/lexical.rs"]
mod lexical;

use bumpalo::Bump;
use ll1::Error;

use self::grammar::lua::{self, Token};
use crate::values::{Counted, TokenSummary};

pub fn lex(text: &str) -> Result<TokenSummary, Error<Token>> {
    super::summarize(Token::lex(text.as_bytes()), |token| token as usize)
}

pub fn parse(text: &str) -> Result<Counted<Bump>, Error<Token>> {
    let arena = Bump::new();
    let block = lua::chunk().parse_with(lexical::without_preamble(text.as_bytes()), &mut &arena)?;
    let statements = block.iter().filter(|it| !matches!(it, ast::Statement::Empty)).count();
    Ok(Counted::new(arena, statements))
}
