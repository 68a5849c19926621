//! SELECT: the tokens on which a production is the right one.

use super::{RowSets, Sets};
use crate::bnf::Bnf;
use crate::util::index::{List, ProductionId};
use crate::util::token_set::TokenSet;

/// FIRST of each production's right side, and FOLLOW of its row if that side can be empty.
pub fn select(bnf: &Bnf, sets: &Sets, follow: &RowSets) -> List<ProductionId, TokenSet> {
    bnf.productions.map(|production| {
        let mut tokens = sets.first_of(&production.symbols);
        if sets.can_be_empty(&production.symbols) {
            tokens.add_all(&follow[production.row]);
        }
        tokens
    })
}
