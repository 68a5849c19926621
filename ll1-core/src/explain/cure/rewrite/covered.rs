//! Alternatives that a rival matches too, as `Name` in `Name | expr`. Without one the language is
//! the same, and its inputs have one tree less.

use super::{Meaning, Rewrite};
use crate::analysis::conflict::Conflict;
use crate::bnf::{RowKind, Symbol};
use crate::explain::Context;
use crate::explain::cure::place::choice_with;
use crate::model::Atom;
use crate::model::body::ItemKind;
use crate::util::index::ProductionId;

/// The steps of one search for a derivation.
const STEPS: usize = 400;
/// How many rivals are compared with one another.
const RIVALS: usize = 12;

impl Context<'_> {
    /// Removes each rival of `conflict` that is proved to match nothing but what another does.
    pub(super) fn without_covered(&self, conflict: &Conflict) -> Option<Rewrite> {
        let (row, productions) = (self.row(conflict.row()), &self.analysis.bnf.productions);
        let mut rewrite = self.unchanged(row.rule)?;
        // Only then is each rival one alternative, and the same for every use of its rule.
        let is_plain = rewrite.rule.factor.is_none() && !rewrite.rule.is_expansion;
        if !is_plain || !matches!(row.kind, RowKind::Rule | RowKind::Group) {
            return None;
        }
        let mut rivals = conflict.productions();
        rivals.truncate(RIVALS);
        for narrow in rivals.clone().into_iter().rev() {
            let covers = |&wide: &ProductionId| {
                wide != narrow && self.derives(wide, &productions[narrow].symbols, narrow)
            };
            if !rivals.iter().any(covers) {
                continue;
            }
            rivals.retain(|&rival| rival != narrow);
            let span = productions[narrow].spans[0];
            let choice = choice_with(&mut rewrite.rule, span)?.alternatives;
            let removed = choice.remove(choice.iter().position(|found| found.span == span)?);
            removed.walk(&mut |item| {
                if let ItemKind::Atom(Atom::Rule(rule)) = item.kind {
                    rewrite.inlined.push(rule);
                }
            });
            rewrite.meaning = Meaning::Covered;
        }
        (rewrite.meaning == Meaning::Covered)
            .then(|| rewrite.step("remove the alternative that another one covers"))
    }

    /// Whether `wide` is found to derive the symbols `target`, with no help from `removed` or from
    /// the rivals that may go with it.
    fn derives(&self, wide: ProductionId, target: &[Symbol], removed: ProductionId) -> bool {
        let (bnf, sets) = (&self.analysis.bnf, &self.analysis.sets);
        let mut pending = vec![(bnf.productions[wide].symbols.clone(), target)];
        for _ in 0..STEPS {
            let Some((left, target)) = pending.pop() else { break };
            let Some(&wanted) = target.first() else {
                if sets.can_be_empty(&left) {
                    return true;
                }
                continue;
            };
            let Some((&next, rest)) = left.split_first() else { continue };
            if sets.can_be_empty(&[next]) {
                pending.push((rest.to_vec(), target));
            }
            let may_begin = |symbols: &[Symbol]| {
                sets.first_of(&[wanted]).iter().all(|token| sets.can_begin(symbols, token))
            };
            let row = next.row().filter(|&row| row != bnf.productions[removed].row);
            for &inner in row.iter().flat_map(|&row| &bnf.rows[row].productions) {
                let symbols = &bnf.productions[inner].symbols;
                let solid = symbols.iter().chain(rest).filter(|it| !sets.can_be_empty(&[**it]));
                if solid.count() <= target.len() && may_begin(symbols) {
                    pending.push(([symbols, rest].concat(), target));
                }
            }
            if next == wanted {
                pending.push((rest.to_vec(), &target[1..]));
            }
        }
        false
    }
}
