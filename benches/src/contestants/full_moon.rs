//! full_moon, a hand-written Lua parser. Its tree also keeps comments and white space.

use std::hash::{DefaultHasher, Hash};

use full_moon::ast::Ast;
use full_moon::{Error, LuaVersion};

use crate::harness::Fingerprint;

pub fn parse(text: &str) -> Result<Ast, Vec<Error>> {
    full_moon::parse_fallible(text, LuaVersion::lua54()).into_result()
}

/// Abstract trees differ too much to compare whole, so this counts the top-level statements.
impl Fingerprint for Ast {
    fn fingerprint(&self, hasher: &mut DefaultHasher) {
        let block = self.nodes();
        (block.stmts().count() + usize::from(block.last_stmt().is_some())).hash(hasher);
    }
}
