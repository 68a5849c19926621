//! The consumer that builds a tree.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Class, Record, Tree, TreeOf};
use crate::data::Halt;
use crate::data::input::{Input, start_of};
use crate::data::tables::Tables;
use crate::driver::{Consumer, Gaps, Prediction};
use crate::errors::{Error, ErrorKind};
use crate::lexer::{OTHER_TRIVIA, Scanned, TokenKind, WithTrivia};
use crate::services::entry::{Entry, InputOf, Setup};
use crate::services::order::{Gap, Held, InOrder, Listener, Order, Piece};
use crate::services::storage::Growing;

/// The builder counts in whole words. In halves, the compiler would load two that were stored
/// apart as one, which stalls the processor.
const NONE: usize = super::NONE as usize;

/// A tree begins with room for up to this many nodes, and keeps it. To grow and then shrink would
/// take a good part of the time for a short input (`sql-engines`).
const SHORT_TREE: usize = 160;

/// Positions take 32 bits.
pub(crate) const LONGEST_INPUT: usize = u32::MAX as usize;

pub(crate) type OrderedBuilder<'a, E> = InOrder<'a, <E as Entry>::Order, Vec<Piece>, Builder>;

pub(crate) fn too_long<T: TokenKind>(input: &T::Input) -> Error<T> {
    Error::new(ErrorKind::TooLong, 0..0, "a tree cannot hold 4 GiB of input").locate(input)
}

pub(crate) fn build<'input, E: Entry>(
    setup: Setup<E>,
    input: &'input InputOf<E>,
) -> Result<TreeOf<'input, E>, Error<E::Token>> {
    if input.as_ref().len() > LONGEST_INPUT {
        return Err(too_long(input));
    }
    try_to_build(setup, input).ok_or_else(|| setup.diagnose::<Growing>(input))
}

/// The tree of an input that is not too long, unless it has an error.
pub(crate) fn try_to_build<E: Entry>(setup: Setup<E>, input: &InputOf<E>) -> Option<TreeOf<'_, E>> {
    let (tables, mut held) = (setup.entry.tables(), Held::default());
    let mut builder = OrderedBuilder::<E>::new(tables, &mut held, Builder::new(tables, input));
    setup.drive::<Growing>((setup.with_rules(), WithTrivia), input, &mut builder).ok()?;
    Some(builder.listener.finish(setup.entry, input))
}

/// Makes room for as many nodes as the part of the input that has been `read` foretells for all of
/// its `length`. Doubling would copy every node once more.
#[cold]
fn grow(records: &mut Vec<Record>, read: usize, length: usize) {
    let count = records.len() as u64;
    let to_come = (count * (length - read) as u64 / read.max(1) as u64).min(32 * count);
    records.reserve_exact((to_come + count / 2 + 32) as usize);
}

/// Siblings that are linked to one another.
#[derive(Clone, Copy)]
struct Chain {
    first: usize,
    last: usize,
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
    open: usize,
    children: Chain,
    /// Trivia and skipped input that wait to see which node the next token belongs to.
    waiting: Chain,
    /// The input that recovery is passing over.
    skipped: Chain,
    /// What was waiting when the root began.
    leading: Chain,
    /// The outermost open node that may yet be empty. If it is, it stays with the token before it,
    /// and so inside its parent; otherwise it moves past what is waiting.
    unplaced: usize,
    /// That of the node that ended last, which in the end is the root.
    last_child: usize,
    /// Where the input that has joined a node ends.
    offset: usize,
    length: usize,
}

impl Builder {
    pub fn new<I: Input + ?Sized>(tables: &'static Tables, input: &I) -> Self {
        let mut builder = Self {
            tables,
            records: Vec::with_capacity(SHORT_TREE.min(2 * input.as_ref().len() + 8)),
            open: NONE,
            children: Chain::EMPTY,
            waiting: Chain::EMPTY,
            skipped: Chain::EMPTY,
            leading: Chain::EMPTY,
            unplaced: NONE,
            last_child: NONE,
            offset: 0,
            length: input.as_ref().len(),
        };
        let start = start_of(input);
        if start > 0 {
            builder.trivia(Scanned { start: 0, ..Scanned::empty(OTHER_TRIVIA, start) });
        }
        builder
    }

