//! Finds the separated lists that other notations have to spell out.

use std::collections::HashSet;

use super::{Count, Item, Kind, Repeat};

/// `items` with each list among them as one item.
pub(super) fn gather(items: Vec<Item>, keywords: &HashSet<String>) -> Vec<Item> {
    let (mut gathered, mut rest) = (Vec::<Item>::new(), &items[..]);
    while let [first, after @ ..] = rest {
        let found = separator_first(&gathered, first).or_else(|| separator_last(first, after));
        // A list drops the values of its separators, so they must have nothing to tell.
        let found = found.filter(|it| it.separator.is_constant(keywords));
        let found = found.filter(|it| it.separator.binding.is_none());
        let Some(Found { before, after: taken, element, separator, count, trailing }) = found
        else {
            gathered.push(first.clone());
            rest = after;
            continue;
        };
        let start = gathered.len() - before;
        let last = after[..taken].last().unwrap_or(first);
        let span = gathered.get(start).unwrap_or(first).span.start..last.span.end;
        let mut item = Item::sequence(element.to_vec(), span.clone());
        let binding = item.binding.take();
        let separator = Some(separator.clone());
        let mut list = Repeat { item, count, is_lazy: false, separator, trailing };
        rest = &after[taken..];
        if let [next, after @ ..] = rest
            && !trailing
            && repeated(next, Count::ZeroOrOne) == list.separator.as_ref()
        {
            (list.trailing, rest) = (true, after);
        }
        gathered.truncate(start);
        gathered.push(Item { binding, kind: Kind::Repeat(Box::new(list)), span });
    }
    gathered
}

/// A list around a loop.
struct Found<'a> {
    /// How many items before the loop belong to it.
    before: usize,
    /// How many after the loop do.
    after: usize,
    element: &'a [Item],
    separator: &'a Item,
    count: Count,
    trailing: bool,
}

/// `x ("," x)*`
fn separator_first<'a>(before: &[Item], more: &'a Item) -> Option<Found<'a>> {
    let (separator, element) = repeated(more, Count::ZeroOrMore)?.as_sequence().split_first()?;
    let (count, trailing) = (Count::OneOrMore, false);
    (!element.is_empty() && before.ends_with(element)).then_some(Found {
        before: element.len(),
        after: 0,
        element,
        separator,
        count,
        trailing,
    })
}

/// `(x ",")* x` and `(x ",")* x?`
fn separator_last<'a>(more: &'a Item, after: &[Item]) -> Option<Found<'a>> {
    let (separator, element) = repeated(more, Count::ZeroOrMore)?.as_sequence().split_last()?;
    let optional = repeated(after.first()?, Count::ZeroOrOne).map(Item::as_sequence);
    let (after, count, trailing) = match optional {
        _ if element.is_empty() => return None,
        _ if after.starts_with(element) => (element.len(), Count::OneOrMore, false),
        Some(last) if last == element => (1, Count::ZeroOrMore, true),
        _ => return None,
    };
    Some(Found { before: 0, after, element, separator, count, trailing })
}

fn repeated(item: &Item, count: Count) -> Option<&Item> {
    match &item.kind {
        Kind::Repeat(repeat) if repeat.count == count && repeat.separator.is_none() => {
            Some(&repeat.item)
        }
        _ => None,
    }
}
