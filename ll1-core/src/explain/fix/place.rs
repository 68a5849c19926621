//! Finding an alternative or an item again in a rule that is being rewritten.
//!
//! Spans say which list of alternatives is meant, and no more: the alternatives that inlining
//! makes of one all keep its span.

use crate::model::body::{ItemKind, Repeat};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Item, Rule};
use crate::util::span::Span;

/// The alternatives of a rule or of a group in it.
pub(super) struct Choice<'r> {
    pub alternatives: &'r mut Vec<Alternative>,
    pub is_rule: bool,
    /// Whether anything may depend on the value of an alternative that has no action.
    pub gives_value: bool,
}

/// The outermost choice that has an alternative at `span`.
pub(super) fn choice_with(rule: &mut Rule, span: Span) -> Option<Choice<'_>> {
    let is_typed = rule.value_type != ValueType::Unit;
    let is_rule = rule.alternatives.iter().any(|alternative| alternative.span == span);
    let mut uses_groups = false;
    for alternative in &rule.alternatives {
        alternative.walk(&mut |item| {
            let is_used = item.binding.is_some() || is_typed && alternative.action.is_none();
            uses_groups |= is_used && !matches!(item.kind, ItemKind::Atom(_));
        });
    }
    let gives_value = if is_rule { is_typed } else { uses_groups };
    Some(Choice { alternatives: search(&mut rule.alternatives, span)?, is_rule, gives_value })
}

fn search(alternatives: &mut Vec<Alternative>, span: Span) -> Option<&mut Vec<Alternative>> {
    fn inside(item: &mut Item, span: Span) -> Option<&mut Vec<Alternative>> {
        match &mut item.kind {
            ItemKind::Group(alternatives) => search(alternatives, span),
            ItemKind::Repeat(repeat) => {
                let Repeat { item, separator, .. } = &mut **repeat;
                std::iter::once(item).chain(separator).find_map(|item| inside(item, span))
            }
            ItemKind::Atom(_) | ItemKind::Action(_) => None,
        }
    }
    if alternatives.iter().any(|alternative| alternative.span == span) {
        return Some(alternatives);
    }
    let mut items = alternatives.iter_mut().flat_map(|alternative| &mut alternative.items);
    items.find_map(|item| inside(item, span))
}

/// Where an item stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The span by which [`choice_with`] finds its choice.
    pub span: Span,
    /// Which alternative of that choice has it.
    pub index: usize,
    /// Its position there.
    pub position: usize,
}

/// The place of the item at `span`, unless that is an argument of a parameterised rule, whose
/// inside is not the rule's to change.
pub(super) fn place_of(rule: &Rule, span: Span) -> Option<Place> {
    let among = |alternatives: &[Alternative]| {
        alternatives.iter().enumerate().find_map(|(index, alternative)| {
            let position = alternative.items.iter().position(|item| item.span == span)?;
            Some(Place { span: alternative.span, index, position })
        })
    };
    let (mut place, mut is_argument) = (among(&rule.alternatives), false);
    for alternative in &rule.alternatives {
        alternative.walk(&mut |item| {
            if let ItemKind::Group(inner) = &item.kind {
                place = place.or_else(|| among(inner));
            }
            if rule.declared.references.contains_key(&item.span) {
                item.walk(&mut |inner| is_argument |= inner.span == span);
            }
        });
    }
    place.filter(|_| !is_argument)
}
