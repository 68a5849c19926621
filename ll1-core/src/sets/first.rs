//! FIRST and LAST: the tokens that can begin, and end, what a row derives.

use super::RowSets;
use crate::bnf::{Bnf, Symbol};
use crate::util::graph::{self, Graph};
use crate::util::index::{List, RowId};
use crate::util::token_set::TokenSet;

/// FIRST of each row.
pub fn first(bnf: &Bnf, nullable: &List<RowId, bool>) -> RowSets {
    let (mut sets, includes) = corners(bnf, nullable, <[Symbol]>::iter);
    graph::propagate(&includes, &mut sets);
    sets
}

/// LAST of each row: FIRST, with every production read backwards.
pub fn last(bnf: &Bnf, nullable: &List<RowId, bool>) -> RowSets {
    let (mut sets, includes) = corners(bnf, nullable, |symbols| symbols.iter().rev());
    graph::propagate(&includes, &mut sets);
    sets
}

/// For each row, the rows that it can directly begin with. A cycle here is left recursion.
pub fn left_corners(bnf: &Bnf, nullable: &List<RowId, bool>) -> Graph<RowId> {
    corners(bnf, nullable, <[Symbol]>::iter).1
}

/// The tokens and the rows that each row's productions show before anything that cannot be empty.
fn corners<'b, Symbols: Iterator<Item = &'b Symbol>>(
    bnf: &'b Bnf,
    nullable: &List<RowId, bool>,
    read: impl Fn(&'b [Symbol]) -> Symbols,
) -> (RowSets, Graph<RowId>) {
    let mut tokens = bnf.rows.map(|_| TokenSet::default());
    let mut rows = bnf.rows.map(|_| Vec::new());
    for production in bnf.productions.iter() {
        for &symbol in read(&production.symbols) {
            match symbol {
                Symbol::Token(token) => tokens[production.row].insert(token),
                Symbol::Row(row) => rows[production.row].push(row),
            }
            if !symbol.row().is_some_and(|row| nullable[row]) {
                break;
            }
        }
    }
    (tokens, rows)
}
