//! Trying fixes out: a fix is offered only once the grammar with it has been analysed again.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::{Context, Fix, Meaning};
use crate::analysis::Analysis;
use crate::analysis::conflict::{Conflict, Faults};
use crate::bnf::Symbol;
use crate::diagnostic::Diagnostic;
use crate::explain::{Examples, Explanation, Fault};
use crate::model::{Atom, Grammar};
use crate::table::Choice;
use crate::util::graph::{self, Graph};
use crate::util::index::{RowId, RuleId, TokenId};

/// How many productions may be analysed, over all trials. Below this each fix has a trial of its
/// own; above it, fixes to different rules share one.
const BUDGET: usize = 8_000;
/// The trials that even the largest grammar gets.
const FEWEST_TRIALS: usize = 4;
/// How many of a conflict's tokens have an input tried when `greedy` names them.
const TOKENS_TRIED: usize = 4;
/// How many steps the table may take for each token of such an input.
const STEPS_PER_TOKEN: usize = 1_000;

/// How many contested cells each token has in each rule.
type Tally = HashMap<(RuleId, TokenId), usize>;

fn tally(analysis: &Analysis) -> Tally {
    let mut tally = Tally::new();
    for cell in &analysis.table.contested {
        *tally.entry((analysis.bnf.rows[cell.row].rule, cell.token)).or_default() += 1;
    }
    tally
}

/// A grammar with some fixes in it.
struct Trial<'a> {
    analysis: Analysis,
    faults: Faults,
    uses: Graph<RowId>,
    /// What lowering reports now and did not before.
    complaints: Vec<Diagnostic>,
    before: &'a Tally,
    after: Tally,
    has_one_fix: bool,
}

impl Context<'_> {
    /// Gives each explanation the first of its `candidates` that works. `reported` is what else is
    /// wrong with the grammar.
    pub(in crate::explain) fn verify(
        &self,
        explanations: &mut [Explanation],
        mut candidates: Vec<Vec<Fix>>,
        faults: &Faults,
        reported: &[Diagnostic],
    ) {
        let trials = (BUDGET / self.analysis.bnf.productions.len().max(1)).max(FEWEST_TRIALS);
        let shares_trials = trials < FEWEST_TRIALS * explanations.len();
        let (before, reported) = (tally(self.analysis), HashSet::<_>::from_iter(reported));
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
            let mut trial = Trial::new(&grammar, &before, tried.len() == 1);
            trial.complaints.retain(|complaint| !reported.contains(complaint));
            for (index, mut fix) in tried {
                let was_cyclic = faults.has_cycle_in(fix.target, self.analysis);
                fix.orphans = trial.orphans(&fix);
                if trial.is_sound(&fix, was_cyclic)
                    && self.is_gone(&explanations[index].fault, &fix, &trial)
                {
                    fix.orphans.retain(|&rule| !grammar.rules[rule].is_expansion);
                    explanations[index].fix = Some(fix);
                    candidates[index].clear();
                } else if let Some(further) = self.with_greedy(fix, &trial) {
                    candidates[index].insert(0, further);
                }
            }
        }
    }

    fn is_gone(&self, fault: &Fault, fix: &Fix, trial: &Trial<'_>) -> bool {
        let Fault::Conflict(conflict) = fault else {
            let stays = |rule| fix.inlined.contains(rule) && !fix.orphans.contains(rule);
            let has_conflict =
                trial.after.keys().any(|(rule, _)| *rule == fix.target || stays(rule));
            return !trial.has_cycle_in(fix.target) && has_conflict == fix.leaves_conflict;
        };
        let rule = self.analysis.bnf.rows[conflict.row()].rule;
        let is_fewer = |key| trial.after.get(&key) < trial.before.get(&key);
        conflict.cells.iter().all(|cell| is_fewer((rule, cell.token)))
    }

    /// Factoring `if a | if a else b` leaves the dangling `else`, which `greedy` then settles.
    fn with_greedy(&self, fix: Fix, trial: &Trial<'_>) -> Option<Fix> {
        if !self.notation.has_marks() || fix.meaning != Meaning::Same || fix.leaves_conflict {
            return None;
        }
        let is_left = |found: &&Conflict| trial.analysis.bnf.rows[found.row()].rule == fix.target;
        let [left] = trial.faults.conflicts.iter().filter(is_left).collect::<Vec<_>>()[..] else {
            return None;
        };
        let is_dangling =
            left.cells.iter().all(|it| it.consuming.len() == 1 && it.ending.len() == 1);
        is_dangling
            .then(|| fix.consuming(left, &Examples::new(&trial.analysis, self.grammar.lexicon.end)))
    }
}

