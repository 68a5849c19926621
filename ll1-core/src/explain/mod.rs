//! Conflicts and left recursion, each with an example and a fix that has been tried.

mod example;
mod fix;
mod message;

use std::collections::HashSet;

pub use self::example::{Example, Examples};
pub use self::fix::{Fix, Meaning};
use crate::analysis::Analysis;
use crate::analysis::conflict::{Conflict, Faults};
use crate::bnf::RowKind;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::lexer::Automaton;
use crate::model::Grammar;
use crate::model::print::Notation;
use crate::util::graph;
use crate::util::index::{List, RowId, TokenId};
use crate::util::limits::CONFLICTS;

/// One mistake, and all that is known about it.
#[derive(Debug)]
pub struct Explanation {
    /// The mistake.
    pub fault: Fault,
    /// A shortest input that runs into a conflict.
    pub example: Option<Example>,
    /// A change that removes it.
    pub fix: Option<Fix>,
}

/// A reason why a grammar is not LL(1).
#[derive(Debug)]
pub enum Fault {
    /// Productions that share tokens.
    Conflict(Conflict),
    /// Rows that each begin with the next, and the last with the first, which is a rule.
    LeftRecursion(Vec<RowId>),
}

impl Fault {
    /// The row in which it shows.
    pub fn row(&self) -> RowId {
        match self {
            Self::Conflict(conflict) => conflict.row(),
            Self::LeftRecursion(cycle) => cycle[0],
        }
    }
}

/// What explaining reads. Its methods are spread over [`fix`] and [`message`].
struct Context<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    notation: &'a dyn Notation,
    examples: Examples<'a>,
    /// A row that can begin with another is later in this order.
    left_corner_order: List<RowId, usize>,
    /// A text for each token that has one, and what stands between two in an example.
    samples: List<TokenId, Option<Vec<u8>>>,
    space: &'static str,
}

/// Reports everything that keeps the grammar from being LL(1).
pub fn explain(
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: Option<&Automaton>,
    notation: &dyn Notation,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Explanation> {
    let faults = Faults::new(analysis);
    diagnostics.extend(faults.empty_loops.iter().map(|rows| empty_loop(analysis, rows)));
    if faults.conflicts.is_empty() && faults.left_recursions.is_empty() {
        return Vec::new();
    }
    let context = Context::new(grammar, analysis, automaton, notation, &faults);
    let cycles =
        faults.left_recursions.iter().filter_map(|rows| context.left_recursion(&faults, rows));
    let is_sound =
        |conflict: &&Conflict| !grammar.rules[analysis.bnf.rows[conflict.row()].rule].is_damaged;
    let conflicts = faults.conflicts.iter().filter(is_sound).cloned().map(Fault::Conflict);
    let (mut explanations, candidates): (Vec<_>, Vec<_>) =
        cycles.chain(conflicts).take(CONFLICTS).filter_map(|fault| context.study(fault)).unzip();
    context.verify(&mut explanations, candidates, &faults, diagnostics);

    // The uses of a parameterised rule can all show one mistake.
    let mut places = HashSet::new();
    for explanation in &explanations {
        let message = context.message(explanation);
        let is_expansion = |row: RowId| grammar.rules[analysis.bnf.rows[row].rule].is_expansion;
        if !is_expansion(explanation.fault.row()) || places.insert((message.code, message.span)) {
            diagnostics.push(message);
        }
    }
    let is_cut = faults.left_recursions.len() + faults.conflicts.len() > CONFLICTS;
    if let Some(last) = diagnostics.last_mut().filter(|_| is_cut) {
        last.notes.push(format!("note: only the first {CONFLICTS} conflicts are reported"));
    }
    explanations
}

fn empty_loop(Analysis { bnf, sets, .. }: &Analysis, rows: &[RowId]) -> Diagnostic {
    let Some(&operators) = rows.iter().find(|&&row| bnf.rows[row].kind == RowKind::Operators)
    else {
        return catalogue::empty_repetition(bnf.rows[rows[0]].span, &bnf.rows[rows[0]].text);
    };
    let mut productions = bnf.rows[operators].productions.iter().map(|&id| &bnf.productions[id]);
    let empty = productions.find(|production| sets.can_be_empty(&production.symbols));
    catalogue::empty_operator(empty.map_or(bnf.rows[operators].span, |found| found.spans[0]))
}

impl<'a> Context<'a> {
    fn new(
        grammar: &'a Grammar,
        analysis: &'a Analysis,
        automaton: Option<&Automaton>,
        notation: &'a dyn Notation,
        faults: &Faults,
    ) -> Self {
        let lexicon = &grammar.lexicon;
        let is_spaced = !notation.has_marks()
            || lexicon.patterns.is_empty()
            || automaton.is_none_or(|found| found.skips_space(lexicon));
        Self {
            grammar,
            analysis,
            notation,
            examples: Examples::new(analysis, lexicon.end),
            left_corner_order: graph::component_numbers(&faults.left_corners),
            samples: match automaton {
                Some(automaton) => automaton.samples(lexicon),
                None => lexicon.tokens.map(|token| token.literal.clone()),
            },
            space: if is_spaced { " " } else { "" },
        }
    }

    /// The shortest cycle through the rule of `rows` that an input gets to first. A cycle that can
    /// never finish has been reported as that.
    fn left_recursion(&self, faults: &Faults, rows: &[RowId]) -> Option<Fault> {
        let Analysis { bnf, sets, .. } = self.analysis;
        let rules = rows.iter().filter(|&&row| bnf.rows[row].kind == RowKind::Rule);
        let first =
            *rules.min_by_key(|&&row| (self.examples.distance(row).unwrap_or(u64::MAX), row))?;
        sets.shortest[first]?;
        Some(Fault::LeftRecursion(graph::shortest_cycle(&faults.left_corners, first)))
    }

    /// Finds the example for `fault` and the fixes to try, unless it is only a symptom.
    fn study(&self, fault: Fault) -> Option<(Explanation, Vec<Fix>)> {
        let (example, candidates) = match &fault {
            Fault::LeftRecursion(cycle) => (None, self.fixes_for_left_recursion(cycle[0])),
            Fault::Conflict(conflict) => {
                let example = self.examples.find(&conflict.cells);
                if example.as_ref().is_some_and(|example| self.hides_left_recursion(example)) {
                    return None;
                }
                let candidates = self.fixes_for_conflict(conflict, example.as_ref());
                (example, candidates)
            }
        };
        Some((Explanation { fault, example, fix: None }, candidates))
    }

    /// In `a = b? a c`, what begins `b` also follows it, but only through the left recursion.
    fn hides_left_recursion(&self, example: &Example) -> bool {
        self.examples.follower(example).is_some_and(|(site, next)| {
            let production = &self.analysis.bnf.productions[site.production];
            let order = &self.left_corner_order;
            self.analysis.sets.can_be_empty(&production.symbols[..next])
                && production.symbols[next]
                    .row()
                    .is_some_and(|row| order[row] == order[production.row])
        })
    }
}
