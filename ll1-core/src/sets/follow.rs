//! FOLLOW: the tokens that can come directly after a row.

use super::{RowSets, Sets};
use crate::bnf::{Bnf, Symbol};
use crate::util::graph;
use crate::util::index::TokenId;
use crate::util::token_set::TokenSet;

/// FOLLOW of each row. `end` follows each entry rule, and unreachable rows add nothing.
pub fn follow(bnf: &Bnf, sets: &Sets, end: TokenId) -> RowSets {
    compute(bnf, sets, end, false)
}

/// FOLLOW without the operators that follow an operand of their own rule. Precedence settles those
/// and no others, so a conflict that is found with these sets is one that no mark has settled.
pub fn unsettled_follow(bnf: &Bnf, sets: &Sets, end: TokenId) -> RowSets {
    compute(bnf, sets, end, true)
}

fn compute(bnf: &Bnf, sets: &Sets, end: TokenId, skip_operators: bool) -> RowSets {
    let mut follow = bnf.rows.map(|_| TokenSet::default());
    let mut includes = bnf.rows.map(|_| Vec::new());
    bnf.entries.iter().for_each(|&entry| follow[entry].insert(end));

    for production in bnf.productions.iter().filter(|production| sets.reachable[production.row]) {
        // Going backwards: FIRST of the rest of the production, and whether that can be empty.
        let (mut after, mut is_at_end) = (TokenSet::default(), true);
        for (position, &symbol) in production.symbols.iter().enumerate().rev() {
            if let Symbol::Row(row) = symbol {
                if !skip_operators || !production.unsettled_after(position).is_empty() {
                    follow[row].add_all(&after);
                }
                includes[row].extend(is_at_end.then_some(production.row));
            }
            if !sets.can_be_empty(&[symbol]) {
                (after, is_at_end) = (TokenSet::default(), false);
            }
            after.add_all(&sets.first_of(&[symbol]));
        }
    }
    graph::propagate(&includes, &mut follow);
    follow
}
