//! Changes to alternatives that keep their language: inlining, factoring, loops for left recursion.

use std::rc::Rc;

use proc_macro2::{Delimiter, Group, TokenStream};

use crate::body::{Action, Count, ItemKind, Repeat, are_alike};
use crate::model::{Alternative, Atom, Grammar, Item};
use crate::span::Span;
use crate::value_type::ValueType;

/// What stands in a fix for an action that could not be carried over.
pub(super) const UNWRITTEN_ACTION: &str = "{ todo!() }";

/// The list that holds the alternative at `span`, and whether that is the outermost list.
pub(super) fn list_holding(
    alternatives: &mut Vec<Alternative>,
    span: Span,
) -> Option<(&mut Vec<Alternative>, bool)> {
    fn inside(item: &mut Item, span: Span) -> Option<&mut Vec<Alternative>> {
        match &mut item.kind {
            ItemKind::Group(alternatives) => Some(list_holding(alternatives, span)?.0),
            ItemKind::Repeat(repeat) => {
                let Repeat { item, separator, .. } = &mut **repeat;
                std::iter::once(item).chain(separator).find_map(|item| inside(item, span))
            }
            ItemKind::Atom(_) | ItemKind::Action(_) => None,
        }
    }
    if alternatives.iter().any(|alternative| alternative.span == span) {
        return Some((alternatives, true));
    }
    let mut items = alternatives.iter_mut().flat_map(|alternative| &mut alternative.items);
    Some((items.find_map(|item| inside(item, span))?, false))
}

/// The span of the alternative that has the item at `span` among its own, and the item's position.
pub(super) fn place_of(alternatives: &[Alternative], span: Span) -> Option<(Span, usize)> {
    let own = |found: &Alternative| {
        Some((found.span, found.items.iter().position(|item| item.span == span)?))
    };
    let mut place = alternatives.iter().find_map(own);
    for alternative in alternatives {
        alternative.walk(&mut |item| {
            if let ItemKind::Group(inner) = &item.kind {
                place = place.or_else(|| inner.iter().find_map(own));
            }
        });
    }
    place
}

/// What `item` chooses among, if it can be written out in place.
fn choices(grammar: &Grammar, item: &Item) -> Option<Vec<Alternative>> {
    let plain = |items| Alternative::plain(items, item.span);
    match &item.kind {
        ItemKind::Atom(Atom::Rule(rule)) => {
            let rule = &grammar.rules[*rule];
            let has_marks = !rule.greedy.is_empty()
                || rule.alternatives.iter().any(|alternative| alternative.precedence.is_some());
            (!has_marks).then(|| rule.alternatives.clone())
        }
        ItemKind::Group(alternatives) => Some(alternatives.clone()),
        ItemKind::Repeat(repeat) if repeat.separator.is_none() && repeat.greedy.is_empty() => {
            let more = repeated(repeat.item.clone(), Count::ZeroOrMore);
            let once = vec![repeat.item.clone()];
            Some(match repeat.count {
                Count::ZeroOrOne => vec![plain(once), plain(Vec::new())],
                Count::ZeroOrMore => vec![plain([once, vec![more]].concat()), plain(Vec::new())],
                Count::OneOrMore => vec![plain([once, vec![more]].concat())],
            })
        }
        _ => None,
    }
}

/// `outer`, once for each choice of its item at `position`. `value` is what it has to give, if it
/// belongs to a rule and not to a group.
pub(super) fn inline(
    grammar: &Grammar,
    outer: &Alternative,
    position: usize,
    value: Option<&ValueType>,
) -> Option<Vec<Alternative>> {
    let item = outer.items.get(position)?;
    let is_stand_in = outer.items.len() == 1
        && outer.action.is_none()
        && matches!(item.kind, ItemKind::Atom(_))
        && value == Some(&grammar.type_of(item));
    let splice = |mut inner: Alternative| {
        let (mut spliced, span) = (outer.clone(), outer.span);
        if is_stand_in {
            return Alternative { span, ..inner };
        }
        let gives_value = outer.action.is_none() && value.is_some_and(|it| *it != ValueType::Unit);
        let is_lost = item.binding.is_some() || gives_value || inner.action.is_some();
        if let Some(action) = composed_action(outer, item, &inner) {
            spliced.action = Some(action);
        } else if is_lost && value.is_some() {
            spliced.action = Some(action_from(UNWRITTEN_ACTION.to_owned(), span));
        }
        let is_unwritten = spliced.action.as_ref().is_some_and(|it| it.text == UNWRITTEN_ACTION);
        if inner.actions().is_empty() || is_unwritten && inner.actions().len() == 1 {
            inner.items.iter_mut().for_each(|item| item.binding = None);
        }
        spliced.items.splice(position..=position, inner.items);
        spliced
    };
    Some(choices(grammar, item)?.into_iter().map(splice).collect())
}

