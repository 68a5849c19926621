//! The warning that marks keep an alternative from ever matching.

use std::collections::HashSet;
use std::rc::Rc;

use super::{Context, prose};
use crate::analysis::Analysis;
use crate::bnf::RowKind;
use crate::diagnostic::{Code, Diagnostic};
use crate::explain::Cure;
use crate::explain::cure::place::walk_mut;
use crate::explain::unmatchable::{Doubt, Unmatchable, unmatchable};
use crate::model::Atom;
use crate::model::body::ItemKind;
use crate::util::index::RowId;
use crate::util::span::Span;

/// How many warnings get a cure. Each takes several analyses, of a grammar that compiles.
const CURED: usize = 2;

impl Context<'_> {
    /// A warning for each mark that is at fault.
    pub(in crate::explain) fn never_matching(&self) -> Vec<Diagnostic> {
        let productions = &self.analysis.bnf.productions;
        let mut found = unmatchable(self.grammar, self.analysis, Doubt::Acquits);
        // That a way to match nothing loses is what `greedy` asks for.
        found.retain(|it| !productions[it.production].symbols.is_empty());
        // What cannot end is mostly a symptom of something else that cannot go on.
        found.sort_by_key(|it| it.position == productions[it.production].symbols.len());
        let (mut marks, mut warnings) = (HashSet::new(), Vec::new());
        for found in found {
            let row = productions[found.production].row;
            let mark = self.greedy_mark(&found);
            let is_allowed = self.grammar.rule_variants[self.rule_of(row).variant].allow_unused;
            if !is_allowed && mark.is_none_or(|(_, span)| marks.insert(span)) {
                warnings.push(self.never_matches(&found, mark, warnings.len() < CURED));
            }
        }
        warnings
    }

    /// The row that takes the token first, and where its mark names that.
    fn greedy_mark(&self, found: &Unmatchable) -> Option<(RowId, Span)> {
        found.takers.iter().find_map(|&row| {
            let (_, span) = self.row(row).greedy.iter().rfind(|it| Some(it.0) == found.token)?;
            Some((row, *span))
        })
    }

    fn never_matches(
        &self,
        found: &Unmatchable,
        mark: Option<(RowId, Span)>,
        seeks_cure: bool,
    ) -> Diagnostic {
        let production = &self.analysis.bnf.productions[found.production];
        let name = self.row_name(production.row);
        let what = match self.row(production.row).kind {
            RowKind::Optional | RowKind::Element => {
                format!("what {name} holds can never match")
            }
            RowKind::MoreSeparators => format!("{name} can never go on"),
            _ => "this alternative can never match".to_owned(),
        };
        let mut warning = Diagnostic::new(Code::NeverMatches, production.spans[0], what);
        let because = |reason: String| prose(&format!("because: {reason}"));
        let Some(token) = found.token.map(|token| self.token(token)) else {
            warning.notes.push(because(format!("every use of {name} is `above` this level")));
            return warning.help("lower one of those marks, or remove the operator");
        };
        let Some((taker, span)) = mark else {
            warning.notes.push(because(format!("it needs {token}, which an operator takes first")));
            return warning.help("give one of the two a token of its own");
        };
        let taker = self.row_name(taker);
        warning.notes.push(because(format!(
            "it needs {token} to come after {taker}, and `#[greedy]` lets {taker} take that first"
        )));
        let remove = format!("take {token} out of the `#[greedy]`");
        match seeks_cure.then(|| self.offer_without(span, &remove)).flatten() {
            Some(notes) => warning.notes.extend(notes),
            None => warning.notes.push(format!("help: {remove}")),
        }
        warning.related(span, "the mark is here")
    }

    /// The notes that cure the conflicts which the `greedy` token at `span` has been settling.
    fn offer_without(&self, span: Span, remove: &str) -> Option<Vec<String>> {
        let mut grammar = self.grammar.clone();
        let is_other = |(_, own): &(Atom, Span)| *own != span;
        for rule in grammar.rules.iter_mut().map(Rc::make_mut) {
            rule.greedy.retain(is_other);
            walk_mut(&mut rule.alternatives, &mut |item| {
                if let ItemKind::Repeat(repeat) = &mut item.kind {
                    repeat.greedy.retain(is_other);
                }
            });
        }
        let analysis = Analysis::new(&grammar, &mut Vec::new());
        let without = self.of(&grammar, &analysis);
        let mut explanations = Vec::from_iter(without.conflicts());
        without.find_both_cures(&mut explanations);
        let mut cure = Cure::default();
        for explanation in &explanations {
            cure.merge(explanation.keeping.as_ref().or(explanation.picking.as_ref())?);
        }
        cure.edits.first()?;
        let offer =
            without.offer("help", &format!("{remove}, and {}", without.orders(&cure)), &cure);
        Some([vec![offer], without.remarks(&cure)].concat())
    }
}
