//! One cause, one error: faults that one cure removes are reported together.

use std::cmp::Reverse;

use super::{Context, Cure, Edit, Explanation, MANY_RULES};
use crate::util::index::distinct;
use crate::util::span::Span;

/// Faults with one cause. The first stands for all in the example.
pub(super) struct Cause<'e> {
    pub members: Vec<&'e Explanation>,
    /// What removes them all, best first.
    pub cures: Vec<Cure>,
}

/// What faults with one cause have in common.
#[derive(PartialEq)]
enum Kinship<'e> {
    /// The same edits.
    Edits(&'e [Edit]),
    /// Marks that keep the meaning, on the rule of this variant or else on many.
    Marks(Option<usize>),
    /// The place in a parameterised rule, whose uses can all show one mistake.
    Place(Span),
}

impl Context<'_> {
    /// The positions in `explanations` of the faults of each cause.
    pub(super) fn kindred(&self, explanations: &[Explanation]) -> Vec<Vec<usize>> {
        let marked = distinct(explanations.iter().filter_map(|found| self.marked_variant(found)));
        let mut groups: Vec<(Option<Kinship<'_>>, Vec<usize>)> = Vec::new();
        for (position, explanation) in explanations.iter().enumerate() {
            let Explanation { fault, keeping, picking, .. } = explanation;
            let is_soft = |cure: &&Cure| matches!(cure.edits[0], Edit::Soft(..));
            let best = keeping.as_ref().or(picking.as_ref());
            let kinship = match (picking.as_ref().filter(is_soft), self.marked_variant(explanation))
            {
                (Some(soft), _) => Some(Kinship::Edits(&soft.edits[..1])),
                (_, Some(own)) => Some(Kinship::Marks((marked.len() < MANY_RULES).then_some(own))),
                _ if best.is_some_and(|cure| cure.rewrites().next().is_none()) => {
                    best.map(|cure| Kinship::Edits(&cure.edits))
                }
                _ if self.rule_of(fault.row()).is_expansion => {
                    Some(Kinship::Place(self.row(fault.row()).span))
                }
                _ => None,
            };
            match groups.iter_mut().find(|(known, _)| kinship.is_some() && *known == kinship) {
                Some((_, members)) => members.push(position),
                None => groups.push((kinship, vec![position])),
            }
        }
        // The example shows why as many tokens are needed as the cure says.
        let by_need = |(_, mut members): (_, Vec<usize>)| {
            members.sort_by_key(|&member| Reverse(explanations[member].tokens_needed));
            members
        };
        groups.into_iter().map(by_need).collect()
    }

    /// The variant of the rule that only needs `factor` or `lookahead` to be rid of a conflict.
    fn marked_variant(&self, explanation: &Explanation) -> Option<usize> {
        let edits = &explanation.keeping.as_ref()?.edits;
        let is_mark = |edit: &Edit| matches!(edit, Edit::Factor(_) | Edit::Lookahead(Some(_), _));
        let rule = edits[0].rule().filter(|_| edits.iter().all(is_mark))?;
        Some(self.grammar.rules[rule].variant)
    }

    pub(super) fn causes<'e>(&self, explanations: &'e [Explanation]) -> Vec<Cause<'e>> {
        let cause = |positions: Vec<usize>| {
            let members = Vec::from_iter(positions.into_iter().map(|at| &explanations[at]));
            let keeping = self.merged(members.iter().map(|member| member.keeping.as_ref()));
            let picking = self.merged(members.iter().map(|member| member.picking.as_ref()));
            let mut cures = Vec::from_iter(keeping.into_iter().chain(picking));
            cures.sort_by_key(|cure| matches!(cure.edits[0], Edit::Rewrite(_)));
            Cause { members, cures }
        };
        self.kindred(explanations).into_iter().map(cause).collect()
    }

    /// All of `cures` as one, if none is missing. One rewrite does for all the uses of a rule.
    fn merged<'c>(&self, mut cures: impl Iterator<Item = Option<&'c Cure>>) -> Option<Cure> {
        let mut all = cures.next()??.clone();
        for cure in cures {
            if all.rewrites().next().is_none() || matches!(all.edits[0], Edit::Soft(..)) {
                all.merge(cure?);
            }
        }
        Some(all)
    }

    /// Drops each `factor` whose work is done by the `lookahead` that its rule needs anyway.
    pub(super) fn drop_needless_marks(&self, explanations: &mut [Explanation]) {
        let edits = explanations.iter().flat_map(|found| &found.keeping).flat_map(|it| &it.edits);
        let looking = edits.filter_map(|edit| match *edit {
            Edit::Lookahead(Some(rule), tokens) => Some((rule, tokens)),
            _ => None,
        });
        let looking = distinct(looking);
        for Explanation { fault, tokens_needed, keeping, .. } in explanations {
            let rule = self.row(fault.row()).rule;
            let is_enough =
                |&&(own, tokens): &&(_, u8)| own == rule && Some(tokens) >= *tokens_needed;
            if let Some(&(_, tokens)) = looking.iter().find(is_enough)
                && tokens_needed.is_some()
                && keeping.as_ref().is_some_and(|cure| cure.edits == [Edit::Factor(rule)])
            {
                *keeping = Some(Edit::Lookahead(Some(rule), tokens).into());
            }
        }
    }
}