    #[inline(always)]
    fn add(&mut self, class: Class, symbol: u16, span: Range<usize>, links: Chain) -> Chain {
        let index = self.records.len();
        if index == self.records.capacity() {
            grow(&mut self.records, span.end, self.length);
        }
        self.records.push(Record {
            start: span.start as u32,
            end: span.end as u32,
            parent: self.open as u32,
            first_child: links.first as u32,
            next_sibling: links.last as u32,
            symbol,
            class,
        });
        Chain { first: index, last: index }
    }

    #[inline(always)]
    fn add_leaf(&mut self, class: Class, leaf: Scanned) -> Chain {
        self.add(class, leaf.token, leaf.start..leaf.end, Chain::EMPTY)
    }

    #[inline(always)]
    fn joined(&mut self, front: Chain, back: Chain) -> Chain {
        if front.first == NONE || back.first == NONE {
            return if front.first == NONE { back } else { front };
        }
        self.records[front.last].next_sibling = back.first as u32;
        Chain { first: front.first, last: back.last }
    }

    #[inline(always)]
    fn adopt(&mut self, parent: usize, chain: Chain) {
        let mut child = chain.first;
        while let Some(record) = self.records.get_mut(child) {
            record.parent = parent as u32;
            child = record.next_sibling as usize;
        }
    }

    fn skip(&mut self, lexeme: Scanned) {
        let class = match lexeme {
            _ if lexeme.start == lexeme.end => return,
            _ if lexeme.is_fault() => Class::Invalid,
            _ if lexeme.is_trivia(self.tables.end) => Class::Trivia,
            _ => Class::Token,
        };
        let leaf = self.add_leaf(class, lexeme);
        self.skipped = self.joined(self.skipped, leaf);
    }

    /// Puts the input that recovery has passed over under an error node.
    fn end_skipped(&mut self) {
        let leaves = core::mem::replace(&mut self.skipped, Chain::EMPTY);
        if leaves.first != NONE {
            let (start, end) = (self.records[leaves.first].start, self.records[leaves.last].end);
            let links = Chain { last: NONE, ..leaves };
            let node = self.add(Class::Skipped, 0, start as usize..end as usize, links);
            self.adopt(node.first, leaves);
            self.waiting = self.joined(self.waiting, node);
        }
    }

    /// Moves the unplaced node and all inside it to `start`, and what is waiting before it.
    fn place(&mut self, start: usize) {
        let index = core::mem::replace(&mut self.unplaced, NONE);
        for record in self.records[index..].iter_mut().filter(|it| it.class == Class::Rule) {
            (record.start, record.end) = (start as u32, start as u32);
        }
        let Record { parent, first_child, next_sibling, .. } = self.records[index];
        let waiting = core::mem::replace(&mut self.waiting, Chain::EMPTY);
        if parent as usize == NONE {
            self.leading = self.joined(self.leading, waiting);
            return;
        }
        self.adopt(parent as usize, waiting);
        let siblings = Chain { first: first_child as usize, last: next_sibling as usize };
        let Chain { first, last } = self.joined(siblings, waiting);
        let node = &mut self.records[index];
        (node.first_child, node.next_sibling) = (first as u32, last as u32);
    }

    /// Gives what is waiting to the open node, since input from `start` to `end` comes inside that.
    #[inline(always)]
    fn flush(&mut self, start: usize, end: usize) {
        self.offset = end;
        if self.unplaced != NONE {
            return self.place(start);
        }
        if self.waiting.first == NONE {
            return;
        }
        let waiting = core::mem::replace(&mut self.waiting, Chain::EMPTY);
        if self.open == NONE {
            self.leading = self.joined(self.leading, waiting);
        } else {
            self.adopt(self.open, waiting);
            self.children = self.joined(self.children, waiting);
        }
    }

    #[inline(always)]
    fn leaf(&mut self, class: Class, leaf: Scanned) {
        self.flush(leaf.start, leaf.end);
        let leaf = self.add_leaf(class, leaf);
        self.children = self.joined(self.children, leaf);
    }

