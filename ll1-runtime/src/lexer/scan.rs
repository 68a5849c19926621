//! A scan through the automaton's tables, which can pause.

use super::{Match, NO_MATCH, Scanned, UNFINISHED};
use crate::data::automaton::{Automaton, State};
use crate::data::input::character_width;

/// In [`Automaton::next`], that no token goes on this way.
const DEAD: u16 = u16::MAX;

/// A search for one token, which can go on when there is more input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scan {
    pub state: u16,
    /// The state in which the best match so far ended.
    pub accepted: u16,
    pub found: Match,
}

impl Automaton {
    /// The class of the symbol that begins with `first` at `position`, and its width in bytes.
    #[inline]
    pub fn class_at(&self, bytes: &[u8], position: usize, first: u8) -> (u16, usize) {
        match self.narrow.get(usize::from(first)) {
            Some(&class) => (class, 1),
            None => self.wide_class_at(bytes, position, first),
        }
    }

    /// The same for a character of several bytes.
    pub fn wide_class_at(&self, bytes: &[u8], position: usize, first: u8) -> (u16, usize) {
        let width = character_width(first);
        let leading = u32::from(first & (0x7F >> width));
        let later = bytes.iter().skip(position + 1).take(width - 1);
        let character = later.fold(leading, |bits, byte| bits << 6 | u32::from(byte & 0x3F));
        (self.wide[self.wide.partition_point(|&(first, _)| first <= character) - 1].1, width)
    }

    #[inline]
    pub(crate) fn step(&self, state: u16, class: u16) -> Option<u16> {
        let next = self.next[usize::from(state) * self.class_count + usize::from(class)];
        (next != DEAD).then_some(next)
    }

    pub(crate) fn start(&self, mode: u8) -> u16 {
        self.modes[usize::from(mode)].1
    }

    pub(crate) fn state(&self, state: u16) -> &State {
        &self.states[usize::from(state)]
    }

    pub(crate) fn outcomes(&self, state: u16) -> &'static [u16] {
        self.outcomes[usize::from(self.state(state).outcomes)]
    }

    pub(crate) fn begin(&self, mode: u8, start: usize) -> Scan {
        Scan { state: self.start(mode), accepted: 0, found: Match::none(start) }
    }

    /// Goes on with `scan`, and says whether it is over; otherwise it needs more input.
    pub(crate) fn advance(&self, scan: &mut Scan, bytes: &[u8]) -> bool {
        while let Some(&first) = bytes.get(scan.found.reached) {
            let (class, width) = self.class_at(bytes, scan.found.reached, first);
            let Some(next) = self.step(scan.state, class) else { return true };
            let mut reached = scan.found.reached + width;
            if let Some(run) = self.state(next).run.checked_sub(1) {
                reached = self.runs[usize::from(run)].skip_in_blocks(bytes, reached);
            }
            self.arrive(scan, next, reached);
        }
        self.state(scan.state).is_final
    }

    #[inline]
    pub(crate) fn arrive(&self, scan: &mut Scan, state: u16, reached: usize) {
        let State { token, effect, .. } = *self.state(state);
        (scan.state, scan.found.reached) = (state, reached);
        if token != NO_MATCH {
            (scan.accepted, scan.found) = (state, Match::new(token, effect, reached));
        }
    }

    /// The longest match at `start`.
    pub fn longest(&self, mode: u8, bytes: &[u8], start: usize) -> Match {
        let mut scan = self.begin(mode, start);
        self.advance(&mut scan, bytes);
        scan.found
    }

    /// The state after all of `bytes`, if a token can begin with them.
    pub(crate) fn state_after(&self, mode: u8, bytes: &[u8]) -> Option<u16> {
        let mut scan = self.begin(mode, 0);
        self.advance(&mut scan, bytes);
        (scan.found.reached == bytes.len()).then_some(scan.state)
    }

    /// Whether `token` can only be lexed in modes other than `mode`, and no trivia leads to one.
    pub(crate) fn is_for_other_modes(&self, token: u16, mode: u8, end: u16) -> bool {
        let has = |start: u16| self.outcomes(start).contains(&token);
        let changes_mode = |state: &State| {
            let effect = state.effect.checked_sub(1).map(|it| self.effects[usize::from(it)]);
            state.token > end && effect.is_some_and(|it| it.pops || it.pushes.is_some())
        };
        !has(self.start(mode))
            && self.modes.iter().any(|&(_, start)| has(start))
            && !self.states.iter().any(changes_mode)
    }

    /// What more input could make of `next`. `text` is all that its scan has read.
    pub(crate) fn open_outcomes(&self, next: Scanned, text: &[u8]) -> &'static [u16] {
        if next.token == UNFINISHED {
            // Its pattern has matched, and only its `extend` function is still looking for the end.
            let token = self.longest(next.mode, text, 0).token;
            let in_mode = self.outcomes(self.start(next.mode));
            return in_mode.iter().find(|&&own| own == token).map_or(&[], core::slice::from_ref);
        }
        let state = self.state_after(next.mode, text);
        state.filter(|&state| !self.state(state).is_final).map_or(&[], |it| self.outcomes(it))
    }
}
