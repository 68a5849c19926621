//! Trying cures out. One is offered only if, in the whole grammar, it removes its fault, adds none,
//! and leaves every production able to match.
//!
//! An analysis of a large grammar takes a while, so there cures for different rules share a trial.
//! Harm that cannot be laid to one of them splits the trial in two.

use super::place::{alternative_at, item_at};
use super::{Cure, Edit, Goal, Trial};
use crate::analysis::conflict::Conflict;
use crate::diagnostic::Diagnostic;
use crate::explain::{Context, Explanation, Fault};
use crate::util::index::RuleId;

/// How often a cure may be lengthened by marks for the conflicts that it leaves.
const FOLLOW_UPS: usize = 3;
/// The trials that are made even if the budget is spent.
const FREE_TRIALS: usize = 2;

/// How many trials may be made in one search for cures.
#[derive(Clone, Copy)]
pub(in crate::explain) struct Effort {
    /// Productions, over all trials.
    pub productions: usize,
    /// The trials that even the largest grammar gets.
    pub fewest_trials: usize,
}

/// A fault, and the cures that are still to be tried for it.
struct Case<'e> {
    explanation: &'e Explanation,
    /// Each with how often it has been lengthened.
    candidates: Vec<(Cure, usize)>,
    found: Option<Cure>,
}

struct Attempt {
    case: usize,
    cure: Cure,
    follow_ups: usize,
    /// The variants of the rules that it changes, or that its fault is in.
    variants: Vec<usize>,
}

