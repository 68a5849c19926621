//! The sets that users are shown.

use super::Analysis;
use crate::bnf::Bnf;
use crate::lower;
use crate::model::Grammar;
use crate::sets::{self, RowSets, Sets};
use crate::util::index::{List, RowId};
use crate::util::token_set::TokenSet;

/// The sets that depend on where a rule is used. `#[factor]` removes some uses of the rules that
/// it unfolds, so these are taken from the grammar as it is written.
pub struct WrittenSets {
    /// Whether an entry rule can get to each row.
    pub reachable: List<RowId, bool>,
    /// FOLLOW of each row.
    pub follow: RowSets,
    /// SELECT of each written alternative, from number 1.
    pub select: Vec<TokenSet>,
}

impl WrittenSets {
    /// Computes them.
    pub fn new(grammar: &Grammar, Analysis { bnf, sets, .. }: &Analysis) -> Self {
        let end = grammar.lexicon.end;
        let of = |bnf: &Bnf, sets: &Sets| Self {
            reachable: sets.reachable.clone(),
            follow: sets::follow(bnf, sets, end),
            select: bnf.beginnings.iter().map(|&first| sets.select[first].clone()).collect(),
        };
        let mut own = of(bnf, sets);
        if bnf.has_unfolded_items {
            let whole = lower::without_unfolding(grammar);
            let written = of(&whole, &Sets::new(&whole, end));
            // Only the rows of rules are the same in both.
            for row in grammar.rules.ids().map(RowId::from) {
                own.reachable[row] = written.reachable[row];
                own.follow[row].clone_from(&written.follow[row]);
            }
            own.select = written.select;
        }
        own
    }
}
