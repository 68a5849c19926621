//! A grammar with its productions, sets and table, and the faults that show in those.

pub mod checks;
pub mod conflict;
mod marks;
mod written;

pub use self::written::WrittenSets;
use crate::bnf::Bnf;
use crate::diagnostic::Diagnostic;
use crate::lower;
use crate::model::Grammar;
use crate::sets::Sets;
use crate::table::{Settler, Table};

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
        marks::exceptions(grammar, diagnostics);
        let table = Table::new(grammar, &bnf, &sets).unwrap_or_else(|too_large| {
            diagnostics.push(too_large);
            Table::empty(&bnf)
        });
        Self { bnf, sets, table }
    }

    /// What can tell how much lookahead would settle each contested cell.
    pub fn settler<'a>(&'a self, grammar: &'a Grammar) -> Settler<'a> {
        Settler::new(grammar, &self.bnf, &self.sets)
    }
}
