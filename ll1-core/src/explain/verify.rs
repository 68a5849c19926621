//! Trying fixes out: a fix is offered only once the grammar with it has been analysed again.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::example::Examples;
use super::{Context, Explanation, Fault, Fix, Meaning};
use crate::Analysis;
use crate::bnf::Symbol;
use crate::conflict::{Conflict, Faults};
use crate::index::{RowId, RuleId, TokenId};
use crate::model::{Atom, Grammar};

/// How many productions may be analysed, over all trials. Below this each fix has a trial of its
/// own; above it, fixes to different rules share one, since they keep those rules' languages.
const BUDGET: usize = 20_000;
/// The trials that even the largest grammar gets.
const FEWEST_TRIALS: usize = 4;

/// A grammar with some fixes in it.
struct Trial {
    analysis: Analysis,
    faults: Faults,
}

/// How many contested cells each token has in each rule.
type Tally = HashMap<(RuleId, TokenId), usize>;

fn tally(analysis: &Analysis) -> Tally {
    let mut tally = Tally::new();
    for cell in &analysis.table.contested {
        *tally.entry((analysis.bnf.rows[cell.row].rule, cell.token)).or_default() += 1;
    }
    tally
}

impl Context<'_> {
    /// Gives each explanation the first of its `candidates` that works.
    pub(super) fn verify(&self, explanations: &mut [Explanation], mut candidates: Vec<Vec<Fix>>) {
        let trials = (BUDGET / self.analysis.bnf.productions.len().max(1)).max(FEWEST_TRIALS);
        let shares_trials = trials < FEWEST_TRIALS * explanations.len();
        let before = tally(self.analysis);
        for _ in 0..trials {
            let (mut grammar, mut changed) = (self.grammar.clone(), HashSet::new());
            let mut tried = Vec::new();
            for (index, candidates) in candidates.iter_mut().enumerate() {
                let Some(fix) = candidates.first() else { continue };
                if (shares_trials || tried.is_empty()) && changed.insert(fix.target) {
                    grammar.rules[fix.target] = Rc::new(fix.rule.clone());
                    tried.push((index, candidates.remove(0)));
                }
            }
            if tried.is_empty() {
                return;
            }
            let trial = Trial::new(&grammar);
            let after = tally(&trial.analysis);
            for (index, mut fix) in tried {
                let explanation = &mut explanations[index];
                if self.cures(explanation, &fix, &trial, (&before, &after)) {
                    fix.inlined.retain(|&rule| !trial.analysis.sets.reachable[RowId::from(rule)]);
                    explanation.fix = Some(fix);
                    candidates[index].clear();
                } else if let Some(further) = self.with_greedy(fix, &trial) {
                    candidates[index].push(further);
                }
            }
        }
    }

    fn cures(
        &self,
        explanation: &Explanation,
        fix: &Fix,
        trial: &Trial,
        (before, after): (&Tally, &Tally),
    ) -> bool {
        let count = |tally: &Tally, key| tally.get(&key).copied().unwrap_or_default();
        let rows = &trial.analysis.bnf.rows;
        let mut cycles =
            trial.faults.left_recursions.iter().chain(&trial.faults.empty_loops).flatten();
        if cycles.any(|&row| rows[row].rule == fix.target) {
            return false;
        }
        let mut in_target = after.keys().filter(|(rule, _)| *rule == fix.target);
        let Fault::Conflict(conflict) = &explanation.fault else {
            return in_target.next().is_none();
        };
        let rule = self.analysis.bnf.rows[conflict.row()].rule;
        let is_gone = |token| count(after, (rule, token)) < count(before, (rule, token));
        conflict.tokens().iter().all(is_gone)
            && in_target.all(|&key| count(after, key) <= count(before, key))
            && fix.must_parse.iter().all(|(entry, tokens)| trial.parses(*entry, tokens))
    }

    /// Factoring `if a | if a else b` leaves the dangling `else`, which `greedy` then settles.
    fn with_greedy(&self, mut fix: Fix, trial: &Trial) -> Option<Fix> {
        if !self.notation.has_marks() || fix.meaning != Meaning::Same || fix.rule.factor.is_none() {
            return None;
        }
        let is_left = |found: &&Conflict| trial.analysis.bnf.rows[found.row()].rule == fix.target;
        let [left] = trial.faults.conflicts.iter().filter(is_left).collect::<Vec<_>>()[..] else {
            return None;
        };
        if left.cells.iter().any(|cell| cell.consuming.len() != 1) {
            return None;
        }
        let tokens = left.tokens();
        fix.rule.greedy.extend(tokens.iter().map(|token| (Atom::Token(token), fix.rule.name.span)));
        fix.summary += ", and `#[greedy]` make consuming win over ending";
        fix.meaning = Meaning::ConsumingWins(tokens);
        let examples = Examples::new(&trial.analysis, self.grammar.lexicon.end);
        fix.must_parse = Some(examples.input_that_ends(left, &examples.find(&left.cells)?)?);
        Some(fix)
    }
}

impl Trial {
    fn new(grammar: &Grammar) -> Self {
        let analysis = Analysis::new(grammar, &mut Vec::new());
        Self { faults: Faults::new(&analysis), analysis }
    }

    /// Runs the table on `tokens`, which include the end of input.
    fn parses(&self, entry: RowId, tokens: &[TokenId]) -> bool {
        let Analysis { bnf, table, .. } = &self.analysis;
        let (mut stack, mut position) = (vec![Symbol::Row(entry)], 0);
        // Left recursion elsewhere in the grammar would never end.
        for _ in 0..BUDGET + 100 * tokens.len() {
            let Some(&next) = tokens.get(position) else { break };
            match stack.pop() {
                None => return position + 1 == tokens.len(),
                Some(Symbol::Token(token)) if token == next => position += 1,
                Some(Symbol::Token(_)) => break,
                Some(Symbol::Row(row)) => match table.get(row, next) {
                    Some(chosen) => stack.extend(bnf.productions[chosen].symbols.iter().rev()),
                    None => break,
                },
            }
        }
        false
    }
}
