//! What explaining reads, and the faults that are worth explaining.

use std::cell::{OnceCell, RefCell};

use super::cure::Baseline;
use super::{Budget, Example, Examples, Explanation, Fault};
use crate::analysis::Analysis;
use crate::analysis::conflict::{Conflict, Faults};
use crate::bnf::{Row, RowKind};
use crate::lexer::Automaton;
use crate::model::print::Notation;
use crate::model::{Grammar, Rule};
use crate::table::Settler;
use crate::util::graph;
use crate::util::index::{List, RowId, TokenId};

/// The states of a first search for an ambiguity. Most are found at once, which spares a search for
/// lookahead that would be long and fruitless.
const GLANCE: usize = 200;

/// An analysed grammar. The modules around this one add their methods to it.
pub(super) struct Context<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub automaton: Option<&'a Automaton>,
    pub notation: &'a dyn Notation,
    pub budget: &'a Budget,
    pub faults: Faults,
    /// A row that can begin with another is later in this order.
    pub left_corner_order: List<RowId, usize>,
    // Most trials need none of these.
    examples: OnceCell<Examples<'a>>,
    settler: RefCell<Option<Settler<'a>>>,
    pub baseline: OnceCell<Baseline>,
    pub samples: OnceCell<List<TokenId, Option<Vec<u8>>>>,
}

impl<'a> Context<'a> {
    pub fn new(
        grammar: &'a Grammar,
        analysis: &'a Analysis,
        automaton: Option<&'a Automaton>,
        notation: &'a dyn Notation,
        budget: &'a Budget,
    ) -> Self {
        let faults = Faults::new(analysis);
        Self {
            grammar,
            analysis,
            automaton,
            notation,
            budget,
            left_corner_order: graph::component_numbers(&faults.left_corners),
            faults,
            examples: OnceCell::new(),
            settler: RefCell::new(None),
            baseline: OnceCell::new(),
            samples: OnceCell::new(),
        }
    }

    /// The context of a changed grammar.
    pub fn of<'c>(&self, grammar: &'c Grammar, analysis: &'c Analysis) -> Context<'c>
    where
        'a: 'c,
    {
        Context::new(grammar, analysis, self.automaton, self.notation, self.budget)
    }

    pub fn examples(&self) -> &Examples<'a> {
        self.examples.get_or_init(|| Examples::new(self.analysis, self.grammar.lexicon.end))
    }

    pub fn row(&self, row: RowId) -> &'a Row {
        &self.analysis.bnf.rows[row]
    }

    pub fn rule_of(&self, row: RowId) -> &'a Rule {
        &self.grammar.rules[self.row(row).rule]
    }

    /// Whether `row` stands for an item. The span of any other would mislead.
    pub fn is_written(&self, row: RowId) -> bool {
        !matches!(self.row(row).kind, RowKind::Operators | RowKind::Remainder)
    }

    /// The fewest tokens that decide every cell of `conflict`, if a choice may look at so many.
    pub fn tokens_needed(&self, conflict: &Conflict) -> Option<u8> {
        self.ambiguity(conflict, GLANCE).is_none().then(|| self.least_lookahead(conflict))?
    }

    fn least_lookahead(&self, conflict: &Conflict) -> Option<u8> {
        let mut settler = self.settler.borrow_mut();
        let settler = settler.get_or_insert_with(|| self.analysis.settler(self.grammar));
        conflict.cells.iter().try_fold(1, |most, cell| {
            let done = Some(settler.work()).filter(|_| !self.budget.is_spent())?;
            let least = settler.least_lookahead(cell);
            self.budget.spend(settler.work() - done);
            Some(least?.max(most))
        })
    }

    /// The left recursions, with no cure yet.
    pub fn left_recursions(&self) -> impl Iterator<Item = Explanation> {
        let cycles = self.faults.left_recursions.iter().filter_map(|rows| self.cycle(rows));
        cycles.map(|cycle| Explanation::new(Fault::LeftRecursion(cycle)))
    }

    /// The conflicts that are no mere symptoms, with no cure yet.
    pub fn conflicts(&self) -> impl Iterator<Item = Explanation> {
        let sound = self.faults.conflicts.iter().filter(|it| !self.rule_of(it.row()).is_damaged);
        sound.filter_map(|conflict| {
            let example = self.examples().find(&conflict.cells);
            let is_symptom = example.as_ref().is_some_and(|it| self.hides_left_recursion(it));
            (!is_symptom).then(|| {
                let glance = if self.budget.is_spent() { 0 } else { GLANCE };
                let witness = self.ambiguity(conflict, glance);
                let tokens_needed =
                    witness.is_none().then(|| self.least_lookahead(conflict)).flatten();
                let fault = Fault::Conflict(conflict.clone());
                Explanation { example, tokens_needed, witness, ..Explanation::new(fault) }
            })
        })
    }

    /// The shortest cycle through the rule of `rows` that an input gets to first. A cycle that can
    /// never finish has been reported as that.
    fn cycle(&self, rows: &[RowId]) -> Option<Vec<RowId>> {
        let rules = rows.iter().filter(|&&row| self.row(row).kind == RowKind::Rule);
        let distance = |row| self.examples().distance(row).unwrap_or(u64::MAX);
        let first = *rules.min_by_key(|&&row| (distance(row), row))?;
        self.analysis.sets.shortest[first]?;
        Some(graph::shortest_cycle(&self.faults.left_corners, first))
    }

    /// In `a = b? a c`, what begins `b` also follows it, but only through the left recursion.
    fn hides_left_recursion(&self, example: &Example) -> bool {
        self.examples().follower(example).is_some_and(|(site, next)| {
            let production = &self.analysis.bnf.productions[site.production];
            let order = &self.left_corner_order;
            self.analysis.sets.can_be_empty(&production.symbols[..next])
                && production.symbols[next]
                    .row()
                    .is_some_and(|row| order[row] == order[production.row])
        })
    }
}
