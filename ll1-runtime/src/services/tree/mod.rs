//! Lossless parse trees in one flat allocation. Nothing that builds, walks or drops one recurses.

mod builder;
mod navigate;
mod print;

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

pub(crate) use self::builder::{Builder, LONGEST_INPUT, build, too_long, try_to_build};
use super::entry::{Entry, RuleKind};
use crate::data::input::Sealed as _;
use crate::data::tables::Tables;
use crate::lexer::TokenKind;

/// In a link, that there is no such node.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Class {
    Rule,
    /// Holds input that recovery skipped.
    Skipped,
    Token,
    Trivia,
    /// Text that is no token.
    Invalid,
    MissingToken,
    MissingRule,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Record {
    start: u32,
    end: u32,
    parent: u32,
    first_child: u32,
    next_sibling: u32,
    /// The number of its token or rule.
    symbol: u16,
    class: Class,
}

const _: () = assert!(size_of::<Record>() <= 24);

pub(crate) type TreeOf<'input, E> = Tree<'input, <E as Entry>::Token, <E as Entry>::Rule>;

/// The parse tree of an input. Its leaves, trivia included, spell that input exactly. `T` and `R`
/// are the grammar's `Token` and `Rule`.
///
/// It displays as an indented tree; [`Tree::sibling_table`] is the other classic form.
pub struct Tree<'input, T: TokenKind, R: RuleKind> {
    tables: &'static Tables,
    rules: PhantomData<R>,
    input: &'input T::Input,
    /// Leaves stand in the order of the input.
    records: Vec<Record>,
    root: u32,
}

impl<'input, T: TokenKind, R: RuleKind> Tree<'input, T, R> {
    /// The node of the entry rule. It spans the whole input.
    pub fn root(&self) -> Node<'_, 'input, T, R> {
        Node { tree: self, index: self.root }
    }

    /// Every leaf that has text, in order: tokens, trivia, and what is neither.
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Node<'_, 'input, T, R>> + Clone {
        let nodes = (0..self.records.len() as u32).map(|index| Node { tree: self, index });
        nodes.filter(|node| {
            matches!(node.record().class, Class::Token | Class::Trivia | Class::Invalid)
        })
    }

    /// The father and sibling table, without trivia: index, symbol, father and next sibling.
    ///
    /// Children are numbered together when their parent is expanded, an empty rule has the child
    /// `ε`, and 0 is no node.
    pub fn sibling_table(&self) -> impl fmt::Display + '_ {
        print::SiblingTable(self)
    }
}

impl<T: TokenKind, R: RuleKind> Clone for Tree<'_, T, R> {
    fn clone(&self) -> Self {
        Self { records: self.records.clone(), ..*self }
    }
}

impl<T: TokenKind, R: RuleKind> PartialEq for Tree<'_, T, R> {
    fn eq(&self, other: &Self) -> bool {
        (self.input, self.root, &self.records) == (other.input, other.root, &other.records)
    }
}

impl<T: TokenKind, R: RuleKind> Eq for Tree<'_, T, R> {}

/// A node of a [`Tree`]: a rule, a token, trivia or an error.
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input, T: TokenKind, R: RuleKind> {
    tree: &'tree Tree<'input, T, R>,
    index: u32,
}

impl<'tree, 'input, T: TokenKind, R: RuleKind> Node<'tree, 'input, T, R> {
    fn record(&self) -> &'tree Record {
        &self.tree.records[self.index as usize]
    }

    fn link(&self, index: u32) -> Option<Self> {
        (index != NONE).then_some(Self { tree: self.tree, index })
    }

    /// The node that holds this one. The root has none.
    pub fn parent(&self) -> Option<Self> {
        self.link(self.record().parent)
    }

    /// The next child of the same parent.
    pub fn next_sibling(&self) -> Option<Self> {
        self.link(self.record().next_sibling)
    }

    /// The nodes directly inside it, trivia included. Trivia belongs to the outermost node that it
    /// can, so only the root begins or ends with any.
    pub fn children(&self) -> impl Iterator<Item = Self> + Clone + use<'tree, 'input, T, R> {
        core::iter::successors(self.link(self.record().first_child), Self::next_sibling)
    }

    /// This node and all inside it, each before its children.
    pub fn descendants(&self) -> impl Iterator<Item = Self> + Clone + use<'tree, 'input, T, R> {
        self.descendants_with_depth().map(|(node, _)| node)
    }

    fn descendants_with_depth(
        &self,
    ) -> impl Iterator<Item = (Self, usize)> + Clone + use<'tree, 'input, T, R> {
        core::iter::successors(Some((*self, 0_usize)), |&(mut node, mut depth)| {
            if let Some(child) = node.children().next() {
                return Some((child, depth + 1));
            }
            while depth > 0 {
                if let Some(sibling) = node.next_sibling() {
                    return Some((sibling, depth));
                }
                (node, depth) = (node.parent()?, depth - 1);
            }
            None
        })
    }

    /// Its rule, if it is one, or is the gap where one is missing.
    pub fn rule(&self) -> Option<R> {
        let Record { symbol, class, .. } = *self.record();
        matches!(class, Class::Rule | Class::MissingRule).then(|| R::from_index(symbol))
    }

    /// Its token, if it is one, or is the gap where one is missing. Named trivia has one too.
    pub fn token(&self) -> Option<T> {
        let Record { symbol, class, .. } = *self.record();
        let has_token = matches!(class, Class::Token | Class::Trivia | Class::MissingToken);
        T::from_index(symbol).filter(|_| has_token)
    }

    /// Whether it is text that a `skip` matched, or a byte-order mark.
    pub fn is_trivia(&self) -> bool {
        self.record().class == Class::Trivia
    }

    /// Whether recovery made it: it holds skipped input, is text that is no token, or is missing.
    pub fn is_error(&self) -> bool {
        matches!(self.record().class, Class::Skipped | Class::Invalid) || self.is_missing()
    }

    /// Whether it is the gap, with no width, where the input lacks a token or a rule.
    pub fn is_missing(&self) -> bool {
        matches!(self.record().class, Class::MissingToken | Class::MissingRule)
    }

    /// Its bytes in the input. An empty rule has none.
    pub fn span(&self) -> Range<usize> {
        self.record().start as usize..self.record().end as usize
    }

    /// Its text.
    pub fn text(&self) -> &'input T::Input {
        self.tree.input.slice(self.span())
    }
}

/// Two nodes are equal if they are the same node of the same tree.
impl<T: TokenKind, R: RuleKind> PartialEq for Node<'_, '_, T, R> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<T: TokenKind, R: RuleKind> Eq for Node<'_, '_, T, R> {}
