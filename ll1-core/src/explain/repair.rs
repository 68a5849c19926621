//! One round of `ll1 fix`: all the cures of the most urgent kind, made together.

use super::budget::ROUND;
use super::cure::{Effort, Goal, Trial};
use super::spelling::as_spelled;
use super::{Budget, Context, Cure, Explanation};
use crate::analysis::Analysis;
use crate::ast;
use crate::diagnostic::Diagnostic;
use crate::model::Grammar;
use crate::model::print::Notation;
use crate::resolve::resolve;
use crate::syntax::Module;
use crate::util::index::RuleId;

/// The command is optimised and runs once, so it can try harder than the compiler.
const EFFORT: Effort = Effort { productions: 60_000, fewest_trials: 16 };
/// How many conflicts one round takes on.
const CONFLICTS: usize = 2_000;

/// A grammar, and the same with some of its faults cured.
#[derive(Debug)]
pub struct Repair {
    /// The grammar as it is.
    pub before: Grammar,
    /// The grammar as it is to be. Its rules have the same numbers.
    pub after: Grammar,
    /// The rules that `after` has no more use for.
    pub removed: Vec<RuleId>,
    /// What was done, one for each cause.
    pub steps: Vec<Step>,
}

/// One cure, in words.
#[derive(Debug, PartialEq, Eq)]
pub struct Step {
    /// What it does, and in which rules.
    pub summary: String,
    /// What it gives up, which is nothing if it keeps the meaning.
    pub losses: Vec<String>,
}

/// Cures some faults of `module`, if it has any that can be cured. Only if `may_pick` does it give
/// up a reading, and then only when nothing else is left to do.
pub fn repair(
    module: &Module,
    notation: &dyn Notation,
    may_pick: bool,
    budget: &Budget,
) -> Option<Repair> {
    let mut diagnostics = Vec::new();
    let mut grammar = resolve(module, &mut diagnostics);
    ast::define(module, &mut grammar, &mut diagnostics);
    let grammar = as_spelled(module, &grammar);
    // With pieces missing, a cure might be for a fault that the whole grammar does not have.
    let is_whole = grammar.rules.iter().all(|rule| !rule.is_damaged)
        && !diagnostics.iter().any(Diagnostic::stops_analysis);
    let analysis = is_whole.then(|| Analysis::new(&grammar, &mut diagnostics))?;
    let context = Context::new(&grammar, &analysis, None, notation, budget);
    budget.spend(ROUND);
    budget.spend_on(&analysis);
    let goals = if may_pick { &[Goal::Keep, Goal::Pick][..] } else { &[Goal::Keep] };
    // Left recursion goes first, since it makes tokens seem to follow where they do not.
    context
        .cure(context.left_recursions().collect(), goals)
        .or_else(|| context.cure(context.conflicts().take(CONFLICTS).collect(), goals))
}

impl Context<'_> {
    /// Makes the cures for `explanations` of the first of `goals` that has any.
    fn cure(&self, mut explanations: Vec<Explanation>, goals: &[Goal]) -> Option<Repair> {
        // A search that was cut short may have missed a cure that keeps the meaning.
        let mut goals = goals.iter().filter(|&&goal| goal == Goal::Keep || !self.budget.is_spent());
        goals.find_map(|&goal| {
            explanations.iter_mut().for_each(|explanation| explanation.keeping = None);
            self.find_cures(explanations.iter_mut().collect(), goal, EFFORT);
            self.drop_needless_marks(&mut explanations);
            let cures =
                explanations.iter().filter_map(|it| it.keeping.as_ref().or(it.picking.as_ref()));
            self.together(compatible(cures))
        })
    }

    /// Each cure has been tried, but not with all the others. What is left out waits a round.
    fn together(&self, mut cures: Vec<&Cure>) -> Option<Repair> {
        while !cures.is_empty() {
            let trial = Trial::new(self, cures.iter().flat_map(|cure| &cure.edits));
            if !trial.unmatchable.is_empty() || trial.complaints.iter().any(Diagnostic::is_error) {
                cures.truncate(cures.len() / 2);
                continue;
            }
            let rewrites = cures.iter().flat_map(|cure| cure.rewrites());
            let inlined = Vec::from_iter(rewrites.flat_map(|it| &it.inlined).copied());
            let mut steps = Vec::new();
            for step in cures.iter().map(|cure| self.step(cure)) {
                steps.extend((!steps.contains(&step)).then_some(step));
            }
            return Some(Repair {
                before: self.grammar.clone(),
                removed: trial.orphans(&inlined),
                steps,
                after: trial.grammar,
            });
        }
        None
    }
}

/// Each of `cures` once, and none that rewrites a rule which an earlier one does.
fn compatible<'c>(cures: impl Iterator<Item = &'c Cure>) -> Vec<&'c Cure> {
    let (mut kept, mut rewritten) = (Vec::<&Cure>::new(), Vec::new());
    for cure in cures {
        let variants = Vec::from_iter(cure.rewrites().map(|rewrite| rewrite.rule.variant));
        if variants.iter().all(|variant| !rewritten.contains(variant))
            && kept.iter().all(|known| known.edits != cure.edits)
        {
            rewritten.extend(variants);
            kept.push(cure);
        }
    }
    kept
}
