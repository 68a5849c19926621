//! The input as repairs have edited it, between the lexer and the filter.
//!
//! Choices, guards and the filter all read through this, so a repair is tried just as it is later
//! replayed. Only the edits are kept, and what a trial needs is lexed again.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use crate::lexer::{Lexer, OTHER_TRIVIA, Scanned, Scanner, Supply, UNFINISHED, Upcoming};

/// What an edit has passed over goes on as trivia with this number.
pub(super) const SKIPPED: u16 = OTHER_TRIVIA - 1;
/// In [`Scanned::reached`], that the token stands in no text.
const MADE_UP: usize = usize::MAX;
/// A lexeme counts as one more unit of work for each so many bytes.
const BYTES_IN_A_UNIT: usize = 32;

/// A token that is made up at a byte offset, a lexeme that is passed over there, or both.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edit {
    pub at: usize,
    pub inserted: Option<u16>,
    pub skipped: Option<Scanned>,
    /// Whether another token would have done as well.
    pub is_guess: bool,
}

impl Scanned {
    #[inline]
    pub(super) fn is_made_up(self) -> bool {
        self.reached == MADE_UP
    }
}

/// What all runs over one input share.
pub(super) struct Ledger {
    /// Whether the input ends at a cursor, where more is to come.
    pub is_open_ended: bool,
    /// In the order of the input.
    edits: RefCell<Vec<Edit>>,
    /// What each guard has said, and how far the input had then been read. A guard may have read
    /// text that is edited later, too far on for its choice to be made again.
    answers: RefCell<Vec<(bool, usize)>>,
    /// How far the run that is at work has read, its guards included.
    pub frontier: Cell<usize>,
    /// Where the first lexeme starts whose scan ran into the end of the input.
    pub first_open: Cell<usize>,
    /// The lexemes that have been read and the frames that have been left, by all runs.
    pub work: Cell<usize>,
}

impl Ledger {
    pub fn new(is_open_ended: bool) -> Self {
        let (edits, answers, frontier, work) = Default::default();
        Self { is_open_ended, edits, answers, frontier, work, first_open: Cell::new(usize::MAX) }
    }

    pub fn add(&self, edit: Edit) {
        let index = self.index(edit.at);
        self.edits.borrow_mut().insert(index, edit);
    }

    pub fn remove(&self, edit: Edit) {
        let index = self.index(edit.at);
        self.edits.borrow_mut().remove(index);
    }

    /// The first edit at or after `offset`.
    pub fn edit_from(&self, offset: usize) -> Option<Edit> {
        self.edits.borrow().get(self.index(offset)).copied()
    }

    fn index(&self, offset: usize) -> usize {
        self.edits.borrow().partition_point(|edit| edit.at < offset)
    }

    pub fn forget_answers_from(&self, count: usize) {
        self.answers.borrow_mut().truncate(count);
    }

    #[inline]
    pub fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work);
    }
}

/// The supply of a run. It gives neighbouring pieces of text that are no token as one.
#[derive(Clone)]
pub(crate) struct Edited<'a, const IS_LOSSLESS: bool = false> {
    pub(super) ledger: &'a Ledger,
    /// How far it has given the input. An edit can still be made here or later.
    pub(super) given: usize,
    /// Where the next edit lies.
    next_edit: usize,
    /// Whether that edit has given its token, and has yet to skip.
    has_inserted: bool,
    held: Option<Scanned>,
    /// Trivia matters to a tree, at a cursor, and to whether the first error is incomplete.
    gives_trivia: bool,
}

impl<'a, const IS_LOSSLESS: bool> Edited<'a, IS_LOSSLESS> {
    pub(super) fn new(ledger: &'a Ledger) -> Self {
        let mut supply = Self {
            ledger,
            given: 0,
            next_edit: 0,
            has_inserted: false,
            held: None,
            gives_trivia: true,
        };
        supply.refresh();
        supply
    }

    /// Takes note of the edits that have been made since it was last at work.
    pub(super) fn refresh(&mut self) {
        let Ledger { is_open_ended, edits, .. } = self.ledger;
        self.gives_trivia = IS_LOSSLESS || *is_open_ended || edits.borrow().is_empty();
        if !self.has_inserted {
            self.next_edit = self.ledger.edit_from(self.given).map_or(usize::MAX, |edit| edit.at);
        }
    }

