//! Start rules and `EOF`. In the macro, the end of input follows each entry and is never written.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::ReadError;
use crate::draft::{Alternative, Count, Draft, Item, Kind, Rule};
use crate::import::reading;

/// No more rules than this are tried as the start.
const CANDIDATES: usize = 50;

pub(super) fn settle(draft: &mut Draft, start: Option<&str>) -> Result<(), ReadError> {
    reading::check_size(draft)?;
    match start {
        Some(_) => reading::start_from(draft, start, 0..0)?,
        None => choose_entries(draft),
    }
    let used: HashSet<String> =
        draft.rules.iter().flat_map(Rule::names).map(str::to_owned).collect();
    let mut inexact = Vec::new();
    for rule in &mut draft.rules {
        if !used.contains(&rule.name) {
            drop_final(&mut rule.alternatives);
        }
        rule.walk_mut(&mut |item| {
            if item.kind == Kind::End {
                item.kind = Kind::empty();
                inexact.push(item.span.clone());
            }
        });
    }
    for span in inexact {
        draft.approximate(span, "this `EOF` is left out, so more input may follow here");
    }
    draft.tidy();
    Ok(())
}

/// The start is the rule that leads to the most others, of those that no rule uses. Those that
/// mention `EOF` go first, and any such rule further down is an entry too.
fn choose_entries(draft: &mut Draft) {
    let mut used = HashSet::new();
    for rule in &draft.rules {
        used.extend(rule.names().into_iter().filter(|name| *name != rule.name));
    }
    let roots = draft.rules.iter().enumerate().filter(|(_, rule)| !used.contains(&*rule.name));
    let (ending, open): (Vec<_>, Vec<_>) = roots.partition(|(_, rule)| ends_input(rule));
    let first = [(0, &draft.rules[0])];
    let candidates = if ending.is_empty() { &[&first[..], &open].concat() } else { &ending };
    let reach = |&(position, rule): &_| (Reverse(draft.reachable([rule]).len()), position);
    let (_, start) = candidates.iter().take(CANDIDATES).map(reach).min().unwrap_or_default();
    let later = ending.iter().map(|&(position, _)| position).filter(|&position| position > start);
    for position in Vec::from_iter(later.chain([start])) {
        draft.rules[position].is_entry = true;
    }
}

fn ends_input(rule: &Rule) -> bool {
    let mut found = false;
    rule.walk(&mut |item| found |= item.kind == Kind::End);
    found
}

/// Removes each `EOF` that nothing follows.
fn drop_final(choice: &mut [Alternative]) {
    fn drop_from(item: &mut Item) {
        match &mut item.kind {
            Kind::End => item.kind = Kind::empty(),
            Kind::Group(choice) => drop_final(choice),
            Kind::Repeat(repeat) if repeat.count == Count::ZeroOrOne => drop_from(&mut repeat.item),
            _ => {}
        }
    }
    choice.iter_mut().filter_map(|alternative| alternative.items.last_mut()).for_each(drop_from);
}