impl Fix {
    /// Adds a `greedy` mark for `conflict` to the rule. It will only be offered if the inputs that
    /// it takes a reading from are ambiguous, and so still parse.
    pub(super) fn consuming(mut self, conflict: &Conflict, examples: &Examples<'_>) -> Self {
        let (tokens, span) = (conflict.tokens(), self.rule.name.span);
        self.rule.greedy.extend(tokens.iter().map(|token| (Atom::Token(token), span)));
        self.meaning = Meaning::ConsumingWins(tokens);
        let cells = conflict.cells.iter().take(TOKENS_TRIED);
        self.must_parse =
            cells.filter_map(|cell| examples.input_that_ends(cell)).collect::<Vec<_>>();
        self.step("let `#[greedy]` make consuming win over ending")
    }
}

impl<'a> Trial<'a> {
    fn new(grammar: &Grammar, before: &'a Tally, has_one_fix: bool) -> Self {
        let mut complaints = Vec::new();
        let analysis = Analysis::new(grammar, &mut complaints);
        let (faults, after) = (Faults::new(&analysis), tally(&analysis));
        Self { uses: analysis.bnf.uses(), analysis, faults, complaints, before, after, has_one_fix }
    }

    /// Whether `fix` has brought no fault of its own.
    fn is_sound(&self, fix: &Fix, was_cyclic: bool) -> bool {
        let is_about_fix = |complaint: &Diagnostic| {
            self.has_one_fix
                || complaint.stops_analysis()
                || complaint.span == fix.rule.name.span
                || fix.rule.alternatives.iter().any(|found| found.span == complaint.span)
        };
        let is_new = |(key, count): (&(RuleId, _), _)| {
            (self.has_one_fix || key.0 == fix.target) && Some(count) > self.before.get(key)
        };
        !self.complaints.iter().any(is_about_fix)
            && !self.after.iter().any(is_new)
            && (was_cyclic || !self.has_cycle_in(fix.target))
            && fix.must_parse.iter().all(|(entry, tokens)| self.parses(*entry, tokens))
    }

    /// The rules that `fix` has inlined and that no other rule leads to, reachable or not.
    fn orphans(&self, fix: &Fix) -> Vec<RuleId> {
        let (bnf, mut orphans) = (&self.analysis.bnf, fix.inlined.clone());
        let is_kept = |rule: RuleId| rule == fix.target || !fix.inlined.contains(&rule);
        let kept = bnf.rows.ids().filter(|&row| is_kept(bnf.rows[row].rule));
        if !orphans.is_empty() {
            let is_used = graph::reachable(&self.uses, kept.chain(bnf.entries.iter().copied()));
            orphans.retain(|&rule| !is_used[RowId::from(rule)]);
        }
        orphans
    }

    fn has_cycle_in(&self, rule: RuleId) -> bool {
        self.faults.has_cycle_in(rule, &self.analysis)
    }

    /// Runs the table on `tokens`, which include the end of input.
    fn parses(&self, entry: RowId, tokens: &[TokenId]) -> bool {
        let Analysis { bnf, table, .. } = &self.analysis;
        let (mut stack, mut position) = (vec![Symbol::Row(entry)], 0);
        // Left recursion elsewhere in the grammar would never end.
        for _ in 0..STEPS_PER_TOKEN * tokens.len().min(100) {
            let Some(&next) = tokens.get(position) else { break };
            match stack.pop() {
                None => return position + 1 == tokens.len(),
                Some(Symbol::Token(token)) if token == next => position += 1,
                Some(Symbol::Token(_)) => break,
                Some(Symbol::Row(row)) => match table.get(row, next).and_then(Choice::production) {
                    Some(chosen) => stack.extend(bnf.productions[chosen].symbols.iter().rev()),
                    None => break,
                },
            }
        }
        false
    }
}
