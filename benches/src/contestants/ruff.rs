//! The hand-written Python parser of Ruff. Its result also keeps the tokens.

use ruff_python_parser::{ParseError, parse_module};

use crate::values::Counted;

pub fn parse(text: &str) -> Result<Counted<impl Sized + use<>>, ParseError> {
    let module = parse_module(text)?;
    let count = module.syntax().body.len();
    Ok(Counted::new(module, count))
}
