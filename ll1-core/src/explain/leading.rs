//! What items can begin with, asked of a rule that is being rewritten and is not lowered yet.

use super::Context;
use crate::body::{Count, ItemKind};
use crate::index::RowId;
use crate::model::{Atom, Item};
use crate::token_set::TokenSet;

impl Context<'_> {
    /// FIRST of items that have not been lowered.
    pub(super) fn first_of(&self, items: &[Item]) -> TokenSet {
        let mut tokens = TokenSet::default();
        self.visit_leading(items, &mut |atom| match atom {
            Atom::Token(token) => tokens.insert(token),
            Atom::Rule(rule) => tokens.add_all(&self.analysis.sets.first[RowId::from(rule)]),
        });
        tokens
    }

    pub(super) fn begins_with_any(&self, items: &[Item], rows: &[RowId]) -> bool {
        let mut found = false;
        self.visit_leading(items, &mut |atom| {
            found |= matches!(atom, Atom::Rule(rule) if rows.contains(&rule.into()));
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
