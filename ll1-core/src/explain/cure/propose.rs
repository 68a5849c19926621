//! The cures worth trying for a fault: marks that keep its meaning, marks that pick one, and only
//! then rewrites.

use std::rc::Rc;

use super::loss::LOOKAHEAD_BEFORE_GREEDY;
use super::operators::above;
use super::place::place_of;
use super::{Cure, Edit, Goal, Rewrite};
use crate::analysis::conflict::Conflict;
use crate::bnf::RowKind;
use crate::explain::{Context, Example, Explanation, Fault, MANY_RULES};
use crate::util::index::{RowId, RuleId, distinct};

/// The most tokens that are offered for a whole module. All its soft keywords and `greedy` marks
/// would be analysed that deep, so a choice that needs more gets a mark of its own.
const MODULE_LOOKAHEAD: u8 = 4;
/// How many of a conflict's tokens have an input tried when `greedy` names them.
const TOKENS_TRIED: usize = 4;
/// How many rules of a left-recursive cycle are tried as the one to change.
const STARTS_TRIED: usize = 8;

impl From<Rewrite> for Cure {
    fn from(rewrite: Rewrite) -> Self {
        Edit::Rewrite(Rc::new(rewrite)).into()
    }
}

impl Context<'_> {
    /// The candidates for each of `explanations`, best first.
    pub(super) fn propose(&self, explanations: &[&mut Explanation], goal: Goal) -> Vec<Vec<Cure>> {
        let has_marks = self.notation.has_marks();
        let soft = if has_marks && goal == Goal::Pick { self.soft_keywords() } else { Vec::new() };
        let shared = self.lookahead_for_module(explanations);
        let candidates = |explanation: &&mut Explanation| {
            let Explanation { fault, example, tokens_needed, keeping, .. } = &**explanation;
            let mut cures = Vec::new();
            let conflict = match fault {
                Fault::LeftRecursion(cycle) => return self.for_recursion(cycle, goal),
                Fault::Conflict(_) if goal == Goal::Keep && explanation.is_ambiguous() => {
                    return cures;
                }
                Fault::Conflict(conflict) => conflict,
            };
            let (rule, example) = (self.row(conflict.row()).rule, example.as_ref());
            if has_marks && goal == Goal::Keep {
                let shared = shared.filter(|_| self.suits_module(explanation));
                cures.extend(shared.map(|tokens| Edit::Lookahead(None, tokens).into()));
                cures.extend(self.factor(conflict, example));
                cures.extend(tokens_needed.map(|it| Edit::Lookahead(Some(rule), it).into()));
            } else if has_marks {
                let tokens = conflict.tokens();
                let soft =
                    soft.iter().filter(|(words, _)| tokens.iter().any(|it| words.contains(it)));
                cures.extend(soft.map(|(_, cure)| cure.clone()));
                cures.extend(self.picking_marks(conflict, keeping.is_none()));
                // What is left after factoring may be a dangling `else`.
                if keeping.is_none() && !conflict.is_consume_or_end() {
                    cures.extend(self.factor(conflict, example));
                }
            }
            let rewritten = self.rewrite(conflict, example).map(Cure::from);
            cures.extend(rewritten.filter(|cure| cure.keeps_meaning() == (goal == Goal::Keep)));
            cures
        };
        explanations.iter().map(candidates).collect()
    }

    /// `cure` with marks for the conflicts that are `left` in this grammar, which has it.
    pub(super) fn follow_ups(&self, cure: &Cure, left: &[&Conflict], goal: Goal) -> Vec<Cure> {
        if !self.notation.has_marks() {
            return Vec::new();
        }
        let (mut factored, mut looking) = (cure.clone(), cure.clone());
        for conflict in left {
            let rule = self.row(conflict.row()).rule;
            let look =
                self.tokens_needed(conflict).map(|it| Edit::Lookahead(Some(rule), it).into());
            let factor = match conflict.is_consume_or_end() {
                true if goal == Goal::Pick || look.is_some() => None,
                _ => self.factor(conflict, self.examples().find(&conflict.cells).as_ref()),
            };
            let pick = (goal == Goal::Pick && look.is_none())
                .then(|| self.picking_marks(conflict, true).into_iter().find(is_marks))
                .flatten();
            let Some(mark) = look.as_ref().or(pick.as_ref()).or(factor.as_ref()) else {
                return Vec::new();
            };
            looking.merge(mark);
            factored.merge(factor.as_ref().unwrap_or(mark));
        }
        let mut cures = vec![factored, looking];
        cures.dedup_by(|one, other| one.edits == other.edits);
        cures.retain(|longer| longer.edits.len() > cure.edits.len());
        cures
    }

    /// The tokens for one `#![lookahead]`, if many rules need a few.
    fn lookahead_for_module(&self, explanations: &[&mut Explanation]) -> Option<u8> {
        let suited = explanations.iter().filter(|explanation| self.suits_module(explanation));
        let variants = suited.clone().map(|found| self.rule_of(found.fault.row()).variant);
        let tokens = suited.filter_map(|explanation| explanation.tokens_needed).max();
        tokens.filter(|_| distinct(variants).len() >= MANY_RULES)
    }

    fn suits_module(&self, Explanation { fault, tokens_needed, .. }: &Explanation) -> bool {
        tokens_needed.is_some_and(|tokens| tokens <= MODULE_LOOKAHEAD)
            && self.rule_of(fault.row()).lookahead.is_none()
    }

    /// `#[factor]` on the rule in which both ways lie.
    fn factor(&self, conflict: &Conflict, example: Option<&Example>) -> Option<Cure> {
        let row = match conflict.is_consume_or_end() {
            true => {
                let (site, _) = self.examples().follower(example?)?;
                self.analysis.bnf.productions[site.production].row
            }
            false => conflict.row(),
        };
        self.rule_of(row).factor.is_none().then(|| Edit::Factor(self.row(row).rule).into())
    }

    fn picking_marks(&self, conflict: &Conflict, may_look_ahead: bool) -> Vec<Cure> {
        if !conflict.is_consume_or_end() {
            return Vec::from_iter(self.aligned_operands(conflict));
        }
        let (row, uses) = (self.row(conflict.row()), self.open_uses(conflict));
        let mut cures = Vec::from_iter(self.with_prefix_marks(row).map(Cure::from));
        cures.extend(above(uses.iter().filter(|open| open.is_in_operator)));
        if !uses.iter().any(|open| open.is_outranked) {
            cures.extend(self.greedy(conflict, may_look_ahead));
        }
        if uses.iter().any(|open| !open.is_in_operator) {
            cures.extend(above(uses.iter()));
        }
        let cells = conflict.cells.iter().take(TOKENS_TRIED);
        let at_risk =
            Vec::from_iter(cells.filter_map(|cell| self.examples().input_that_ends(cell)));
        cures.iter_mut().for_each(|cure| cure.at_risk.clone_from(&at_risk));
        cures
    }

    /// `#[greedy]` on the item, or once on the rule if that has the same conflict several times.
    fn greedy(&self, conflict: &Conflict, may_look_ahead: bool) -> Vec<Cure> {
        let (row, tokens) = (self.row(conflict.row()), conflict.tokens());
        let is_alike = |other: &&Conflict| {
            let other_row = self.row(other.row());
            other_row.rule == row.rule && other_row.span != row.span && other.tokens() == tokens
        };
        // Other rows only borrow the span of an item.
        let is_repeat =
            matches!(row.kind, RowKind::Optional | RowKind::MoreElements | RowKind::MoreSeparators);
        let can_be_marked = is_repeat && place_of(self.rule_of(conflict.row()), row.span).is_some();
        let mut alike = self.faults.conflicts.iter().filter(is_alike);
        let places = match can_be_marked {
            true if alike.any(Conflict::is_consume_or_end) => vec![None, Some(row.span)],
            true => vec![Some(row.span)],
            false => vec![None],
        };
        let (mut cures, [near, _]) = (Vec::new(), LOOKAHEAD_BEFORE_GREEDY);
        for place in places {
            let greedy = Edit::Greedy(row.rule, place, tokens.clone());
            if may_look_ahead && self.lookahead_of(row.rule) < near {
                let look = Edit::Lookahead(Some(row.rule), near);
                cures.push(Cure { edits: vec![look, greedy.clone()], ..Cure::default() });
            }
            cures.push(greedy.into());
        }
        cures
    }

    pub(super) fn lookahead_of(&self, rule: RuleId) -> u8 {
        self.grammar.rules[rule].lookahead.or(self.grammar.lookahead).map_or(1, |mark| mark.tokens)
    }

    /// Rewrites of the first rule of `cycle`, or else of another that is tangled in it.
    fn for_recursion(&self, cycle: &[RowId], goal: Goal) -> Vec<Cure> {
        let tangle = self.faults.left_recursions.iter().find(|rows| rows.contains(&cycle[0]));
        let others = tangle.into_iter().flatten().filter(|&&row| row != cycle[0]);
        let starts = std::iter::once(&cycle[0]).chain(others);
        let starts = starts.filter(|&&row| self.row(row).kind == RowKind::Rule).take(STARTS_TRIED);
        let mut rewrites = starts.map(|&start| self.without_recursion(start));
        let cures = rewrites.find(|found| !found.is_empty()).into_iter().flatten().map(Cure::from);
        cures.filter(|cure| cure.keeps_meaning() == (goal == Goal::Keep)).collect()
    }
}

fn is_marks(cure: &Cure) -> bool {
    cure.rewrites().next().is_none()
}
