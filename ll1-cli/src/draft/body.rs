//! The right side of a rule.

use std::collections::HashSet;

use super::{Count, Fixity};
use crate::Span;

/// One choice of a rule or a group.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// What it matches, in order.
    pub items: Vec<Item>,
    /// Its mark as an operator, with its level.
    pub precedence: Option<(Fixity, usize)>,
    /// The name of its variant.
    pub label: Option<String>,
    /// Where it stands.
    pub span: Span,
}

/// One element of a sequence.
#[derive(Clone, Debug)]
pub struct Item {
    /// The name that its value is bound to.
    pub binding: Option<String>,
    /// What it matches.
    pub kind: Kind,
    /// Where it stands.
    pub span: Span,
}

/// What an item matches. The macro has only the first four, so a finished draft has no other.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A rule or a token.
    Name(String),
    /// A literal token.
    Literal(String),
    /// A choice. With no alternative it matches nothing at all.
    Group(Vec<Alternative>),
    /// An option, a repetition or a list.
    Repeat(Box<Repeat>),
    /// A class of characters, as a regex in brackets.
    Class(String),
    /// Any one character, or any one token.
    Any,
    /// What the first matches and the second does not.
    Except(Box<[Item; 2]>),
    /// The end of input.
    End,
}

/// An item with `?`, `*` or `+` behind it.
#[derive(Clone, Debug, PartialEq)]
pub struct Repeat {
    /// What is repeated.
    pub item: Item,
    /// How often.
    pub count: Count,
    /// Whether it stops at its first possible end.
    pub is_lazy: bool,
    /// What stands between the items.
    pub separator: Option<Item>,
    /// Whether a separator may also end the list.
    pub trailing: bool,
}

/// Alternatives are equal if they match alike, wherever they stand.
impl PartialEq for Alternative {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

/// Items are equal if they match alike, wherever they stand and whatever they are bound to.
impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl Alternative {
    pub(crate) fn new(items: Vec<Item>, span: Span) -> Self {
        Self { items, span, ..Self::default() }
    }

    pub(crate) fn starts_with(&self, name: &str) -> bool {
        self.items.first().is_some_and(|first| first.name() == Some(name))
    }

    /// Whether `name` is its last item, and not its only one.
    pub(crate) fn ends_with(&self, name: &str) -> bool {
        matches!(&self.items[..], [_, .., last] if last.name() == Some(name))
    }
}

impl From<Item> for Alternative {
    fn from(item: Item) -> Self {
        Self { span: item.span.clone(), items: vec![item], ..Self::default() }
    }
}

impl Kind {
    /// The empty word.
    pub(crate) fn empty() -> Self {
        Self::Group(vec![Alternative::default()])
    }

    pub(crate) fn choice(items: impl IntoIterator<Item = Item>) -> Self {
        Self::Group(items.into_iter().map(Alternative::from).collect())
    }

    pub(crate) fn at(self, span: Span) -> Item {
        Item { binding: None, kind: self, span }
    }
}

impl Item {
    /// `items` in a row as one item.
    pub(crate) fn sequence(items: Vec<Self>, span: Span) -> Self {
        match <[Self; 1]>::try_from(items) {
            Ok([only]) => only,
            Err(items) => Kind::Group(vec![Alternative::new(items, span.clone())]).at(span),
        }
    }

    /// It with a count behind it. The whole takes its binding.
    pub(crate) fn repeated(mut self, count: Count, is_lazy: bool, span: Span) -> Self {
        let binding = self.binding.take();
        let repeat = Repeat { item: self, count, is_lazy, separator: None, trailing: false };
        Self { binding, kind: Kind::Repeat(Box::new(repeat)), span }
    }

    pub(crate) fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Whether it always has the same text. `keywords` names the tokens that have.
    pub(super) fn is_constant(&self, keywords: &HashSet<String>) -> bool {
        match &self.kind {
            Kind::Name(name) => keywords.contains(name),
            kind => matches!(kind, Kind::Literal(_)) || self.as_sequence().is_empty(),
        }
    }

    /// The items of a group with one alternative, or else itself.
    pub(crate) fn as_sequence(&self) -> &[Self] {
        match &self.kind {
            Kind::Group(group) if group.len() == 1 => &group[0].items,
            _ => std::slice::from_ref(self),
        }
    }

    /// Calls `visit` on it and then on every item inside it.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        let inner: Vec<&Self> = match &self.kind {
            Kind::Group(group) => group.iter().flat_map(|it| &it.items).collect(),
            Kind::Repeat(repeat) => [&repeat.item].into_iter().chain(&repeat.separator).collect(),
            Kind::Except(pair) => pair.iter().collect(),
            _ => Vec::new(),
        };
        inner.into_iter().for_each(|item| item.walk(visit));
    }

    /// Calls `visit` on every item inside it and then on itself.
    pub(crate) fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        self.inner_mut().into_iter().for_each(|item| item.walk_mut(visit));
        visit(self);
    }

    /// The items directly inside it.
    pub(crate) fn inner_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            Kind::Group(group) => group.iter_mut().flat_map(|it| &mut it.items).collect(),
            Kind::Repeat(repeat) => {
                [&mut repeat.item].into_iter().chain(&mut repeat.separator).collect()
            }
            Kind::Except(pair) => pair.iter_mut().collect(),
            _ => Vec::new(),
        }
    }
}
