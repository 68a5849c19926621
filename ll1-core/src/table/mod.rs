//! The parse table: each production entered under the tokens of its SELECT set.

mod choice;

use std::collections::HashSet;

pub use self::choice::{Choice, Decision};
use crate::bnf::Bnf;
use crate::sets::Sets;
use crate::util::index::{DecisionId, List, ProductionId, RowId, TokenId};
use crate::util::span::Span;

/// The table, with the cells that no mark could settle.
#[derive(Debug, Default)]
pub struct Table {
    /// Each row's filled cells, in token order. A contested cell holds its first production. A soft
    /// keyword that has no cell takes that of the token that it stands for.
    pub rows: List<RowId, Vec<(TokenId, Choice)>>,
    /// The choices that take more than the next token.
    pub decisions: List<DecisionId, Decision>,
    /// The cells that several productions claim, by row and then token.
    pub contested: Vec<ContestedCell>,
    /// The places in `greedy` marks that settled a cell.
    pub greedy_in_use: HashSet<Span>,
}

/// A cell that several productions claim.
#[derive(Clone, Debug)]
pub struct ContestedCell {
    /// Its row.
    pub row: RowId,
    /// Its column.
    pub token: TokenId,
    /// The rivals that would consume the token.
    pub consuming: Vec<ProductionId>,
    /// The rivals that would match nothing and leave the token to what follows.
    pub ending: Vec<ProductionId>,
}

impl ContestedCell {
    /// All the rivals.
    pub fn productions(&self) -> impl Iterator<Item = ProductionId> + '_ {
        self.consuming.iter().chain(&self.ending).copied()
    }
}

impl Table {
    /// Fills the table.
    pub fn new(bnf: &Bnf, sets: &Sets) -> Self {
        let mut table = Self::default();
        for (row, definition) in bnf.rows.entries() {
            let mut claims = Vec::new();
            for &production in &definition.productions {
                claims.extend(sets.select[production].iter().map(|token| (token, production)));
            }
            claims.sort();
            let cells =
                claims.chunk_by(|left, right| left.0 == right.0).map(|claims| match claims {
                    [only] => *only,
                    _ => table.settle(bnf, sets, row, claims),
                });
            let cells =
                cells.map(|(token, production)| (token, Choice::Production(production))).collect();
            table.rows.push(cells);
        }
        table
    }

    fn settle(
        &mut self,
        bnf: &Bnf,
        sets: &Sets,
        row: RowId,
        claims: &[(TokenId, ProductionId)],
    ) -> (TokenId, ProductionId) {
        let token = claims[0].0;
        let (consuming, ending): (Vec<_>, Vec<_>) = (claims.iter().map(|claim| claim.1))
            .partition(|&production| sets.can_begin(&bnf.productions[production].symbols, token));
        let mark = bnf.rows[row].greedy.iter().rfind(|(named, _)| *named == token);
        if let (Some(&(_, span)), &[winner], [_]) = (mark, &consuming[..], &ending[..]) {
            self.greedy_in_use.insert(span);
            return (token, winner);
        }
        self.contested.push(ContestedCell { row, token, consuming, ending });
        claims[0]
    }

    /// The cell for `row` and `token`.
    pub fn get(&self, row: RowId, token: TokenId) -> Option<Choice> {
        let cells = &self.rows[row];
        cells.binary_search_by_key(&token, |cell| cell.0).ok().map(|position| cells[position].1)
    }
}
