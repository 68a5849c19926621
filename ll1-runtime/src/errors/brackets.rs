//! The brackets that are open, so that an error can point at one.

use crate::data::stacks::Store;
use crate::driver::{Frame, Machine};
use crate::lexer::Scanned;

/// How many of the innermost brackets are remembered. A fixed number needs no allocator.
pub(crate) const REMEMBERED: usize = 16;

/// A token that has opened a bracket.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bracket {
    pub start: usize,
    pub length: u8,
    pub closer: u16,
}

impl Bracket {
    /// The bracket that `next` has opened, if `machine` has just matched it as an opener.
    #[inline]
    pub fn opened_by(machine: &Machine<impl Store<Frame>>, next: Scanned) -> Option<Self> {
        let length = u8::try_from(next.end - next.start).unwrap_or(0);
        machine.closer_owed().map(|closer| Self { start: next.start, length, closer })
    }
}

#[derive(Clone, Default)]
pub(crate) struct Brackets {
    ring: [Bracket; REMEMBERED],
    top: usize,
    count: usize,
}

impl Brackets {
    /// Notes that `machine` has just matched `next`. The input at hand begins at `offset`.
    #[inline]
    pub fn matched(&mut self, machine: &Machine<impl Store<Frame>>, next: Scanned, offset: usize) {
        if let Some(bracket) = Bracket::opened_by(machine, next) {
            self.push(Bracket { start: offset + bracket.start, ..bracket });
        } else if self.innermost().is_some_and(|open| open.closer == next.token) {
            (self.top, self.count) = (self.top.wrapping_sub(1), self.count - 1);
        }
    }

    #[inline]
    pub fn push(&mut self, bracket: Bracket) {
        (self.top, self.count) = (self.top.wrapping_add(1), REMEMBERED.min(self.count + 1));
        self.ring[self.top % REMEMBERED] = bracket;
    }

    #[inline]
    pub fn innermost(&self) -> Option<Bracket> {
        (self.count > 0).then(|| self.ring[self.top % REMEMBERED])
    }
}
