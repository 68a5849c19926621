//! What recovery needs of the driver: trying a repair out, and giving up on a part of a rule.

use alloc::vec::Vec;

use super::tables::Step;
use super::{Consumer, Frame, Machine, Slot};
use crate::lexer::Scanned;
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
}

impl<F: Places<Frame>, M: AsMut<[Slot]>> Machine<F, M> {
    pub fn height(&self) -> usize {
        self.height
    }

    /// Whether only the end of input is left to match.
    pub fn is_complete(&self) -> bool {
        self.height == 0
    }

    /// Passes the next step without any input. `at` is an empty token that gives the place.
    pub fn abandon(&mut self, at: Scanned, gaps: &mut impl Gaps) {
        let step = self.current_step();
        match step {
            Step::Token(token) | Step::Keep(token) => {
                gaps.missing_token(Scanned { token, ..at }, step == Step::Keep(token));
                self.position += 1;
            }
            Step::Refuse(..) => self.position += 1,
            Step::Call(row, ..) | Step::Jump(row) | Step::Operators(row) => {
                let is_nullable = self.tables.rows[usize::from(row)].nullable;
                // A helper has to be entered, because it shares its rule's values.
                if is_nullable || self.tables.rule(row).is_none() {
                    if !is_nullable {
                        gaps.guess();
                    }
                    if step.falls_through() {
                        // Nothing is nested, and recovery's frames grow, so this cannot fail.
                        let _ = self.push(0, 0);
                    }
                    return self.enter(row, self.shortest(row), at, gaps);
                }
                gaps.missing_rule(row, at);
                if step.falls_through() { self.position += 1 } else { self.pop() }
            }
            Step::Operate(_) | Step::Return | Step::Leave(_) | Step::Stop => {
                // These read no input, and recovery's consumers never halt.
                let _ = self.step(at, gaps);
            }
        }
    }
}
