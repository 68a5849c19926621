//! Finding an alternative or an item again in a rule that is being rewritten.
//!
//! Spans say which list of alternatives is meant, and no more: the alternatives that inlining
//! makes of one all keep its span.

use crate::model::body::{ItemKind, Repeat};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Item, Rule};
use crate::util::span::Span;

/// The alternatives of a rule or of a group in it.
pub(in crate::explain) struct Choice<'r> {
    pub alternatives: &'r mut Vec<Alternative>,
    pub is_rule: bool,
    /// Whether anything may depend on the value of an alternative that has no action.
    pub gives_value: bool,
}

/// The outermost choice that has an alternative at `span`.
pub(in crate::explain) fn choice_with(rule: &mut Rule, span: Span) -> Option<Choice<'_>> {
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
pub(in crate::explain) struct Place {
    /// The span by which [`choice_with`] finds its choice.
    pub span: Span,
    /// Which alternative of that choice has it.
    pub index: usize,
    /// Its position there.
    pub position: usize,
}

/// The place of the item at `span`, unless that is an argument of a parameterised rule, whose
/// inside is not the rule's to change.
pub(in crate::explain) fn place_of(rule: &Rule, span: Span) -> Option<Place> {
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

/// The outermost alternative at `span` in `rule`, which may be one of a group.
pub(in crate::explain) fn alternative_at(rule: &Rule, span: Span) -> Option<&Alternative> {
    let mut found = rule.alternatives.iter().find(|alternative| alternative.span == span);
    for alternative in &rule.alternatives {
        alternative.walk(&mut |item| {
            if let ItemKind::Group(inner) = &item.kind {
                found = found.or_else(|| inner.iter().find(|inner| inner.span == span));
            }
        });
    }
    found
}

/// The outermost item at `span` in `rule`, and the rule's alternative that holds it.
pub(in crate::explain) fn item_at(rule: &Rule, span: Span) -> Option<(&Alternative, &Item)> {
    rule.alternatives.iter().find_map(|alternative| {
        let mut found = None;
        alternative.walk(&mut |item| found = found.or((item.span == span).then_some(item)));
        Some((alternative, found?))
    })
}

/// Calls `visit` on every item of `alternatives`, however deep, outer ones first.
pub(in crate::explain) fn walk_mut(
    alternatives: &mut [Alternative],
    visit: &mut impl FnMut(&mut Item),
) {
    fn walk(item: &mut Item, visit: &mut impl FnMut(&mut Item)) {
        visit(item);
        match &mut item.kind {
            ItemKind::Group(alternatives) => walk_mut(alternatives, visit),
            ItemKind::Repeat(repeat) => {
                walk(&mut repeat.item, visit);
                repeat.separator.iter_mut().for_each(|separator| walk(separator, visit));
            }
            ItemKind::Atom(_) | ItemKind::Action(_) => {}
        }
    }
    alternatives.iter_mut().flat_map(|found| &mut found.items).for_each(|item| walk(item, visit));
}

/// How many items the two begin with alike.
pub(in crate::explain) fn common_length(left: &[Item], right: &[Item]) -> usize {
    left.iter().zip(right).take_while(|(left, right)| left.is_like(right)).count()
}
