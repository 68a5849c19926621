//! The consumer that builds a tree.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::{Class, NONE, Record, Tree, TreeOf};
use crate::driver::tables::Tables;
use crate::driver::{Consumer, Gaps, Machine, Slot, diagnose};
use crate::error::{Error, ErrorKind};
use crate::input::start_of;
use crate::kinds::{Entry, InputOf, TokenKind};
use crate::lexer::{FIRST_FAULT, Scanned, Scanner};
use crate::parser::Parser;
use crate::storage::{Growing, Sealed};
use crate::values::Halt;

/// Positions take 32 bits.
pub(crate) const LONGEST_INPUT: usize = u32::MAX as usize;

pub(crate) fn too_long<T: TokenKind>(input: &T::Input) -> Error<T> {
    Error::new(ErrorKind::TooLong, 0..0, "a tree cannot hold 4 GiB of input").locate(input)
}

pub(crate) fn build<'input, E: Entry>(
    parser: &Parser<E>,
    input: &'input InputOf<E>,
) -> Result<TreeOf<'input, E>, Error<E::Token>> {
    if input.as_ref().len() > LONGEST_INPUT {
        return Err(too_long(input));
    }
    let (start, mut memo) = (parser.with_rules(), Growing::EMPTY_MEMO);
    let mut frames = <Growing as Sealed>::Frames::default();
    let mut scanner = Scanner::new(parser.entry.lexer(), start.tables.end, input);
    let mut builder = Builder::new(start.tables, start_of(input));
    let outcome = Machine::new(start, &mut frames, memo.as_mut()).run(
        &mut builder,
        #[inline(always)]
        |builder| {
            loop {
                let next = scanner.next_lexeme(input);
                if !next.is_trivia(start.tables.end) {
                    return next;
                }
                builder.trivia(next);
            }
        },
    );
    match outcome {
        Ok(_) => Ok(builder.finish(parser.entry, input)),
        Err(_) => Err(diagnose::<E, Growing>(parser.entry, parser.bare(), input)),
    }
}

/// Siblings that are linked to one another.
#[derive(Clone, Copy)]
struct Chain {
    first: u32,
    last: u32,
}

impl Chain {
    const EMPTY: Self = Self { first: NONE, last: NONE };
}

/// A node joins its parent only when it ends, so that an operator can still wrap it.
pub(crate) struct Builder {
    tables: &'static Tables,
    records: Vec<Record>,
    /// The innermost open node and its children so far. While a node is open, its own links hold
    /// the chain of its parent.
    open: u32,
    children: Chain,
    /// Trivia and skipped input that wait to see which node the next token belongs to.
    waiting: Chain,
    /// What was waiting when the root began.
    leading: Chain,
    /// Where the input that has joined a node ends.
    offset: u32,
}

impl Builder {
    /// `start` is where the input begins, after any byte-order mark.
    pub fn new(tables: &'static Tables, start: usize) -> Self {
        let (children, waiting, leading) = (Chain::EMPTY, Chain::EMPTY, Chain::EMPTY);
        let mut builder =
            Self { tables, records: Vec::new(), open: NONE, children, waiting, leading, offset: 0 };
        if start > 0 {
            builder.trivia(Scanned { start: 0, ..Scanned::empty(FIRST_FAULT, start) });
        }
        builder
    }

    #[inline(always)]
    fn record(&mut self, index: u32) -> &mut Record {
        &mut self.records[index as usize]
    }

    #[inline(always)]
    fn add(&mut self, class: Class, symbol: u16, start: u32, end: u32) -> u32 {
        let (parent, first_child, next_sibling) = (self.open, NONE, NONE);
        self.records.push(Record { start, end, parent, first_child, next_sibling, symbol, class });
        self.records.len() as u32 - 1
    }

    #[inline(always)]
    fn add_leaf(&mut self, class: Class, leaf: Scanned) -> Chain {
        let index = self.add(class, leaf.token, leaf.start as u32, leaf.end as u32);
        Chain { first: index, last: index }
    }

    #[inline(always)]
    fn joined(&mut self, front: Chain, back: Chain) -> Chain {
        if front.first == NONE || back.first == NONE {
            return if front.first == NONE { back } else { front };
        }
        self.record(front.last).next_sibling = back.first;
        Chain { first: front.first, last: back.last }
    }

    #[inline(always)]
    fn adopt(&mut self, parent: u32, chain: Chain) {
        let mut child = chain.first;
        while child != NONE {
            self.record(child).parent = parent;
            child = self.record(child).next_sibling;
        }
    }

    #[inline(always)]
    pub fn trivia(&mut self, trivia: Scanned) {
        let leaf = self.add_leaf(Class::Trivia, trivia);
        self.waiting = self.joined(self.waiting, leaf);
    }

