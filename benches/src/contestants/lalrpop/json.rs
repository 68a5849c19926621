//! JSON in lalrpop.

use logos::Logos;

use super::{Error, tokens};
use crate::contestants::logos::json::Token;
use crate::values::Json;

lalrpop_util::lalrpop_mod!(grammar, "/contestants/lalrpop/json.rs");

pub fn parse(text: &str) -> Result<Json<'_>, Error<Token>> {
    grammar::ValueParser::new().parse(text, tokens(Token::lexer(text)))
}
