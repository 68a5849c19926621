//! The shortest string that each row derives. A row that has one is productive.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::bnf::{Bnf, Symbol};
use crate::util::index::{List, ProductionId, RowId};

/// How a row derives its shortest string. Following these productions always ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shortest {
    /// How many tokens the string has.
    pub length: u64,
    /// The production to start with.
    pub production: ProductionId,
    /// How many productions its derivation takes.
    pub steps: u64,
}

/// Knuth's form of Dijkstra's algorithm: a production is ready once all its rows are settled, and
/// the shortest ready production settles its own row.
pub fn shortest(bnf: &Bnf) -> List<RowId, Option<Shortest>> {
    let users = bnf.users();
    let mut shortest = bnf.rows.map(|_| None);
    let mut unsettled = bnf.productions.map(|production| production.rows().count());
    let candidate = |shortest: &List<RowId, Option<Shortest>>, production: ProductionId| {
        let length = length_of(shortest, &bnf.productions[production].symbols)?;
        let inner = bnf.productions[production].rows().filter_map(|row| shortest[row]);
        let steps = inner.map(|inner| inner.steps).fold(1, u64::saturating_add);
        Some(Reverse(Shortest { length, production, steps }))
    };
    let mut ready: BinaryHeap<_> =
        bnf.productions.ids().filter_map(|id| candidate(&shortest, id)).collect();
    while let Some(Reverse(best)) = ready.pop() {
        let row = bnf.productions[best.production].row;
        if shortest[row].is_some() {
            continue;
        }
        shortest[row] = Some(best);
        for site in &users[row] {
            unsettled[site.production] -= 1;
            if unsettled[site.production] == 0 {
                ready.extend(candidate(&shortest, site.production));
            }
        }
    }
    shortest
}

/// The length of the shortest string that `symbols` derive, if they derive any.
pub fn length_of(shortest: &List<RowId, Option<Shortest>>, symbols: &[Symbol]) -> Option<u64> {
    symbols.iter().try_fold(0_u64, |sum, symbol| match *symbol {
        Symbol::Token(_) => Some(sum.saturating_add(1)),
        Symbol::Row(row) => Some(sum.saturating_add(shortest[row]?.length)),
    })
}
