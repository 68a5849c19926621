//! The right side of a rule. `A` is what stands at the leaves: a name as written in
//! [`syntax`](crate::syntax), a token or rule in the [`model`](crate::model).

use std::rc::Rc;

use proc_macro2::{Group, TokenStream};

use crate::model::generated::Constructor;
use crate::util::index::DefinitionId;
use crate::util::span::{Name, Span};

/// One choice of a rule or a group.
#[derive(Clone, Debug)]
pub struct Alternative<A> {
    /// Its `left`, `right`, `nonassoc` or `prefix` mark.
    pub precedence: Option<Precedence>,
    /// Its `when` mark.
    pub guard: Option<Rc<Guard>>,
    /// What it matches, in order.
    pub items: Vec<Item<A>>,
    /// The action that gives the rule's value. Alternatives of groups have none.
    pub action: Option<Rc<Action>>,
    /// The name behind its `=>`.
    pub variant: Option<Name>,
    /// Its doc comments and `serde` attributes, for the variant that it defines.
    pub attributes: TokenStream,
    /// Where its items stand.
    pub span: Span,
}

/// One element of a sequence.
#[derive(Clone, Debug)]
pub struct Item<A> {
    /// The name before the colon in `x:a`.
    pub binding: Option<Name>,
    /// What it matches.
    pub kind: ItemKind<A>,
    /// The level in its `above` mark, and where that stands.
    pub above: Option<(u32, Span)>,
    /// The soft keywords behind its `-`, which it does not match.
    pub except: Vec<(A, Span)>,
    /// Its doc comments and `serde` attributes, for the field that it defines.
    pub attributes: TokenStream,
    /// Where it stands, without its binding.
    pub span: Span,
}

/// What an item matches.
#[derive(Clone, Debug)]
pub enum ItemKind<A> {
    /// A token or a rule.
    Atom(A),
    /// `( a | b )`. The empty word is one alternative with no items.
    Group(Vec<Alternative<A>>),
    /// `a?`, `a*` or `a+`.
    Repeat(Box<Repeat<A>>),
    /// A semantic action, which matches nothing.
    Action(Rc<Action>),
}

/// An item with `?`, `*` or `+` behind it.
#[derive(Clone, Debug)]
pub struct Repeat<A> {
    /// What is repeated.
    pub item: Item<A>,
    /// How often.
    pub count: Count,
    /// What stands between the items.
    pub separator: Option<Item<A>>,
    /// Whether a separator may also end the list (`%%`).
    pub trailing: bool,
    /// The tokens that its `greedy` mark names.
    pub greedy: Vec<(A, Span)>,
    /// Its `when` mark.
    pub guard: Option<Rc<Guard>>,
}

/// How often a [`Repeat`] matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    /// `?`
    ZeroOrOne,
    /// `*`
    ZeroOrMore,
    /// `+`
    OneOrMore,
}

/// A mark that makes an alternative an operator.
#[derive(Clone, Copy, Debug)]
pub struct Precedence {
    /// Which mark it is.
    pub fixity: Fixity,
    /// A higher level binds tighter.
    pub level: u32,
    /// Where the mark stands.
    pub span: Span,
}

/// The kinds of [`Precedence`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is refused.
    NonAssociative,
    /// `-a`
    Prefix,
}

impl Fixity {
    /// The mark's name in a grammar.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::NonAssociative => "nonassoc",
            Self::Prefix => "prefix",
        }
    }
}

/// A `when` mark: a function of the tokens to come, which says whether to take its way.
#[derive(Debug)]
pub struct Guard {
    /// The function.
    pub code: TokenStream,
    /// The function as its author wrote it.
    pub text: String,
    /// Where the mark stands.
    pub span: Span,
}

/// A `lookahead` mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lookahead {
    /// How many tokens a choice may look at, the next one included.
    pub tokens: u8,
    /// Where the mark stands.
    pub span: Span,
}

/// Rust code in braces.
#[derive(Clone, Debug)]
pub struct Action {
    /// The block, without the `?` of a fallible action.
    pub code: Group,
    /// The block as its author wrote it, for fixes to paste.
    pub text: String,
    /// Whether it is written `{? ... }`.
    pub fallible: bool,
    /// Whether it calls `span!()`.
    pub uses_span: bool,
    /// The bindings that it passes to `span!`.
    pub spanned_bindings: Vec<Name>,
    /// Whether it calls `trivia!()`.
    pub uses_trivia: bool,
    /// What it builds in place of running `code`, if it is made up for a generated type.
    pub constructor: Option<Constructor>,
    /// The generated type that it may make one level deeper, in a rule that can hold itself.
    pub deepens: Option<DefinitionId>,
    /// Where it stands.
    pub span: Span,
}

impl<A> Alternative<A> {
    /// An alternative with no mark and no action.
    pub fn plain(items: Vec<Item<A>>, span: Span) -> Self {
        let attributes = TokenStream::new();
        Self { precedence: None, guard: None, items, action: None, variant: None, attributes, span }
    }

