//! The sets of the classic construction, one file each.

mod first;
mod follow;
mod nullable;
mod select;
mod shortest;

pub use self::first::{first, last, left_corners};
pub use self::follow::{follow, unsettled_follow};
pub use self::nullable::nullable;
pub use self::select::select;
pub use self::shortest::{Shortest, length_of, shortest};
use crate::bnf::{Bnf, Symbol};
use crate::util::graph;
use crate::util::index::{List, ProductionId, RowId, TokenId};
use crate::util::token_set::TokenSet;

/// A set of tokens for each row.
pub type RowSets = List<RowId, TokenSet>;

/// What the table is built from.
#[derive(Debug)]
pub struct Sets {
    /// Whether each row can derive the empty word.
    pub nullable: List<RowId, bool>,
    /// Whether an entry rule can get to each row.
    pub reachable: List<RowId, bool>,
    /// The shortest string of each row; none if it is not productive.
    pub shortest: List<RowId, Option<Shortest>>,
    /// The tokens that can begin each row.
    pub first: RowSets,
    /// The tokens on which each production is chosen.
    pub select: List<ProductionId, TokenSet>,
}

impl Sets {
    /// Computes them. `end` is the token that follows each entry rule.
    pub fn new(bnf: &Bnf, end: TokenId) -> Self {
        let nullable = nullable(bnf);
        let mut sets = Self {
            first: first(bnf, &nullable),
            nullable,
            reachable: graph::reachable(&bnf.uses(), bnf.entries.iter().copied()),
            shortest: shortest(bnf),
            select: List::default(),
        };
        sets.select = select(bnf, &sets, &unsettled_follow(bnf, &sets, end));
        sets
    }

    /// Whether all of `symbols` can be empty.
    pub fn can_be_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| symbol.row().is_some_and(|row| self.nullable[row]))
    }

    /// Those of `symbols` that can hold its first token.
    pub fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let first_solid = symbols.iter().position(|symbol| !self.can_be_empty(&[*symbol]));
        first_solid.map_or(symbols, |last| &symbols[..=last])
    }

    /// FIRST of a sequence.
    pub fn first_of(&self, symbols: &[Symbol]) -> TokenSet {
        let mut tokens = TokenSet::default();
        for symbol in self.leading(symbols) {
            match *symbol {
                Symbol::Token(token) => tokens.insert(token),
                Symbol::Row(row) => tokens.add_all(&self.first[row]),
            }
        }
        tokens
    }

    /// Whether `token` is in FIRST of `symbols`.
    pub fn can_begin(&self, symbols: &[Symbol], token: TokenId) -> bool {
        self.leading(symbols).iter().any(|symbol| match *symbol {
            Symbol::Token(own) => own == token,
            Symbol::Row(row) => self.first[row].contains(token),
        })
    }
}
