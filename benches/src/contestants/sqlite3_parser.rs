//! sqlite3-parser: SQLite's own LALR(1) grammar, with its tree in an arena.

use sqlite3_parser::lexer::sql::{Error, Parser};
use sqlite3_parser::{Bump, FallibleIterator};

use crate::values::Counted;

pub fn parse(text: &str) -> Result<Counted<Bump>, Error> {
    let arena = Bump::new();
    let count = Parser::new(&arena, text.as_bytes()).count()?;
    Ok(Counted::new(arena, count))
}
