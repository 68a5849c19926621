//! sqlparser, a hand-written parser of many dialects of SQL.

use sqlparser::ast::Statement;
use sqlparser::dialect::SQLiteDialect;
use sqlparser::parser::{Parser, ParserError};

use crate::values::Counted;

pub fn parse(text: &str) -> Result<Counted<Vec<Statement>>, ParserError> {
    let statements = Parser::parse_sql(&SQLiteDialect {}, text)?;
    let count = statements.len();
    Ok(Counted::new(statements, count))
}