    /// Puts input that recovery passed over under an error node.
    pub fn skipped(&mut self, lexemes: impl Iterator<Item = Scanned>) {
        let mut leaves = Chain::EMPTY;
        for lexeme in lexemes {
            let class = match lexeme {
                _ if lexeme.start == lexeme.end => continue,
                _ if lexeme.is_fault() => Class::Invalid,
                _ if lexeme.is_trivia(self.tables.end) => Class::Trivia,
                _ => Class::Token,
            };
            let leaf = self.add_leaf(class, lexeme);
            leaves = self.joined(leaves, leaf);
        }
        if leaves.first != NONE {
            let (start, end) = (self.record(leaves.first).start, self.record(leaves.last).end);
            let node = self.add(Class::Skipped, 0, start, end);
            self.record(node).first_child = leaves.first;
            self.adopt(node, leaves);
            self.waiting = self.joined(self.waiting, Chain { first: node, last: node });
        }
    }

    /// Gives what is waiting to the open node, since a token at `offset` comes inside that.
    #[inline(always)]
    fn flush(&mut self, offset: usize) {
        self.offset = offset as u32;
        let waiting = core::mem::replace(&mut self.waiting, Chain::EMPTY);
        if waiting.first == NONE {
            return;
        }
        if self.open == NONE {
            self.leading = self.joined(self.leading, waiting);
        } else {
            self.adopt(self.open, waiting);
            self.children = self.joined(self.children, waiting);
        }
    }

    #[inline(always)]
    fn leaf(&mut self, class: Class, leaf: Scanned) {
        self.flush(leaf.end);
        let leaf = self.add_leaf(class, leaf);
        self.children = self.joined(self.children, leaf);
    }

    #[inline(always)]
    fn begin(&mut self, rule: u16, start: u32) {
        self.open = self.add(Class::Rule, rule, start, start);
        let Chain { first, last } = core::mem::replace(&mut self.children, Chain::EMPTY);
        let node = self.record(self.open);
        (node.first_child, node.next_sibling) = (first, last);
    }

    /// Ends the open node, and gives it without joining it to its parent.
    #[inline(always)]
    fn end(&mut self) -> Chain {
        let (index, first_child, end) = (self.open, self.children.first, self.offset);
        let open = *self.record(index);
        *self.record(index) = Record { end, first_child, next_sibling: NONE, ..open };
        self.children = Chain { first: open.first_child, last: open.next_sibling };
        self.open = open.parent;
        Chain { first: index, last: index }
    }

    pub fn finish<E: Entry>(mut self, entry: E, input: &InputOf<E>) -> TreeOf<'_, E> {
        if self.children.first == NONE || self.record(self.children.first).class != Class::Rule {
            let gap = core::mem::replace(&mut self.children, Chain::EMPTY);
            self.begin(entry.row(), 0);
            self.children = gap;
            self.children = self.end();
        }
        let root = self.children.first;
        let first = self.record(root).first_child;
        let next =
            |&child: &u32| Some(self.records[child as usize].next_sibling).filter(|&it| it != NONE);
        let last = core::iter::successors(Some(first).filter(|&it| it != NONE), next).last();
        let inner = self.joined(self.leading, Chain { first, last: last.unwrap_or(NONE) });
        let all = self.joined(inner, self.waiting);
        self.adopt(root, all);
        let (record, end) = (self.record(root), input.as_ref().len().min(LONGEST_INPUT) as u32);
        (record.start, record.end, record.first_child) = (0, end, all.first);
        Tree { tables: self.tables, rules: PhantomData, input, records: self.records, root }
    }
}

impl Consumer for Builder {
    #[inline(always)]
    fn predict(&mut self, row: u16, cell: Slot, next: Scanned) {
        if let Some(rule) = self.tables.rule(row) {
            // An empty rule stays with the token before it, and so inside its parent.
            if cell.consumes() {
                self.flush(next.start);
            }
            self.begin(rule, self.offset);
        } else if cell.is_operator() {
            let operand = self.end();
            let Record { symbol, start, .. } = *self.record(operand.first);
            self.begin(symbol, start);
            self.adopt(self.open, operand);
            self.children = operand;
        }
    }

    #[inline(always)]
    fn shift(&mut self, next: Scanned, _: bool) -> Result<(), Halt> {
        if next.token != self.tables.end {
            self.leaf(Class::Token, next);
        }
        Ok(())
    }

    #[inline(always)]
    fn leave(&mut self, _: u16) {
        let node = self.end();
        self.children = self.joined(self.children, node);
    }
}

impl Gaps for Builder {
    fn missing_token(&mut self, token: Scanned, _: bool) {
        self.leaf(Class::MissingToken, token);
    }

    fn missing_rule(&mut self, row: u16, at: Scanned) {
        self.leaf(
            Class::MissingRule,
            Scanned { token: self.tables.rule(row).unwrap_or(row), ..at },
        );
    }
}
