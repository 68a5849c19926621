//! What keeps longest match linear.
//!
//! With the tokens `-` and `-+>`, each scan of a million dashes runs to the end before it settles
//! for one dash. But a state from which one scan found nothing more is doomed for every scan that
//! has it at the same position. So the doomed states are carried along with the position, and a
//! scan stops when it joins one. That takes memory for the states, not for the input.

use super::scan::Scan;
use super::{Match, NO_MATCH};
use crate::data::automaton::Automaton;
use crate::data::bits::{Words, contains, insert, take_lowest};

/// A scan may run this far past its token before the scans behind it are guarded.
const HARMLESS_OVERRUN: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Guard<W> {
    /// How far a failed scan got. Beyond this no state is doomed.
    until: usize,
    position: usize,
    /// The states that are doomed at `position`.
    doomed: W,
    /// The same, where the current scan is.
    ahead: W,
}

impl<W: Words> Guard<W> {
    /// Most lexers cannot overrun, have no room for states, and pay nothing.
    const IS_NEEDED: bool = size_of::<W>() > 0;

    #[inline(always)]
    pub fn new() -> Self {
        Self { until: 0, position: 0, doomed: W::EMPTY, ahead: W::EMPTY }
    }

    /// Whether a scan from `start` has to go through [`Guard::advance`].
    #[inline(always)]
    pub fn covers(&self, start: usize) -> bool {
        Self::IS_NEEDED && start < self.until
    }

    /// Notes the result of an unguarded scan.
    #[inline(always)]
    pub fn observe(&mut self, found: Match) {
        if Self::IS_NEEDED
            && found.reached > found.end + HARMLESS_OVERRUN
            && found.token != NO_MATCH
        {
            (self.until, self.position, self.doomed) = (found.reached, found.end, W::EMPTY);
        }
    }

    /// A whole guarded scan.
    #[cold]
    pub fn longest(
        &mut self,
        automaton: &Automaton,
        mode: u8,
        bytes: &[u8],
        start: usize,
    ) -> Match {
        let mut scan = automaton.begin(mode, start);
        self.begin(automaton, bytes, start);
        self.advance(automaton, &mut scan, bytes);
        self.finish(automaton, automaton.conclude(scan, bytes), bytes)
    }

    pub fn begin(&mut self, automaton: &Automaton, bytes: &[u8], start: usize) {
        self.catch_up(automaton, bytes, start);
        self.ahead = self.doomed;
    }

    /// Like [`Automaton::advance`], but a scan that has a match stops at a doomed state. One with
    /// no match goes on, since the lexer resumes where that one fails.
    pub fn advance(&mut self, automaton: &Automaton, scan: &mut Scan, bytes: &[u8]) -> bool {
        while let Some(&first) = bytes.get(scan.found.reached) {
            let (class, width) = automaton.class_at(bytes, scan.found.reached, first);
            let Some(next) = automaton.leave(scan, class) else { return true };
            (scan.state, scan.found.reached) = (next, scan.found.reached + width);
            self.ahead = stepped(automaton, self.ahead, class);
            if scan.found.token != NO_MATCH && contains(self.ahead.as_ref(), next) {
                return true;
            }
        }
        automaton.state(scan.state).is_final
    }

    pub fn finish(&mut self, automaton: &Automaton, scan: Scan, bytes: &[u8]) -> Match {
        if scan.found.token != NO_MATCH {
            self.catch_up(automaton, bytes, scan.found.end);
            insert(self.doomed.as_mut(), scan.accepted);
            self.until = self.until.max(scan.found.reached);
        }
        scan.found
    }

    /// Prepares for the first `length` bytes to be dropped from the input.
    #[cfg(feature = "alloc")]
    pub fn drop_front(&mut self, automaton: &Automaton, bytes: &[u8], length: usize) {
        self.catch_up(automaton, bytes, length);
        (self.until, self.position) = (self.until.saturating_sub(length), self.position - length);
    }

    fn catch_up(&mut self, automaton: &Automaton, bytes: &[u8], target: usize) {
        while self.position < target && self.doomed != W::EMPTY {
            let (class, width) = automaton.class_at(bytes, self.position, bytes[self.position]);
            self.doomed = stepped(automaton, self.doomed, class);
            self.position += width;
        }
        self.position = self.position.max(target);
    }
}

fn stepped<W: Words>(automaton: &Automaton, mut states: W, class: u16) -> W {
    let mut next_states = W::EMPTY;
    while let Some(state) = take_lowest(states.as_mut()) {
        if let Some(next) = automaton.step(state, class) {
            insert(next_states.as_mut(), next);
        }
    }
    next_states
}
