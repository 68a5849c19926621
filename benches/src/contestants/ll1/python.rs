//! Python in ll1: the grammar of the `python` example, as it is.

#[path = "../../../../examples/python/arena.rs"]
mod arena;
#[allow(dead_code)]
#[path = "../../../../examples/python/ast.rs"]
mod ast;
#[path = "../../../../examples/python/checks.rs"]
mod checks;
#[path = "../../../../examples/python/grammar.rs"]
mod grammar;
#[path = "../../../../examples/python/guards.rs"]
mod guards;
#[path = "../../../../examples/python/layout.rs"]
mod layout;
#[path = "../../../../examples/python/strings.rs"]
mod strings;

use bumpalo::Bump;
use ll1::Error;

use self::arena::Arena;
use self::grammar::python::Token;
pub use self::grammar::python::file;
use crate::values::Counted;

pub fn parse(text: &str) -> Result<Counted<Bump>, Error<Token>> {
    let arena = Bump::new();
    let count = file().parse_with(text, &mut Arena::new(&arena))?.len();
    Ok(Counted::new(arena, count))
}
