//! A bound on the search for cures. It counts work and not time, so a grammar always gets the same
//! advice.

use std::cell::Cell;

use crate::analysis::Analysis;
use crate::util::limits;

/// What a production and a cell of the table cost, measured in steps of lookahead.
const PRODUCTION: usize = 50;
const CELL: usize = 3;
/// What a state of a search for witnesses costs.
pub(super) const STATE: usize = 8;
/// What a round of `ll1 fix` costs besides its analyses, so that even small rounds come to an end.
pub(super) const ROUND: usize = 50_000;

/// The steps that may still be taken.
#[derive(Debug, Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    /// For one compile, which runs unoptimised and on every keystroke.
    pub(super) fn of_the_compiler() -> Self {
        Self(Cell::new(2_500_000))
    }

    /// For all the rounds of `ll1 fix` on one grammar.
    pub fn of_the_command() -> Self {
        Self(Cell::new(15_000_000))
    }

    /// Whether nothing is left.
    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }

    pub(super) fn spend(&self, steps: usize) {
        self.0.set(self.0.get().saturating_sub(steps));
    }

    pub(super) fn spend_on(&self, Analysis { bnf, table, .. }: &Analysis) {
        let cells: usize = table.rows.iter().map(Vec::len).sum();
        // A table that has passed a limit is empty, and does not say how far it got.
        let lookahead = if cells == 0 { 2 * limits::CELL_WORK } else { table.work };
        self.spend(PRODUCTION * bnf.productions.len() + CELL * cells + lookahead);
    }
}
