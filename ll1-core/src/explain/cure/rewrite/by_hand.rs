//! Factoring and loops written out by hand, for notations that have no marks and no actions.

use crate::model::body::{Count, ItemKind, Repeat, are_alike};
use crate::model::{Alternative, Atom, Item};
use crate::util::span::Span;

/// `alternatives` with each common beginning written once, before a group of the different ends.
pub(super) fn factored(alternatives: &[Alternative], depth: usize) -> Vec<Alternative> {
    let mut parts: Vec<Vec<&Alternative>> = Vec::new();
    for alternative in alternatives {
        let beginning = |found: &'_ Alternative| found.items.len().min(1);
        let own = &alternative.items[..beginning(alternative)];
        match parts.iter_mut().find(|part| are_alike(&part[0].items[..beginning(part[0])], own)) {
            Some(part) if part.iter().any(|it| are_alike(&it.items, &alternative.items)) => {}
            Some(part) if depth < crate::util::limits::GROUP_NESTING => part.push(alternative),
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