    #[inline(always)]
    fn give(&mut self, next: Scanned) -> Scanned {
        let given = self.given.max(next.end).max(next.start + 1);
        self.ledger.frontier.set(self.ledger.frontier.get().max(given));
        self.ledger.spend(1 + (given - self.given) / BYTES_IN_A_UNIT);
        self.given = given;
        next
    }

    /// What comes for a lexeme that may be a fault, or at an edit or the end of the input.
    #[cold]
    fn inspect<L: Lexer>(
        &mut self,
        mut next: Scanned,
        scanner: &mut Scanner<L>,
        input: &L::Input,
    ) -> Scanned {
        if next.reached == input.as_ref().len() || next.token == UNFINISHED {
            self.ledger.first_open.set(self.ledger.first_open.get().min(next.start));
        }
        let is_edited = next.start >= self.next_edit || next.end > self.next_edit;
        let edit = self.ledger.edit_from(self.next_edit).filter(|_| is_edited);
        if edit.is_some_and(|edit| edit.inserted.is_some()) && !self.has_inserted {
            self.held = Some(next);
        }
        while next.is_unmatched() && self.held.is_none() {
            match scanner.next_lexeme_slowly(input) {
                more if more.is_unmatched() => next.end = more.end,
                other => self.held = Some(other),
            }
            self.ledger.spend(1);
        }
        match edit {
            Some(edit) => self.apply(edit, next),
            None => self.give(next),
        }
    }

    /// What comes in place of `next`, which `edit` lies before or in.
    fn apply(&mut self, edit: Edit, next: Scanned) -> Scanned {
        if next.start < edit.at {
            self.held = Some(Scanned { start: edit.at, ..next });
            return self.give(Scanned { end: edit.at, ..next });
        }
        let given = match edit.inserted.filter(|_| !self.has_inserted) {
            Some(token) => {
                Scanned { token, start: edit.at, end: edit.at, reached: MADE_UP, ..next }
            }
            None => Scanned { token: SKIPPED, ..next },
        };
        self.has_inserted = given.is_made_up() && edit.skipped.is_some();
        self.give(given);
        self.refresh();
        given
    }
}

impl<const IS_LOSSLESS: bool> Supply for Edited<'_, IS_LOSSLESS> {
    const IS_LOSSLESS: bool = IS_LOSSLESS;

    #[inline(always)]
    fn scan<L: Lexer>(&mut self, scanner: &mut Scanner<L>, input: &L::Input) -> Option<Scanned> {
        let next = match self.held.take() {
            Some(held) => held,
            None if IS_LOSSLESS || self.gives_trivia => scanner.next_lexeme(input),
            None => scanner.next_token(input),
        };
        let is_plain = next.reached < input.as_ref().len().min(self.next_edit) && !next.is_fault();
        Some(if is_plain { self.give(next) } else { self.inspect(next, scanner, input) })
    }
}

/// Asks each guard once, and from then on gives the same answer in the same place.
pub(super) struct Remembering<'a, U> {
    pub upcoming: U,
    pub ledger: &'a Ledger,
    /// How many guards the run has asked. A trial has no count, and always asks.
    pub asked: Option<&'a mut usize>,
}

impl<U: Upcoming> Upcoming for Remembering<'_, U> {
    #[inline(always)]
    fn is_needed(&self) -> bool {
        self.upcoming.is_needed()
    }

    #[inline(always)]
    fn peek(&mut self, distance: usize) -> Option<Scanned> {
        self.upcoming.peek(distance)
    }

    fn ask(&mut self, guard: u16, next: Scanned, distance: usize) -> Option<bool> {
        let Some(asked) = &mut self.asked else { return self.upcoming.ask(guard, next, distance) };
        let Ledger { answers, frontier, .. } = self.ledger;
        if answers.borrow().len() == **asked {
            let answer = self.upcoming.ask(guard, next, distance)?;
            answers.borrow_mut().push((answer, frontier.get()));
        }
        let (answer, read) = answers.borrow()[**asked];
        frontier.set(frontier.get().max(read));
        **asked += 1;
        Some(answer)
    }
}
