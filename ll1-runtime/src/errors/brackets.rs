//! The brackets that are open, so that an error can point at one.

use core::ops::Range;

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

/// Where an opening lies, seen from an error's span: how far before it, and how long it is. One
/// word holds both, since every `Result` of a parse is at least as large as its error.
#[derive(Clone, Copy, Default)]
pub(super) struct Opening(u32);

impl Opening {
    const LENGTHS: usize = 64;

    /// There is none if it is empty, or too long or too far away to be held.
    pub fn new(distance: usize, length: usize) -> Self {
        let packed = distance.saturating_mul(Self::LENGTHS).saturating_add(length);
        Self(packed.try_into().ok().filter(|_| (1..Self::LENGTHS).contains(&length)).unwrap_or(0))
    }

    /// Its bytes, for a span from `start`.
    pub fn span(self, start: usize) -> Option<Range<usize>> {
        let (start, length) =
            (start - self.0 as usize / Self::LENGTHS, self.0 as usize % Self::LENGTHS);
        (length > 0).then_some(start..start + length)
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
