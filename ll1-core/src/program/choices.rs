//! What the runtime needs to make a choice, besides the table.

use crate::bnf::Bnf;
use crate::model::Lexicon;
use crate::table::{Choice, Table};
use crate::util::index::{DecisionId, Id, List, distinct};

/// Cells beyond this many ask `TABLE` each time. Only pages that a parse touches take memory.
const MOST_MEMO_CELLS: usize = 1 << 21;

/// For each decision, the productions that it can lead to, in order.
pub fn outcomes(table: &Table) -> List<DecisionId, Vec<u16>> {
    let mut outcomes = List::<DecisionId, Vec<u16>>::default();
    for decision in table.decisions.iter() {
        let productions = decision.outcomes().into_iter().flat_map(|choice| match choice {
            Choice::Production(production) => vec![production.narrow()],
            Choice::Decision(earlier) => outcomes[earlier].clone(),
        });
        outcomes.push(distinct(productions));
    }
    outcomes
}

/// For each token up to the last soft keyword, the token that it may stand for, or else itself.
pub fn stands_for(lexicon: &Lexicon) -> Vec<u16> {
    let last = lexicon.tokens.iter().rposition(|token| token.stands_for.is_some());
    let tokens = lexicon.tokens.entries().take(last.map_or(0, |last| last + 1));
    tokens.map(|(id, token)| token.stands_for.unwrap_or(id).narrow()).collect()
}

/// How many cells the memo of each layout has.
pub fn memo_cells(bnf: &Bnf, lexicon: &Lexicon) -> usize {
    (bnf.rows.len() * (lexicon.end.index() + 1)).min(MOST_MEMO_CELLS)
}
