//! SQL in ll1: the grammar of the `sql` example, as it is.

#[allow(dead_code)]
#[path = "../../../../examples/sql/ast/mod.rs"]
mod ast;
#[path = "../../../../examples/sql/grammar.rs"]
mod grammar;

use bumpalo::Bump;
use ll1::Error;

use self::grammar::sql::Token;
pub use self::grammar::sql::script;
use crate::values::Counted;

pub fn parse(text: &str) -> Result<Counted<Bump>, Error<Token>> {
    let arena = Bump::new();
    let count = script().parse_with(text, &mut &arena)?.len();
    Ok(Counted::new(arena, count))
}
