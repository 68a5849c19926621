//! Puts what the driver reports of rules that `#[factor]` has unfolded in the order of the tree.
//!
//! A shared item is parsed before the rules around it are known. So from its mark on, all is held
//! in a linked list, into which those rules are put afterwards. Each piece is held once, however
//! the shared items nest.

use super::storage::Storage;
use crate::data::Halt;
use crate::data::stacks::{ArrayStack, Stack};
use crate::data::tables::{Tables, Unfolding};
use crate::driver::{Consumer, Prediction};
use crate::lexer::Scanned;

/// Whether a grammar has unfolded rules. One that has none takes no code and no memory for them.
pub trait Order {
    /// Whether anything is ever held.
    const HOLDS: bool;
    /// Where it is held.
    type Pieces<S: Storage>: Stack<Piece> + Default;
}

/// The `Order` of a grammar without unfolded rules.
pub struct AsParsed;
/// The `Order` of a grammar with them.
pub struct Reordered;

impl Order for AsParsed {
    const HOLDS: bool = false;
    type Pieces<S: Storage> = ArrayStack<Piece, 0>;
}

impl Order for Reordered {
    const HOLDS: bool = true;
    type Pieces<S: Storage> = S::Values<Piece>;
}

/// What recovery adds to a tree.
#[derive(Clone, Copy)]
#[cfg(feature = "alloc")]
pub(crate) enum Gap {
    MissingToken,
    MissingRule,
    Skipped,
    EndOfSkipped,
}

/// A consumer of the shape of the input.
pub(crate) trait Listener: Consumer {
    /// The unfolded rule in `row` begins. It may turn out to be empty.
    fn enter(&mut self, row: u16);

    #[cfg(feature = "alloc")]
    fn gap(&mut self, _gap: Gap, _at: Scanned) {}
}

#[derive(Clone, Copy)]
enum Kind {
    Predict(Prediction),
    Enter,
    Leave,
    Token,
    Trivia,
    #[cfg(feature = "alloc")]
    Gap(Gap),
    /// The start of a shared item, and the mark before it; after a rewind, the mark after it.
    Mark(Option<usize>),
}

/// One call to a [`Listener`].
#[derive(Clone, Copy)]
pub struct Piece {
    kind: Kind,
    /// A row or a token.
    symbol: u16,
    start: usize,
    end: usize,
    next: Option<usize>,
}

/// The pieces that are held, and the marks among them.
#[derive(Clone, Default)]
pub(crate) struct Held<P> {
    pieces: P,
    count: usize,
    /// The piece that the next one goes behind, and the one that is last in the list.
    cursor: usize,
    last: usize,
    /// The latest mark that has not been rewound, and the one that the next recall leads to.
    open_mark: Option<usize>,
    recalled_mark: Option<usize>,
    /// Once the order is known, the next piece to hand on.
    ready: Option<usize>,
    /// Whether a piece has found no place.
    pub is_full: bool,
}

impl<P: Stack<Piece>> Held<P> {
    /// The first token of what is held.
    pub fn start(&self) -> core::ops::Range<usize> {
        let mut pieces = (0..self.count).rev().filter_map(|depth| self.pieces.peek(depth));
        pieces.find(|piece| matches!(piece.kind, Kind::Token)).map_or(0..0, |it| it.start..it.end)
    }

    fn at(&mut self, index: usize) -> &mut Piece {
        self.pieces.at(self.count - 1 - index).expect("links lead to pieces")
    }

    fn insert(&mut self, mut piece: Piece) {
        let index = self.count;
        piece.next = (index > 0).then(|| self.at(self.cursor).next).flatten();
        self.is_full |= self.pieces.push(piece).is_err();
        if self.is_full {
            return;
        }
        self.count += 1;
        if index > 0 {
            self.at(self.cursor).next = Some(index);
        }
        self.cursor = index;
        if piece.next.is_none() {
            self.last = index;
        }
    }

    fn mark(&mut self, next: Scanned) {
        self.insert(Piece::new(Kind::Mark(self.open_mark), 0, next));
        self.open_mark = Some(self.cursor);
    }

    /// Turns the links of the latest `marks` round, and goes to the earliest.
    fn rewind(&mut self, marks: u16) {
        self.recalled_mark = None;
        for _ in 0..marks {
            let Some(mark) = self.open_mark else { break };
            self.open_mark = self.relink(mark, self.recalled_mark);
            self.recalled_mark = Some(mark);
        }
        self.recall();
    }

    fn recall(&mut self) {
        self.cursor = self.recalled_mark.unwrap_or(self.last);
        match self.recalled_mark {
            Some(mark) => self.recalled_mark = self.relink(mark, None),
            None if self.open_mark.is_none() => self.ready = Some(0),
            None => {}
        }
    }

    /// Gives the link of `mark`, and puts `link` in its place.
    fn relink(&mut self, mark: usize, link: Option<usize>) -> Option<usize> {
        match core::mem::replace(&mut self.at(mark).kind, Kind::Mark(link)) {
            Kind::Mark(old) => old,
            _ => None,
        }
    }

