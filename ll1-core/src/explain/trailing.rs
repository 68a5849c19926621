//! The usual ways to write a list with an optional last separator, turned into `%%`.

use super::rewrite::{UNWRITTEN_ACTION, action_from};
use crate::body::{Count, ItemKind, Repeat, are_alike};
use crate::model::{Alternative, Atom, Item};

/// Rewrites the list at `position`, if it has one of these forms, and says whether the language is
/// the same as before.
///
/// ```text
/// x* % s s?      x+ % s s?      x (s x)* s?      (x s)* x?
/// ```
pub(super) fn rewrite(
    alternative: &mut Alternative,
    position: usize,
    is_rule: bool,
) -> Option<bool> {
    let items = &mut alternative.items;
    let last = as_repeat(items.get(position + 1)?).filter(|last| last.count == Count::ZeroOrOne)?;
    let (last, mut list) = (last.item.clone(), as_repeat(&items[position])?.clone());
    let mut first = position;
    let mut loses_values = items[position + 1].binding.is_some();
    // `x* % s s?` also matches a separator with no item before it.
    let keeps_language = list.separator.is_none() || list.count == Count::OneOrMore;

    match (&list.separator, &list.item.kind) {
        (Some(separator), _) if separator.is_like(&last) => {}
        (None, ItemKind::Group(group)) if list.count == Count::ZeroOrMore => {
            let [Alternative { items: pair, .. }] = group.as_slice() else { return None };
            let [left, right] = pair.as_slice() else { return None };
            if !left.is_like(&last) {
                return None;
            }
            let before = &items[position.saturating_sub(1)..position];
            let (item, separator, count) = match are_alike(before, std::slice::from_ref(right)) {
                true => (right, left, Count::OneOrMore),
                false => (left, right, Count::ZeroOrMore),
            };
            first -= usize::from(count == Count::OneOrMore);
            loses_values |= items[first..=position].iter().any(|item| item.binding.is_some());
            let unbound = |item: &Item| Item { binding: None, ..item.clone() };
            list = Repeat {
                separator: Some(unbound(separator)),
                ..Repeat::plain(unbound(item), count)
            };
        }
        _ => return None,
    }
    list.trailing = true;
    let merged = Item { kind: ItemKind::Repeat(Box::new(list)), ..items[position].clone() };
    items.splice(first..=position + 1, [merged]);
    if loses_values && is_rule {
        alternative.action = Some(action_from(UNWRITTEN_ACTION.to_owned(), alternative.span));
    }
    Some(keeps_language)
}

fn as_repeat(item: &Item) -> Option<&Repeat<Atom>> {
    match &item.kind {
        ItemKind::Repeat(repeat) => Some(repeat),
        _ => None,
    }
}
