//! What recovery needs of the driver: comparing stacks, and giving up on a part of a rule.

use super::{Consumer, Frame, Machine, Prediction};
use crate::data::stacks::Store;
use crate::data::tables::Step;
use crate::lexer::{NO_MATCH, Scanned};

/// How many frames a fingerprint covers.
const COMPARED_FRAMES: usize = 32;

/// Hears what a repair left out.
pub(crate) trait Gaps: Consumer {
    fn missing_token(&mut self, _token: Scanned, _keep: bool) {}

    fn missing_rule(&mut self, _row: u16, _at: Scanned) {}

    /// The repair had to choose among several ways to go on.
    fn guess(&mut self) {}
}

impl Gaps for () {}

impl<F: Store<Frame>> Machine<F> {
    /// Abandons each symbol of the stack in turn, down to the end of input, and gives its step.
    pub fn unwind(mut self) -> impl Iterator<Item = Step> {
        core::iter::from_fn(move || {
            let symbol = self.next_symbol(Scanned::default(), &mut ())?;
            self.abandon(0, &mut ());
            Some(symbol)
        })
    }

    pub fn height(&self) -> usize {
        self.height
    }

    /// Its position and its height.
    pub fn state(&self) -> (usize, usize) {
        (self.position, self.height)
    }

    /// A hash of its state and of the top of its stack.
    pub fn fingerprint(&self) -> u64 {
        let top = (self.height.saturating_sub(COMPARED_FRAMES)..self.height).map(|index| {
            let Frame { resume, floor, .. } = self.frames.get(index);
            usize::from(resume) << 8 | usize::from(floor)
        });
        let mix = |hash: u64, part: usize| {
            (hash.rotate_left(23) ^ part as u64).wrapping_mul(0x0100_0000_01B3)
        };
        top.chain([self.position, self.height]).fold(0, mix)
    }

    /// Ends the bare program's productions that have nothing left, so that stacks can be compared.
    #[inline(always)]
    pub fn settle(&mut self) {
        while self.current_step() == Step::Return {
            self.pop();
        }
    }

    /// Takes the steps that read no input, and gives the next one unless only the end is left.
    fn next_symbol(&mut self, at: Scanned, gaps: &mut impl Gaps) -> Option<Step> {
        while !self.needs_token() && self.advance::<false>(at, &mut (), gaps).is_ok() {}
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
        let pushed = if is_call { self.push(0, 0) } else { Ok(()) };
        debug_assert!(pushed.is_ok(), "nothing is nested, and recovery's frames grow");
        let shortest = Prediction::shortest(self.tables, self.program, row);
        gaps.predict(row, shortest, at);
        self.position = shortest.start().into();
    }
}