impl Context<'_> {
    /// Gives each of `explanations` the first cure towards `goal` that works.
    pub(in crate::explain) fn find_cures(
        &self,
        mut explanations: Vec<&mut Explanation>,
        goal: Goal,
        effort: Effort,
    ) {
        if explanations.is_empty() {
            return;
        }
        let case = |(explanation, cures): (_, Vec<Cure>)| Case {
            explanation,
            candidates: cures.into_iter().map(|cure| (cure, 0)).collect(),
            found: None,
        };
        let proposed = self.propose(&explanations, goal);
        let mut cases: Vec<_> =
            explanations.iter().map(|it| &**it).zip(proposed).map(case).collect();
        let size = self.analysis.bnf.productions.len().max(1);
        let trials = (effort.productions / size).max(effort.fewest_trials);
        let shares_trials = trials < 2 * FOLLOW_UPS * cases.len();
        let mut halves: Vec<Vec<Attempt>> = Vec::new();
        for _ in (0..trials).take_while(|&made| made < FREE_TRIALS || !self.budget.is_spent()) {
            let batch = halves.pop().unwrap_or_else(|| self.next_batch(&mut cases, shares_trials));
            if batch.is_empty() {
                break;
            }
            halves.extend(self.try_out(batch, &mut cases, goal));
        }

        let found: Vec<_> = cases.into_iter().map(|case| case.found).collect();
        for (explanation, cure) in explanations.iter_mut().zip(found) {
            match goal {
                Goal::Keep => explanation.keeping = cure,
                Goal::Pick => explanation.picking = cure,
            }
        }
    }

    fn next_batch(&self, cases: &mut [Case<'_>], shares_trials: bool) -> Vec<Attempt> {
        let mut batch: Vec<Attempt> = Vec::new();
        for (index, case) in cases.iter_mut().enumerate().filter(|it| !it.1.candidates.is_empty()) {
            let (cure, follow_ups) = case.candidates.remove(0);
            let rules = cure.edits.iter().filter_map(Edit::rule);
            let rules = rules.chain([self.row(case.explanation.fault.row()).rule]);
            let variants = rules.map(|rule| self.grammar.rules[rule].variant).collect();
            let attempt = Attempt { case: index, cure, follow_ups, variants };
            let fits = |other: &Attempt| {
                other.cure.edits == attempt.cure.edits
                    || shares_trials && other.is_independent_of(&attempt)
            };
            match batch.iter().all(fits) {
                true => batch.push(attempt),
                false => case.candidates.insert(0, (attempt.cure, follow_ups)),
            }
        }
        batch
    }

    /// Judges each attempt of `batch`, or gives its halves to try instead.
    fn try_out(
        &self,
        mut batch: Vec<Attempt>,
        cases: &mut [Case<'_>],
        goal: Goal,
    ) -> Vec<Vec<Attempt>> {
        let trial = Trial::new(self, batch.iter().flat_map(|attempt| &attempt.cure.edits));
        let after = self.of(&trial.grammar, &trial.analysis);
        let Some(is_harmful) = self.blame(&batch, &trial) else {
            let later = batch.split_off(batch.len() / 2);
            return vec![later, batch];
        };
        // A table that has passed a limit is empty, and says nothing about the other attempts.
        if trial.complaints.iter().any(Diagnostic::stops_analysis) {
            let others = batch.into_iter().zip(is_harmful).filter(|(_, is_harmful)| !is_harmful);
            let others = Vec::from_iter(others.map(|(attempt, _)| attempt));
            return Vec::from_iter((!others.is_empty()).then_some(others));
        }
        let is_alone = is_one_cure(&batch);
        let conflicts =
            Vec::from_iter(after.faults.conflicts.iter().map(|it| (it, after.keys(it))));
        for (attempt, _) in batch.into_iter().zip(is_harmful).filter(|(_, is_harmful)| !is_harmful)
        {
            let case = &mut cases[attempt.case];
            let fault = &case.explanation.fault;
            let inlined = attempt.cure.rewrites().flat_map(|rewrite| &rewrite.inlined);
            let orphans = trial.orphans(&Vec::from_iter(inlined.copied()));
            let own = fault.conflict().map(|conflict| self.keys(conflict)).unwrap_or_default();
            let is_left = |(conflict, keys): &&(&Conflict, Vec<_>)| {
                let rule = after.row(conflict.row()).rule;
                let is_near = attempt.variants.contains(&self.grammar.rules[rule].variant);
                let is_new = |key| (is_near || is_alone) && !self.baseline().cells.contains(key);
                !orphans.contains(&rule) && keys.iter().any(|key| own.contains(key) || is_new(key))
            };
            let left: Vec<_> = conflicts.iter().filter(is_left).map(|found| found.0).collect();
            let is_cyclic = |rule| {
                after.faults.has_cycle_in(rule, after.analysis)
                    && (fault.conflict().is_none()
                        || !self.faults.has_cycle_in(rule, self.analysis))
            };
            if attempt.cure.rewrites().any(|rewrite| is_cyclic(rewrite.target)) {
                continue;
            }

            let cure = Cure { orphans, ..attempt.cure };
            if left.is_empty() {
                if cure.keeps_meaning() == (goal == Goal::Keep) {
                    self.accept(case, cure, &after, is_alone);
                }
                continue;
            }
            if attempt.follow_ups < FOLLOW_UPS {
                let longer = after.follow_ups(&cure, &left, goal).into_iter();
                let is_mark = |(cure, _): &&(Cure, _)| cure.rewrites().next().is_none();
                let place = case.candidates.iter().take_while(is_mark).count();
                case.candidates.splice(place..place, longer.map(|it| (it, attempt.follow_ups + 1)));
            }
            // Left recursion has to go first whatever it hides, so this will do if no other does.
            if matches!(fault, Fault::LeftRecursion(_)) && case.found.is_none() {
                case.found = Some(Cure { leaves_conflict: true, ..cure });
            }
        }
        Vec::new()
    }

    /// Which attempts have done harm other than a conflict, unless that is in doubt.
    fn blame(&self, batch: &[Attempt], trial: &Trial) -> Option<Vec<bool>> {
        let (rules, bnf) = (&trial.grammar.rules, &trial.analysis.bnf);
        let changes =
            |attempt: &Attempt, rule: RuleId| attempt.variants.contains(&rules[rule].variant);
        let mut suspects: Vec<Vec<bool>> = Vec::new();
        for complaint in &trial.complaints {
            let holds_it = |rule: RuleId| {
                let (rule, span) = (&rules[rule], complaint.span);
                rule.name.span == span
                    || alternative_at(rule, span).is_some()
                    || item_at(rule, span).is_some()
            };
            let is_suspect =
                |attempt: &Attempt| attempt.cure.edits.iter().filter_map(Edit::rule).any(holds_it);
            suspects.push(batch.iter().map(is_suspect).collect());
        }
        for found in &trial.unmatchable {
            let own = bnf.productions[found.production].row;
            let is_suspect = |attempt: &Attempt| match found.token {
                Some(token) if !found.takers.is_empty() => attempt.cure.edits.iter().any(|edit| {
                    matches!(edit, Edit::Greedy(_, _, tokens) if tokens.contains(token))
                        && found.takers.iter().any(|&row| changes(attempt, bnf.rows[row].rule))
                }),
                _ => changes(attempt, bnf.rows[own].rule),
            };
            suspects.push(batch.iter().map(is_suspect).collect());
        }

        if is_one_cure(batch) {
            return Some(vec![!suspects.is_empty(); batch.len()]);
        }
        let is_clear = |suspects: &Vec<bool>| {
            let mut accused =
                batch.iter().zip(suspects).filter(|it| *it.1).map(|it| &it.0.cure.edits);
            accused.next().is_some_and(|first| accused.all(|edits| edits == first))
        };
        let is_harmful = |index: usize| suspects.iter().any(|suspects| suspects[index]);
        suspects.iter().all(is_clear).then(|| (0..batch.len()).map(is_harmful).collect())
    }

    /// Ends the search for `case` with `cure`, unless more lookahead may spare what that refuses.
    fn accept(&self, case: &mut Case<'_>, cure: Cure, after: &Context<'_>, is_thorough: bool) {
        let refused = (!cure.keeps_meaning())
            .then(|| self.refused_input(case.explanation, &cure, after, is_thorough))
            .flatten();
        let further = cure.looking_further().filter(|_| is_thorough && refused.is_some());
        case.candidates = Vec::from_iter(further.map(|further| (further, FOLLOW_UPS)));
        if refused.is_none() || case.found.as_ref().is_none_or(|found| found.leaves_conflict) {
            case.found = Some(Cure { refused, ..self.trimmed(cure, after) });
        }
    }
}

impl Attempt {
    /// Whether the two can share a trial without hiding one another's faults.
    fn is_independent_of(&self, other: &Self) -> bool {
        let mut edits = self.cure.edits.iter().chain(&other.cure.edits);
        // These only decide cells, and leave the rows as they are.
        let is_local = |edit: &Edit| matches!(edit, Edit::Lookahead(..) | Edit::Greedy(..));
        edits.clone().all(|edit| edit.rule().is_some())
            && (edits.all(is_local) || !self.variants.iter().any(|it| other.variants.contains(it)))
    }
}

fn is_one_cure(batch: &[Attempt]) -> bool {
    batch.iter().all(|attempt| attempt.cure.edits == batch[0].cure.edits)
}
