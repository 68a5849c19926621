//! What items can begin with, asked of a rule that is being rewritten and is not lowered yet.

use super::Context;
use crate::model::body::{Count, ItemKind};
use crate::model::{Atom, Item};
use crate::util::index::RowId;
use crate::util::token_set::TokenSet;

impl Context<'_> {
    /// Whether one token can begin both, or both can be empty.
    pub(super) fn can_begin_alike(&self, left: &[Item], right: &[Item]) -> bool {
        let [(left, left_can_be_empty), (right, right_can_be_empty)] = [left, right].map(|items| {
            let mut tokens = TokenSet::default();
            let can_be_empty = self.visit_leading(items, &mut |atom| match atom {
                Atom::Token(token) => tokens.insert(token),
                Atom::Rule(rule) => tokens.add_all(&self.analysis.sets.first[RowId::from(rule)]),
            });
            (tokens, can_be_empty)
        });
        left_can_be_empty && right_can_be_empty || left.iter().any(|token| right.contains(token))
    }

    /// Whether `items` can begin with a rule that is on a left-recursive cycle with `row`.
    pub(super) fn leads_to(&self, items: &[Item], row: RowId) -> bool {
        let (order, mut found) = (&self.left_corner_order, false);
        self.visit_leading(items, &mut |atom| {
            found |= matches!(atom, Atom::Rule(rule) if order[RowId::from(rule)] == order[row]);
        });
        found
    }

    /// Visits each atom that can hold the first token, and says whether `items` can be empty.
    fn visit_leading(&self, items: &[Item], visit: &mut impl FnMut(Atom)) -> bool {
        items.iter().all(|item| match &item.kind {
            ItemKind::Action(_) => true,
            ItemKind::Atom(atom) => {
                visit(*atom);
                matches!(*atom, Atom::Rule(rule) if self.analysis.sets.nullable[RowId::from(rule)])
            }
            ItemKind::Group(alternatives) => {
                let empty = alternatives.iter().filter(|it| self.visit_leading(&it.items, visit));
                empty.count() > 0
            }
            ItemKind::Repeat(repeat) => {
                self.visit_leading(std::slice::from_ref(&repeat.item), visit)
                    || repeat.count != Count::OneOrMore
            }
        })
    }

    /// What can begin with another item is higher than that item, and is inlined first.
    pub(super) fn height(&self, item: &Item) -> usize {
        match item.kind {
            ItemKind::Atom(Atom::Token(_)) | ItemKind::Action(_) => 0,
            ItemKind::Atom(Atom::Rule(rule)) => 1 + self.left_corner_order[RowId::from(rule)],
            ItemKind::Group(_) | ItemKind::Repeat(_) => usize::MAX,
        }
    }
}