    /// Calls `visit` on every item, however deep, outer ones first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Item<A>)) {
        self.items.iter().for_each(|item| item.walk(visit));
    }

    /// The action that gives its value, unless that was made up for a generated type.
    pub fn written_action(&self) -> Option<&Action> {
        self.action.as_deref().filter(|action| action.constructor.is_none())
    }

    /// Every action in it, however deep, in written order.
    pub fn actions(&self) -> Vec<&Action> {
        let mut actions = Vec::new();
        self.walk(&mut |item| {
            if let ItemKind::Action(action) = &item.kind {
                actions.push(&**action);
            }
        });
        actions.extend(self.action.as_deref());
        actions
    }

    /// Whether an action passes the binding of the item at `position` to `span!`.
    pub fn is_spanned(&self, position: usize) -> bool {
        let binding = self.items.get(position).and_then(|item| item.binding.as_ref());
        binding.is_some_and(|name| self.actions().iter().any(|action| action.spans(&name.text)))
    }
}

impl<A: PartialEq> Alternative<A> {
    /// Whether its first item is exactly `atom`.
    pub fn starts_with(&self, atom: &A) -> bool {
        self.items.first().is_some_and(|first| first.is(atom))
    }

    /// The position of its last item, actions aside, if that is `atom` and not also its first.
    pub fn last_operand(&self, atom: &A) -> Option<usize> {
        let last = self.items.iter().rposition(|item| !item.is_action())?;
        (last > 0 && self.items[last].is(atom)).then_some(last)
    }
}

impl Action {
    /// An action that cannot fail, and asks for nothing but its bindings.
    pub fn new(code: Group, text: String, span: Span) -> Self {
        Self {
            code,
            text,
            fallible: false,
            uses_span: false,
            spanned_bindings: Vec::new(),
            uses_trivia: false,
            constructor: None,
            deepens: None,
            span,
        }
    }

    /// Whether the start of its alternative has to be kept until it runs.
    pub fn needs_start(&self) -> bool {
        self.uses_span || self.fallible || self.uses_trivia || self.deepens.is_some()
    }

    /// Whether it calls `span!` on the binding `name`.
    pub fn spans(&self, name: &str) -> bool {
        self.spanned_bindings.iter().any(|binding| binding.text == name)
    }
}

impl<A> Item<A> {
    /// An item with no binding.
    pub fn unbound(kind: ItemKind<A>, span: Span) -> Self {
        let attributes = TokenStream::new();
        Self { binding: None, kind, above: None, except: Vec::new(), attributes, span }
    }

    /// Whether it is a semantic action.
    pub fn is_action(&self) -> bool {
        matches!(self.kind, ItemKind::Action(_))
    }

    /// Calls `visit` on this item and on every item inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Item<A>)) {
        visit(self);
        match &self.kind {
            ItemKind::Atom(_) | ItemKind::Action(_) => {}
            ItemKind::Group(alternatives) => {
                alternatives.iter().for_each(|alternative| alternative.walk(visit));
            }
            ItemKind::Repeat(repeat) => {
                repeat.item.walk(visit);
                repeat.separator.iter().for_each(|separator| separator.walk(visit));
            }
        }
    }
}

impl<A: PartialEq> Item<A> {
    /// Whether it is exactly `atom`.
    pub fn is(&self, atom: &A) -> bool {
        matches!(&self.kind, ItemKind::Atom(own) if own == atom)
    }

    /// Whether the two are written alike, bindings aside. No action or guard is like another.
    pub fn is_like(&self, other: &Self) -> bool {
        match (&self.kind, &other.kind) {
            (ItemKind::Atom(left), ItemKind::Atom(right)) => {
                left == right
                    && self.above.map(|mark| mark.0) == other.above.map(|mark| mark.0)
                    && atoms(&self.except).eq(atoms(&other.except))
            }
            (ItemKind::Group(left), ItemKind::Group(right)) => {
                left.len() == right.len()
                    && left.iter().zip(right).all(|(a, b)| {
                        a.guard.is_none() && b.guard.is_none() && are_alike(&a.items, &b.items)
                    })
            }
            (ItemKind::Repeat(left), ItemKind::Repeat(right)) => {
                (left.count, left.trailing) == (right.count, right.trailing)
                    && left.item.is_like(&right.item)
                    && are_alike(left.separator.as_slice(), right.separator.as_slice())
                    && atoms(&left.greedy).eq(atoms(&right.greedy))
                    && left.guard.is_none()
                    && right.guard.is_none()
            }
            _ => false,
        }
    }
}

/// Whether two sequences are written alike, item by item.
pub fn are_alike<A: PartialEq>(left: &[Item<A>], right: &[Item<A>]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(a, b)| a.is_like(b))
}

impl<A> Repeat<A> {
    /// `item` repeated, with no separator and no mark.
    pub fn plain(item: Item<A>, count: Count) -> Self {
        Self { item, count, separator: None, trailing: false, greedy: Vec::new(), guard: None }
    }
}

fn atoms<A>(marked: &[(A, Span)]) -> impl Iterator<Item = &A> {
    marked.iter().map(|(atom, _)| atom)
}