/// An action that runs that of `inner`, binds its value as `item` was bound, and runs that of `outer`.
fn composed_action(outer: &Alternative, item: &Item, inner: &Alternative) -> Option<Rc<Action>> {
    let (first, then) = (inner.action.as_ref()?, outer.action.as_ref()?);
    let names = |alternative: &Alternative| -> Vec<String> {
        alternative.items.iter().flat_map(|item| &item.binding).map(|it| it.text.clone()).collect()
    };
    let is_simple = |action: &Action| {
        !action.fallible && !action.uses_span && action.spanned_bindings.is_empty()
    };
    let is_clash = names(inner).iter().any(|name| names(outer).contains(name));
    if is_clash || !is_simple(first) || !is_simple(then) || then.text == UNWRITTEN_ACTION {
        return None;
    }
    let name = item.binding.as_ref().map_or("_", |name| &name.text);
    let rest = then.text.strip_prefix('{')?.trim_start();
    Some(action_from(format!("{{ let {name} = {}; {rest}", first.text), outer.span))
}

/// An action that is only ever printed.
pub(super) fn action_from(text: String, span: Span) -> Rc<Action> {
    let code = Group::new(Delimiter::Brace, TokenStream::new());
    let (fallible, uses_span, spanned_bindings) = (false, false, Vec::new());
    Rc::new(Action { code, text, fallible, uses_span, spanned_bindings, span })
}

/// `alternatives` with each common beginning written once, before a group of the different ends.
pub(super) fn factored(alternatives: &[Alternative], depth: usize) -> Vec<Alternative> {
    let mut parts: Vec<Vec<&Alternative>> = Vec::new();
    for alternative in alternatives {
        let beginning = |found: &'_ Alternative| found.items.len().min(1);
        let own = &alternative.items[..beginning(alternative)];
        match parts.iter_mut().find(|part| are_alike(&part[0].items[..beginning(part[0])], own)) {
            Some(part) if part.iter().any(|it| are_alike(&it.items, &alternative.items)) => {}
            Some(part) if depth < crate::limits::GROUP_NESTING => part.push(alternative),
            _ => parts.push(vec![alternative]),
        }
    }
    let merge = |part: Vec<&Alternative>| {
        let Alternative { items, span, .. } = part[0];
        if part.len() == 1 {
            return part[0].clone();
        }
        let is_shared = |&at: &usize| {
            part.iter().all(|other| other.items.get(at).is_some_and(|it| it.is_like(&items[at])))
        };
        let shared = (0..items.len()).take_while(is_shared).count();
        let end = |whole: &&Alternative| Alternative::plain(whole.items[shared..].to_vec(), *span);
        let ends = factored(&part.iter().map(end).collect::<Vec<_>>(), depth + 1);
        Alternative::plain([&items[..shared], &sequence(ends, *span)].concat(), *span)
    };
    parts.into_iter().map(merge).collect()
}

/// `A -> A x | y` as `A -> y x*`. With `flatten`, `A -> A x A | y` becomes `A -> y (x y)*`.
pub(super) fn looped(alternatives: &[Alternative], own: Atom, flatten: bool) -> Vec<Alternative> {
    let span = alternatives[0].span;
    let (mut tails, heads): (Vec<_>, Vec<_>) =
        alternatives.iter().cloned().partition(|alternative| alternative.starts_with(&own));
    let head = sequence(factored(&heads, 0), span);
    for tail in &mut tails {
        if let Some(last) = tail.last_operand(&own).filter(|_| flatten) {
            tail.items.splice(last..=last, head.clone());
        }
        tail.items.remove(0);
    }
    tails.retain(|tail| !tail.items.is_empty());
    let mut items = head;
    if !tails.is_empty() {
        let tail = Item::unbound(ItemKind::Group(factored(&tails, 0)), span);
        items.push(repeated(tail, Count::ZeroOrMore));
    }
    vec![Alternative::plain(items, span)]
}

/// A choice as a sequence: the items of its only alternative, or a group.
fn sequence(mut alternatives: Vec<Alternative>, span: Span) -> Vec<Item> {
    match alternatives.len() {
        1 => alternatives.remove(0).items,
        _ => vec![Item::unbound(ItemKind::Group(alternatives), span)],
    }
}

pub(super) fn repeated(item: Item, count: Count) -> Item {
    let span = item.span;
    Item::unbound(ItemKind::Repeat(Box::new(Repeat::plain(item, count))), span)
}
