//! What recovery needs of the driver: trying a repair out, and giving up on a part of a rule.

use alloc::vec::Vec;

use super::tables::Step;
use super::{Consumer, Frame, Machine, Slot};
use crate::lexer::{NO_MATCH, Scanned};
use crate::storage::Places;

/// Hears what a repair left out.
pub(crate) trait Gaps: Consumer {
    fn missing_token(&mut self, _token: Scanned, _keep: bool) {}

    fn missing_rule(&mut self, _row: u16, _at: Scanned) {}

    /// The repair had to choose among several ways to go on.
    fn guess(&mut self) {}
}

impl Gaps for () {}

/// The machine of a search for repairs. It is one type, so the search is compiled only once.
pub(crate) type Trial<'a> = Machine<Overlay<'a>, &'a mut [Slot]>;

/// Frames that read through to other frames until they are written, so that a trial costs what it
/// does and not what the stack holds.
#[derive(Default)]
pub(crate) struct Overlay<'a> {
    base: Option<&'a Overlay<'a>>,
    /// How many frames of the base still show.
    shared: usize,
    own: Vec<Frame>,
}

impl Places<Frame> for Overlay<'_> {
    fn get(&self, index: usize) -> Frame {
        match self.base.filter(|_| index < self.shared) {
            Some(base) => base.get(index),
            None => self.own[index - self.shared],
        }
    }

    fn put(&mut self, index: usize, frame: Frame) -> bool {
        self.shared = self.shared.min(index);
        self.own.truncate(index - self.shared);
        self.own.push(frame);
        true
    }
}

impl Trial<'_> {
    /// A machine that goes on from here and leaves this one as it is.
    pub fn fork(&mut self) -> Trial<'_> {
        let Self { tables, program, position, height, room, .. } = *self;
        let frames = Overlay { base: Some(&self.frames), shared: height, own: Vec::new() };
        Machine { tables, program, position, height, room, frames, memo: self.memo }
    }

    /// Abandons each symbol of the stack in turn, down to the end of input, and gives its step.
    pub fn unwind(mut self) -> impl Iterator<Item = Step> {
        core::iter::from_fn(move || {
            let symbol = self.next_symbol(Scanned::default(), &mut ())?;
            self.abandon(0, &mut ());
            Some(symbol)
        })
    }
}

impl<F: Places<Frame>, M: AsMut<[Slot]>> Machine<F, M> {
    pub fn height(&self) -> usize {
        self.height
    }

    /// Takes the steps that read no input, and gives the next one unless only the end is left.
    fn next_symbol(&mut self, at: Scanned, gaps: &mut impl Gaps) -> Option<Step> {
        while !self.needs_token() && self.step(at, gaps).is_ok() {}
        (self.height > 0).then(|| self.current_step())
    }

    /// Passes the next symbol of the stack without any input, at the byte `offset`.
    ///
    /// The bare and the full program have the same symbols, so a count of them holds for both.
    pub fn abandon(&mut self, offset: usize, gaps: &mut impl Gaps) {
        let at = Scanned::empty(NO_MATCH, offset);
        let Some(step) = self.next_symbol(at, gaps) else { return };
        if let Some(row) = step.row() {
            return self.abandon_row(row, step.falls_through(), at, gaps);
        }
        if let Step::Token(token) | Step::Keep(token) = step {
            gaps.missing_token(Scanned { token, ..at }, step == Step::Keep(token));
        }
        self.position += 1;
    }

    fn abandon_row(&mut self, row: u16, is_call: bool, at: Scanned, gaps: &mut impl Gaps) {
        let is_nullable = self.tables.rows[usize::from(row)].nullable;
        if !is_nullable && self.tables.rule(row).is_some() {
            gaps.missing_rule(row, at);
            return if is_call { self.position += 1 } else { self.pop() };
        }
        // A helper has to be entered even if it cannot be empty, since it shares its rule's values.
        if !is_nullable {
            gaps.guess();
        }
        if is_call {
            // Nothing is nested, and recovery's frames grow, so this cannot fail.
            let _ = self.push(0, 0);
        }
        self.enter(row, self.shortest(row), at, gaps);
    }
}
