//! Where the actions put the tree.

use std::ops::Range;

use bumpalo::Bump;

use super::ast::{Node, Statement, Stmt};

/// The grammar's state.
pub struct Arena<'a> {
    bump: &'a Bump,
    /// Where the text being parsed lies in the file. A field of an f-string is parsed apart.
    offset: usize,
    /// Where the latest simple statement ends.
    statement_end: usize,
}

impl<'a> Arena<'a> {
    pub fn new(bump: &'a Bump) -> Self {
        Self { bump, offset: 0, statement_end: 0 }
    }

    /// An arena for the text that begins `offset` bytes into this one's.
    pub fn at(&self, offset: usize) -> Self {
        Self { offset: self.offset + offset, ..*self }
    }

    #[inline]
    pub fn one<T>(&self, value: T) -> &'a T {
        self.bump.alloc(value)
    }

    #[inline]
    pub fn node<T>(&self, span: Range<usize>, kind: T) -> &'a Node<T> {
        self.one(Node { span: self.offset + span.start..self.offset + span.end, kind })
    }

    pub fn simple(&mut self, span: Range<usize>, kind: Stmt<'a>) -> Statement<'a> {
        self.statement_end = span.end;
        self.node(span, kind)
    }

    /// It ends with its last statement, and not at the `Dedent` before the next one.
    pub fn compound(&self, span: Range<usize>, kind: Stmt<'a>) -> Statement<'a> {
        self.node(span.start..self.statement_end.max(span.start), kind)
    }

    #[inline]
    pub fn list<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.bump.alloc_slice_copy(items)
    }

    pub fn text(&self, text: &str) -> &'a str {
        self.bump.alloc_str(text)
    }

    /// The items of all `lists` as one.
    pub fn joined<T: Copy>(&self, lists: &[&[T]]) -> &'a [T] {
        let mut items = lists.iter().copied().flatten();
        let count = lists.iter().map(|list| list.len()).sum();
        self.bump.alloc_slice_fill_with(count, |_| *items.next().expect("they were counted"))
    }
}
