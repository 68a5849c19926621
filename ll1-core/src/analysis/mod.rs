//! A grammar with its productions, sets and table, and the faults that show in those.

pub mod checks;
pub mod conflict;

use crate::bnf::Bnf;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::lower;
use crate::model::Grammar;
use crate::sets::Sets;
use crate::table::Table;
use crate::util::limits;

/// A grammar's productions, sets and table, conflicts or not.
#[derive(Debug)]
pub struct Analysis {
    /// The lowered grammar.
    pub bnf: Bnf,
    /// Its sets.
    pub sets: Sets,
    /// Its table.
    pub table: Table,
}

impl Analysis {
    /// Lowers `grammar` and builds its table. If that would be too large, it is left empty.
    pub fn new(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let bnf = lower::lower(grammar, diagnostics);
        let sets = Sets::new(&bnf, grammar.lexicon.end);
        let mut entries = 0;
        let excess = bnf.productions.entries().find(|(id, _)| {
            entries += sets.select[*id].iter().count();
            entries > limits::TABLE_ENTRIES
        });
        let Some((_, culprit)) = excess else {
            return Self { table: Table::new(&bnf, &sets), bnf, sets };
        };
        let span = grammar.rules[bnf.rows[culprit.row].rule].name.span;
        diagnostics.push(catalogue::too_large(span, "table entries", limits::TABLE_ENTRIES));
        Self { table: Table { rows: bnf.rows.map(|_| Vec::new()), ..Table::default() }, bnf, sets }
    }
}
