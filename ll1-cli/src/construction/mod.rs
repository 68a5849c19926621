//! The pieces of the textbook's construction that a parser can do without.

pub mod decisions;
mod rounds;

use std::collections::HashMap;

use ll1_core::Analysis;
use ll1_core::bnf::Symbol;
use ll1_core::sets::{self, RowSets};
use ll1_core::table::{Choice, ContestedCell};
use ll1_core::util::index::{List, ProductionId, RowId, TokenId};
use ll1_core::util::token_set::TokenSet;

pub use self::rounds::{MOST_ROUNDS, Rounds};
use crate::subject::Subject;

/// The sets that the analysis does not keep.
pub struct MoreSets {
    pub last: RowSets,
    pub follow: RowSets,
    pub token_follow: List<TokenId, TokenSet>,
}

impl MoreSets {
    pub fn new(subject: &Subject) -> Self {
        let Analysis { bnf, sets, .. } = &subject.analysis;
        let follow = subject.written_sets.follow.clone();
        let mut token_follow = subject.grammar.lexicon.tokens.map(|_| TokenSet::default());
        each_place(&subject.analysis, |symbol, after, ended| {
            if let Symbol::Token(token) = symbol {
                token_follow[token].add_all(after);
                ended.into_iter().for_each(|row| token_follow[token].add_all(&follow[row]));
            }
        });
        Self { last: sets::last(bnf, &sets.nullable), follow, token_follow }
    }
}

/// Visits each symbol of each reachable production, with FIRST of what stands after it and, if all
/// that can be empty, the row that the symbol can end.
fn each_place(
    Analysis { bnf, sets, .. }: &Analysis,
    mut visit: impl FnMut(Symbol, &TokenSet, Option<RowId>),
) {
    for production in bnf.productions.iter().filter(|production| sets.reachable[production.row]) {
        let (mut after, mut ended) = (TokenSet::default(), Some(production.row));
        for &symbol in production.symbols.iter().rev() {
            visit(symbol, &after, ended);
            if !sets.can_be_empty(&[symbol]) {
                (after, ended) = (TokenSet::default(), None);
            }
            after.add_all(&sets.first_of(&[symbol]));
        }
    }
}

/// The productions that claim a contested cell, in order.
pub fn rivals(cell: &ContestedCell) -> Vec<ProductionId> {
    let mut rivals: Vec<ProductionId> = cell.productions().collect();
    rivals.sort_unstable();
    rivals
}

/// The table with every claim to a cell, where the parser's own keeps only one.
pub struct Claims<'a> {
    subject: &'a Subject,
    contested: HashMap<(RowId, TokenId), &'a ContestedCell>,
}

impl<'a> Claims<'a> {
    pub fn new(subject: &'a Subject) -> Self {
        let cells = subject.analysis.table.contested.iter();
        Self { subject, contested: cells.map(|cell| ((cell.row, cell.token), cell)).collect() }
    }

    pub fn of(&self, row: RowId, token: TokenId) -> Vec<Choice> {
        match self.contested.get(&(row, token)) {
            Some(cell) => rivals(cell).into_iter().map(Choice::Production).collect(),
            None => Vec::from_iter(self.subject.analysis.table.get(row, token)),
        }
    }

    /// What a cell with these claims says. A conflict is marked in a way that needs no colour, and
    /// that no spreadsheet takes for a date.
    pub fn text(&self, claims: &[Choice]) -> String {
        let choices = claims.iter().map(|&claim| self.subject.names.choice(claim));
        choices.collect::<Vec<_>>().join("/") + if claims.len() > 1 { "!" } else { "" }
    }
}
