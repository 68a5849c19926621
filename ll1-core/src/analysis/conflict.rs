//! The table's contested cells and the grammar's left recursion, gathered into mistakes.

use std::collections::{HashMap, HashSet};

use crate::analysis::Analysis;
use crate::bnf::RowKind;
use crate::sets;
use crate::table::ContestedCell;
use crate::util::graph::{self, Graph};
use crate::util::index::distinct;
use crate::util::index::{ProductionId, RowId, RuleId, TokenId};
use crate::util::token_set::TokenSet;

/// The contested cells of one row that have rivals in common: one mistake, however many tokens.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// The cells, in token order.
    pub cells: Vec<ContestedCell>,
}

impl Conflict {
    /// The row in which the parser cannot choose.
    pub fn row(&self) -> RowId {
        self.cells[0].row
    }

    /// The tokens on which it cannot.
    pub fn tokens(&self) -> TokenSet {
        self.cells.iter().map(|cell| cell.token).collect()
    }

    /// The cell for `token`, or else the first.
    pub fn cell(&self, token: TokenId) -> &ContestedCell {
        self.cells.iter().find(|cell| cell.token == token).unwrap_or(&self.cells[0])
    }

    /// Whether each cell has one rival that consumes its token, and one that leaves it.
    pub fn is_consume_or_end(&self) -> bool {
        self.cells.iter().all(|cell| cell.consuming.len() == 1 && cell.ending.len() == 1)
    }

    /// Every rival, in order.
    pub fn productions(&self) -> Vec<ProductionId> {
        distinct(self.cells.iter().flat_map(ContestedCell::productions))
    }
}

/// Everything that keeps a grammar from being LL(1).
#[derive(Debug)]
pub struct Faults {
    /// What each row can directly begin with.
    pub left_corners: Graph<RowId>,
    /// Each group of rows that can begin with one another, and has a rule among them.
    pub left_recursions: Vec<Vec<RowId>>,
    /// Each group of helper rows that can go round without a token.
    pub empty_loops: Vec<Vec<RowId>>,
    /// The conflicts that are not just a symptom of those.
    pub conflicts: Vec<Conflict>,
}

impl Faults {
    /// Finds them.
    pub fn new(analysis: &Analysis) -> Self {
        let Analysis { bnf, sets, table } = analysis;
        let left_corners = sets::left_corners(bnf, &sets.nullable);
        let has_rule =
            |rows: &Vec<RowId>| rows.iter().any(|&row| bnf.rows[row].kind == RowKind::Rule);
        let (left_recursions, empty_loops): (Vec<_>, Vec<_>) =
            graph::cycles(&left_corners).into_iter().partition(has_rule);

        let looping = empty_loops.iter().flatten().copied();
        let in_empty_loop = graph::reachable(&left_corners, looping);
        let recursive: HashSet<RowId> = left_recursions.iter().flatten().copied().collect();
        let is_symptom = |cell: &ContestedCell| {
            let row = &bnf.rows[cell.row];
            recursive.contains(&cell.row)
                || row.kind == RowKind::Operators && recursive.contains(&row.rule.into())
                || in_empty_loop[cell.row] && !cell.ending.is_empty()
        };

        let mut conflicts = Vec::new();
        for cells in table.contested.chunk_by(|left, right| left.row == right.row) {
            conflicts.extend(gather(cells.iter().filter(|cell| !is_symptom(cell))));
        }
        Self { left_corners, left_recursions, empty_loops, conflicts }
    }

    /// Whether any part of `rule` can go round without a token.
    pub fn has_cycle_in(&self, rule: RuleId, analysis: &Analysis) -> bool {
        let mut rows = self.left_recursions.iter().chain(&self.empty_loops).flatten();
        rows.any(|&row| analysis.bnf.rows[row].rule == rule)
    }
}

/// Gathers the cells of one row into conflicts with no rival in common.
fn gather<'a>(cells: impl Iterator<Item = &'a ContestedCell>) -> Vec<Conflict> {
    let cells: Vec<_> = cells.collect();
    // Each cell is joined, both ways, to the first cell of each of its rivals.
    let mut joined: Graph<usize> = cells.iter().map(|_| Vec::new()).collect();
    let mut first_cells = HashMap::new();
    for (position, cell) in cells.iter().enumerate() {
        // Two ways to consume a token are one mistake, and a way to end before it is another.
        for &rival in if cell.consuming.len() > 1 { &cell.consuming } else { &cell.ending } {
            let first = *first_cells.entry(rival).or_insert(position);
            joined[position].push(first);
            joined[first].push(position);
        }
    }
    let conflict = |mut positions: Vec<usize>| {
        positions.sort();
        Conflict { cells: positions.into_iter().map(|position| cells[position].clone()).collect() }
    };
    graph::components(&joined).into_iter().map(conflict).collect()
}