    fn take_ready(&mut self) -> Option<Piece> {
        let piece = *self.at(self.ready?);
        self.ready = piece.next;
        if self.ready.is_none() {
            while self.pieces.pop().is_some() {}
            self.count = 0;
        }
        Some(piece)
    }
}

/// What a stream needs, whose buffer must keep the text of the tokens that are held.
#[cfg(feature = "alloc")]
impl Held<alloc::vec::Vec<Piece>> {
    pub fn first_needed(&self) -> usize {
        self.pieces.first().map_or(usize::MAX, |mark| mark.start)
    }

    pub fn drop_front(&mut self, length: usize) {
        for piece in self.pieces.iter_mut().take_while(|_| length > 0) {
            (piece.start, piece.end) =
                (piece.start.saturating_sub(length), piece.end.saturating_sub(length));
        }
    }
}

impl Piece {
    #[inline(always)]
    fn new(kind: Kind, symbol: u16, at: Scanned) -> Self {
        Self { kind, symbol, start: at.start, end: at.end, next: None }
    }

    #[inline(always)]
    fn tell(self, listener: &mut impl Listener) {
        let at = Scanned { start: self.start, ..Scanned::empty(self.symbol, self.end) };
        match self.kind {
            Kind::Predict(prediction) => listener.predict(self.symbol, prediction, at),
            Kind::Enter => listener.enter(self.symbol),
            Kind::Leave => listener.leave(self.symbol),
            Kind::Token => {
                let shifted = listener.shift(at, false);
                debug_assert!(shifted.is_ok(), "a listener keeps no values");
            }
            Kind::Trivia => listener.trivia(at),
            #[cfg(feature = "alloc")]
            Kind::Gap(gap) => listener.gap(gap, at),
            Kind::Mark(_) => {}
        }
    }
}

/// The consumer that stands before a [`Listener`].
pub(crate) struct InOrder<'a, O, P, L> {
    pub listener: L,
    held: &'a mut Held<P>,
    tables: &'static Tables,
    /// Whether it leaves pieces whose order is known for [`InOrder::hand_on`].
    is_pulled: bool,
    order: core::marker::PhantomData<O>,
}

impl<'a, O: Order, P: Stack<Piece>, L: Listener> InOrder<'a, O, P, L> {
    #[inline(always)]
    pub fn new(tables: &'static Tables, held: &'a mut Held<P>, listener: L) -> Self {
        Self { listener, held, tables, is_pulled: false, order: core::marker::PhantomData }
    }

    /// The same for a listener that takes one piece at a time.
    #[inline(always)]
    pub fn pulled(self) -> Self {
        Self { is_pulled: true, ..self }
    }

    /// Hands on one piece, if the order of any is known.
    #[inline(always)]
    pub fn hand_on(&mut self) -> bool {
        O::HOLDS && self.held.take_ready().map(|piece| piece.tell(&mut self.listener)).is_some()
    }

    #[inline(always)]
    fn hear(&mut self, piece: Piece) {
        match O::HOLDS && self.held.count > 0 {
            true => self.held.insert(piece),
            false => piece.tell(&mut self.listener),
        }
    }

    #[cfg(feature = "alloc")]
    pub fn gap(&mut self, gap: Gap, at: Scanned) {
        self.hear(Piece::new(Kind::Gap(gap), at.token, at));
    }
}

impl<O: Order, P: Stack<Piece>, L: Listener> Consumer for InOrder<'_, O, P, L> {
    #[inline(always)]
    fn predict(&mut self, row: u16, prediction: Prediction, next: Scanned) {
        if !O::HOLDS || self.tables.rule(row).is_some() || prediction.is_operator() {
            self.hear(Piece::new(Kind::Predict(prediction), row, next));
        }
    }

    #[inline(always)]
    fn shift(&mut self, next: Scanned, _: bool) -> Result<(), Halt> {
        self.hear(Piece::new(Kind::Token, next.token, next));
        Ok(())
    }

    #[inline(always)]
    fn leave(&mut self, row: u16) {
        self.hear(Piece::new(Kind::Leave, row, Scanned::default()));
    }

    #[inline(always)]
    fn trivia(&mut self, trivia: Scanned) {
        self.hear(Piece::new(Kind::Trivia, trivia.token, trivia));
    }

    #[inline]
    fn unfold(&mut self, step: Unfolding, next: Scanned) {
        match step {
            _ if !O::HOLDS || self.held.is_full => return,
            Unfolding::Mark => self.held.mark(next),
            Unfolding::Rewind(marks) => self.held.rewind(marks),
            Unfolding::Recall => self.held.recall(),
            Unfolding::Enter(row, _) => self.hear(Piece::new(Kind::Enter, row, next)),
            Unfolding::Leave(row) => self.leave(row),
        }
        while !self.is_pulled && self.hand_on() {}
    }
}
