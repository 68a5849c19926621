//! Rewrites that keep a rule's language, and leave it as one would write it in the macro.

use std::collections::{HashMap, HashSet};
use std::mem::take;

use super::{Alternative, Count, Draft, Item, Kind, lists};
use crate::error::shown;

impl Draft {
    /// Removes needless groups, counts upon counts and what can never match, and finds lists.
    pub(crate) fn tidy(&mut self) {
        let keywords = self.keywords();
        for rule in &mut self.rules {
            rule.walk_mut(&mut |item| tidy_item(item, &keywords));
            tidy_choice(&mut rule.alternatives, &keywords);
        }
    }

    /// Tidies, and removes the rules that have no alternative left, with their uses.
    pub(crate) fn prune(&mut self) {
        /// What is then left is reported as a rule that can match nothing.
        const ROUNDS: usize = 20;
        self.tidy();
        for _ in 0..ROUNDS {
            let gone = self.rules.extract_if(.., |it| it.alternatives.is_empty() && !it.is_entry);
            let gone: HashMap<String, _> = gone.map(|rule| (rule.name, rule.span)).collect();
            if gone.is_empty() {
                return;
            }
            self.walk_mut(&mut |item| {
                if item.name().is_some_and(|name| gone.contains_key(name)) {
                    item.kind = Kind::Group(Vec::new());
                }
            });
            for (name, span) in gone {
                self.omit(span, format!("nothing is left of {}, so it is left out", shown(&name)));
            }
            self.tidy();
        }
    }
}

fn is_impossible(item: &Item) -> bool {
    matches!(&item.kind, Kind::Group(group) if group.is_empty())
}

fn tidy_choice(choice: &mut Vec<Alternative>, keywords: &HashSet<String>) {
    for mut alternative in take(choice) {
        if alternative.items.iter().any(is_impossible) {
            continue;
        }
        let items = take(&mut alternative.items).into_iter().flat_map(|item| match item.kind {
            Kind::Group(mut only) if only.len() == 1 && item.binding.is_none() => {
                take(&mut only[0].items)
            }
            _ => vec![item],
        });
        alternative.items = lists::gather(items.collect(), keywords);
        match &mut alternative.items[..] {
            [Item { kind: Kind::Group(inner), binding: None, .. }]
                if alternative.label.is_none() =>
            {
                choice.append(inner);
            }
            _ => choice.push(alternative),
        }
    }
}

/// What is inside `item` is tidy already.
fn tidy_item(item: &mut Item, keywords: &HashSet<String>) {
    if let Kind::Group(choice) = &mut item.kind {
        tidy_choice(choice, keywords);
        let is_empty = |alternative: &Alternative| alternative.items.is_empty();
        let is_optional = choice.iter().any(is_empty) && !choice.iter().all(is_empty);
        if is_optional {
            choice.retain(|alternative| !is_empty(alternative));
        } else if choice.iter().all(is_empty) {
            choice.truncate(1);
        }
        if let [only] = &mut choice[..]
            && let [inner] = &mut only.items[..]
        {
            let binding = item.binding.take().or(inner.binding.take());
            *item = Item { binding, ..only.items.remove(0) };
        }
        if is_optional {
            let inner = std::mem::replace(item, Kind::Any.at(item.span.clone()));
            *item = inner.repeated(Count::ZeroOrOne, false, item.span.clone());
        }
    }
    tidy_repeat(item);
}

fn tidy_repeat(item: &mut Item) {
    let Kind::Repeat(outer) = &mut item.kind else { return };
    item.binding = item.binding.take().or(outer.item.binding.take());
    let (count, inner) = (outer.count, &mut outer.item);
    if inner.as_sequence().is_empty() || is_impossible(inner) && count != Count::OneOrMore {
        item.kind = Kind::empty();
    } else if is_impossible(inner) {
        item.kind = Kind::Group(Vec::new());
    } else if let Kind::Repeat(inner) = &mut inner.kind
        && (inner.separator.is_none() || count == Count::ZeroOrOne)
        && outer.separator.is_none()
    {
        if inner.count != count {
            inner.count = Count::ZeroOrMore;
        }
        item.kind = std::mem::replace(&mut outer.item.kind, Kind::Any);
    }
}