    #[inline(always)]
    fn begin(&mut self, rule: u16, start: usize) {
        self.open = self.add(Class::Rule, rule, start..start, self.children).first;
        self.children = Chain::EMPTY;
    }

    /// Ends the open node, and gives it without joining it to its parent.
    #[inline(always)]
    fn end(&mut self) -> Chain {
        let (index, node) = (self.open, &mut self.records[self.open]);
        let siblings = Chain { first: node.first_child as usize, last: node.next_sibling as usize };
        (node.end, self.last_child) = (self.offset as u32, self.children.last);
        (node.first_child, node.next_sibling) = (self.children.first as u32, super::NONE);
        (self.open, self.children) = (node.parent as usize, siblings);
        Chain { first: index, last: index }
    }

    pub fn finish<E: Entry>(mut self, entry: E, input: &InputOf<E>) -> TreeOf<'_, E> {
        if self.records.get(self.children.first).is_none_or(|root| root.class != Class::Rule) {
            let gap = core::mem::replace(&mut self.children, Chain::EMPTY);
            self.begin(entry.row(), 0);
            self.adopt(self.open, gap);
            self.children = gap;
            self.children = self.end();
        }
        let root = self.children.first;
        self.adopt(root, self.leading);
        self.adopt(root, self.waiting);
        let own = Chain { first: self.records[root].first_child as usize, last: self.last_child };
        let inner = self.joined(self.leading, own);
        let all = self.joined(inner, self.waiting);
        let record = &mut self.records[root];
        (record.start, record.end) = (0, self.length.min(LONGEST_INPUT) as u32);
        record.first_child = all.first as u32;
        if self.records.capacity() > SHORT_TREE {
            self.records.shrink_to_fit();
        }
        Tree {
            tables: self.tables,
            rules: PhantomData,
            input,
            records: self.records,
            root: root as u32,
        }
    }
}

impl Consumer for Builder {
    #[inline(always)]
    fn trivia(&mut self, trivia: Scanned) {
        let leaf = self.add_leaf(Class::Trivia, trivia);
        self.waiting = self.joined(self.waiting, leaf);
    }

    #[inline(always)]
    fn predict(&mut self, row: u16, prediction: Prediction, next: Scanned) {
        if let Some(rule) = self.tables.rule(row) {
            if prediction.consumes() {
                self.flush(next.start, next.start);
            } else if self.unplaced == NONE && self.offset < next.start {
                self.unplaced = self.records.len();
            }
            self.begin(rule, self.offset);
        } else if prediction.is_operator() {
            if self.unplaced != NONE {
                self.flush(next.start, next.start);
            }
            let operand = self.end();
            let Record { symbol, start, .. } = self.records[operand.first];
            self.begin(symbol, start as usize);
            self.records[operand.first].parent = self.open as u32;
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
        if self.unplaced == self.open {
            self.unplaced = NONE;
        }
        let node = self.end();
        self.children = self.joined(self.children, node);
    }
}

impl Listener for Builder {
    fn enter(&mut self, row: u16) {
        if self.unplaced == NONE {
            self.unplaced = self.records.len();
        }
        self.begin(self.tables.rule(row).unwrap_or(row), self.offset);
    }

    fn gap(&mut self, gap: Gap, at: Scanned) {
        match gap {
            Gap::MissingToken => self.leaf(Class::MissingToken, at),
            Gap::MissingRule => {
                let token = self.tables.rule(at.token).unwrap_or(at.token);
                self.leaf(Class::MissingRule, Scanned { token, ..at });
            }
            Gap::Skipped => self.skip(at),
            Gap::EndOfSkipped => self.end_skipped(),
        }
    }
}

impl<O: Order> Gaps for InOrder<'_, O, Vec<Piece>, Builder> {
    fn missing_token(&mut self, token: Scanned, _: bool) {
        self.gap(Gap::MissingToken, token);
    }

    fn missing_rule(&mut self, row: u16, at: Scanned) {
        self.gap(Gap::MissingRule, Scanned { token: row, ..at });
    }
}
