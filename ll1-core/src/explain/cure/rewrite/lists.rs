//! The usual ways to write a list that one token of lookahead cannot read, turned into one item.
//!
//! | Written | Becomes |
//! |---|---|
//! | `x+ % s s?`, `x (s x)* s?` | `x+ %% s` |
//! | `x* % s s?`, `(x s)* x?` | `x* %% s` |
//! | `(x s)* x` | `x+ % s` |
//! | `x* x` | `x+` |

use std::ops::Range;

use super::code::{Code, Names, can_rebind};
use super::{Context, Meaning, Rewrite};
use crate::bnf::Row;
use crate::explain::cure::place::{choice_with, place_of};
use crate::model::body::{Count, ItemKind, Repeat};
use crate::model::{Alternative, Atom, Item};

/// Items of an alternative that are one list.
struct List {
    items: Range<usize>,
    repeat: Repeat<Atom>,
    /// The one of them that matches a single element or separator.
    single: Single,
}

#[derive(Clone, Copy, PartialEq)]
enum Single {
    First,
    Last,
    OptionalLast,
    Separator,
}

impl Context<'_> {
    /// Rewrites the list that `row` belongs to.
    pub(super) fn as_one_list(&self, row: &Row) -> Option<Rewrite> {
        let mut rewrite = self.unchanged(row.rule)?;
        let place = place_of(&rewrite.rule, row.span)?;
        let is_tuple = rewrite.rule.value_type.to_string().starts_with('(');
        let choice = choice_with(&mut rewrite.rule, place.span)?;
        let alternative = &mut choice.alternatives[place.index];
        let List { items, repeat, single } = recognise(&alternative.items, place.position)?;
        // With no action, a rule gives a tuple of the old items; any other type asks for the list.
        if choice.gives_value && alternative.action.is_none() && (is_tuple || !choice.is_rule) {
            return None;
        }

        let step = match (repeat.trailing, &repeat.separator) {
            (true, _) => "write the list with `%%`, which allows a last separator",
            (false, Some(_)) => "write the list with `%`, which puts a separator between its items",
            (false, None) => "write the list with `+`",
        };
        if single == Single::Separator && repeat.count == Count::ZeroOrMore {
            rewrite.meaning =
                Meaning::Narrower("a separator with no item before it is then refused");
        }
        let old = &alternative.items[place.position];
        let mut list = Item::unbound(ItemKind::Repeat(Box::new(repeat)), old.span);
        list.binding = old.binding.clone();
        if old.binding.is_some() && self.grammar.type_of(old) != self.grammar.type_of(&list) {
            return None;
        }
        let single_item = match single {
            Single::First => &alternative.items[items.start],
            _ => &alternative.items[items.end - 1],
        };
        let is_split = single != Single::Separator && list.binding.is_some();
        if single_item.binding.is_some() || is_split {
            if !can_rebind(alternative, old) || !can_rebind(alternative, single_item) {
                return None;
            }
            let all = Names::new(self.grammar, alternative).bind(&mut list, "all");
            let action = split(Code::of(alternative.action.as_ref()?), &all, single_item, single)?;
            alternative.action = Some(action.to_action(alternative.span));
            rewrite.caution = (single == Single::OptionalLast)
                .then_some("the last item is then set apart even if a separator follows it");
        }
        alternative.items.splice(items, [list]);
        Some(rewrite.step(step))
    }
}

/// `action`, after a statement that takes what `item` used to match out of the list `all`.
fn split(action: Code, all: &str, item: &Item, single: Single) -> Option<Code> {
    let name = item.binding.as_ref().map_or("_".to_owned(), |name| action.pattern_for(&name.text));
    let taken = match single {
        Single::First => "remove(0)",
        Single::Last => "pop().unwrap()",
        Single::OptionalLast => "pop()",
        Single::Separator => return None,
    };
    Some(action.after([format!("let {name} = {all}.{taken};")]))
}

fn recognise(items: &[Item], position: usize) -> Option<List> {
    let (written, next) = (as_repeat(&items[position])?, items.get(position + 1)?);
    let optional = as_repeat(next).filter(|found| found.count == Count::ZeroOrOne);
    let is_optional = |item: &Item| optional.is_some_and(|found| found.item.is_like(item));
    let list = |item: &Item, count, separator: Option<&Item>, trailing| Repeat {
        separator: separator.map(|item| Item { binding: None, ..item.clone() }),
        trailing,
        ..Repeat::plain(Item { binding: None, ..item.clone() }, count)
    };
    let (repeat, single) = match (&written.separator, pair(&written.item)) {
        (Some(separator), _) if is_optional(separator) && !written.trailing => {
            (Repeat { trailing: true, ..written.clone() }, Single::Separator)
        }
        _ if written.separator.is_some() || written.count != Count::ZeroOrMore => return None,
        _ if written.item.is_like(next) => {
            (list(next, Count::OneOrMore, None, false), Single::Last)
        }
        (_, Some([item, separator])) if item.is_like(next) => {
            (list(item, Count::OneOrMore, Some(separator), false), Single::Last)
        }
        (_, Some([separator, item]))
            if is_optional(separator)
                && items[..position].last().is_some_and(|it| it.is_like(item)) =>
        {
            let repeat = list(item, Count::OneOrMore, Some(separator), true);
            let found = List { items: position - 1..position + 2, repeat, single: Single::First };
            return next.binding.is_none().then_some(found);
        }
        (_, Some([item, separator])) if is_optional(item) => {
            (list(item, Count::ZeroOrMore, Some(separator), true), Single::OptionalLast)
        }
        _ => return None,
    };
    Some(List { items: position..position + 2, repeat, single })
}

/// The items of `(a b)`.
fn pair(item: &Item) -> Option<&[Item; 2]> {
    let ItemKind::Group(group) = &item.kind else { return None };
    let [Alternative { items, .. }] = group.as_slice() else { return None };
    items.as_slice().try_into().ok().filter(|_| !items.iter().any(Item::is_action))
}

fn as_repeat(item: &Item) -> Option<&Repeat<Atom>> {
    match &item.kind {
        ItemKind::Repeat(repeat) => Some(repeat),
        _ => None,
    }
}
