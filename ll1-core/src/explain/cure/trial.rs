//! A grammar with some edits in it, analysed, and how it compares with the grammar without them.

use std::collections::HashSet;

use super::{Edit, apply};
use crate::analysis::Analysis;
use crate::analysis::conflict::Conflict;
use crate::bnf::RowKind;
use crate::diagnostic::Diagnostic;
use crate::explain::Context;
use crate::explain::unmatchable::{Doubt, Unmatchable, unmatchable};
use crate::lower::lower;
use crate::model::body::ItemKind;
use crate::model::{Atom, Grammar};
use crate::table::ContestedCell;
use crate::util::graph;
use crate::util::index::{RowId, RuleId, TokenId};
use crate::util::span::Span;

/// A cell, in terms that hold from one analysis to the next: where its row stands, whether that is
/// a rule's operators, and its token.
pub(super) type CellKey = (Span, bool, TokenId);

pub(in crate::explain) struct Trial {
    pub grammar: Grammar,
    pub analysis: Analysis,
    /// What lowering reports now and did not before.
    pub complaints: Vec<Diagnostic>,
    /// The productions that could match before and cannot now.
    pub unmatchable: Vec<Unmatchable>,
}

/// What is wrong with a grammar before any edit.
pub(in crate::explain) struct Baseline {
    pub(super) cells: HashSet<CellKey>,
    complaints: HashSet<Diagnostic>,
    unmatchable: HashSet<(Span, bool)>,
}

impl Trial {
    pub fn new<'e>(context: &Context<'_>, edits: impl IntoIterator<Item = &'e Edit>) -> Self {
        let (grammar, baseline) = (apply(context.grammar, edits), context.baseline());
        let mut complaints = Vec::new();
        let analysis = Analysis::new(&grammar, &mut complaints);
        context.budget.spend_on(&analysis);
        complaints.retain(|complaint| !baseline.complaints.contains(complaint));
        let mut unmatchable = unmatchable(&grammar, &analysis, Doubt::Convicts);
        unmatchable.retain(|found| !baseline.unmatchable.contains(&place(&analysis, found)));
        if !unmatchable.is_empty() {
            let after = context.of(&grammar, &analysis);
            unmatchable.retain(|found| !after.is_seen_to_match(found.production));
        }
        Self { grammar, analysis, complaints, unmatchable }
    }

    /// Those of `rules` that no other rule leads to, reachable or not.
    pub fn orphans(&self, rules: &[RuleId]) -> Vec<RuleId> {
        if rules.is_empty() {
            return Vec::new();
        }
        let bnf = &self.analysis.bnf;
        let mut uses = self.grammar.rules.map(|_| Vec::new());
        for (id, rule) in self.grammar.rules.entries() {
            for alternative in &rule.alternatives {
                alternative.walk(&mut |item| {
                    if let ItemKind::Atom(Atom::Rule(used)) = item.kind {
                        uses[id].push(used);
                    }
                });
            }
        }
        let is_kept = |id: &RuleId| {
            !rules.contains(id)
                || self.grammar.rules[*id].is_expansion
                || bnf.entries.contains(&RowId::from(*id))
        };
        let is_used = graph::reachable(&uses, uses.ids().filter(is_kept));
        uses.ids().filter(|&rule| !is_used[rule]).collect()
    }
}

fn place(analysis: &Analysis, found: &Unmatchable) -> (Span, bool) {
    let production = &analysis.bnf.productions[found.production];
    (production.spans[0], production.symbols.is_empty())
}

impl Context<'_> {
    pub(super) fn baseline(&self) -> &Baseline {
        self.baseline.get_or_init(|| {
            let mut complaints = Vec::new();
            lower(self.grammar, &mut complaints);
            let unmatchable = unmatchable(self.grammar, self.analysis, Doubt::Convicts).into_iter();
            Baseline {
                cells: self.faults.conflicts.iter().flat_map(|found| self.keys(found)).collect(),
                complaints: complaints.into_iter().collect(),
                unmatchable: unmatchable.map(|found| place(self.analysis, &found)).collect(),
            }
        })
    }

    pub(super) fn keys(&self, conflict: &Conflict) -> Vec<CellKey> {
        let row = self.row(conflict.row());
        let key = |cell: &ContestedCell| (row.span, row.kind == RowKind::Operators, cell.token);
        conflict.cells.iter().map(key).collect()
    }
}
