//! A scan through the automaton's tables, which can pause.

use super::{Match, NO_MATCH, Scanned, UNFINISHED};
use crate::data::automaton::{Automaton, State, Winner};
use crate::data::input::character_width;

/// A search for one token, which can go on when there is more input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scan {
    pub state: u16,
    /// The state in which the best match so far ended.
    pub accepted: u16,
    pub found: Match,
}

impl Scan {
    #[inline]
    fn accept(&mut self, Winner { token, effect }: Winner) {
        if token != NO_MATCH {
            (self.accepted, self.found) =
                (self.state, Match::new(token, effect, self.found.reached));
        }
    }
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
        let cell = usize::from(state) * self.class_count + usize::from(class);
        Some(u16::from_le_bytes(self.next[cell])).filter(|&next| next != State::DEAD)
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
            let Some(next) = self.leave(scan, class) else { return true };
            let mut reached = scan.found.reached + width;
            if let Some(run) = self.state(next).run.checked_sub(1) {
                reached = self.runs[usize::from(run)].skip_by_vectors(bytes, reached);
            }
            (scan.state, scan.found.reached) = (next, reached);
        }
        self.state(scan.state).is_final
    }

    /// Takes the match that ends before a symbol of `class`, and gives the state after that symbol.
    #[inline]
    pub(crate) fn leave(&self, scan: &mut Scan, class: u16) -> Option<u16> {
        scan.accept(self.winner_before(scan.state, class.into()));
        self.step(scan.state, class)
    }

    /// Ends a scan that is over, or for which no more input will come.
    #[inline]
    pub(crate) fn conclude(&self, mut scan: Scan, bytes: &[u8]) -> Scan {
        if scan.found.reached == bytes.len() {
            scan.accept(self.winner_before(scan.state, self.class_count));
        }
        scan
    }

    /// The end of input counts as the class after the last.
    #[inline]
    pub(crate) fn winner_before(&self, state: u16, class: usize) -> Winner {
        let State { winner, condition, .. } = *self.state(state);
        condition.checked_sub(1).map_or(winner, |row| self.conditions[usize::from(row)][class])
    }

    /// For compiled lexers: the match that ends in `state` at `position`, or else the `earlier`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn match_at(&self, state: u16, bytes: &[u8], position: usize, earlier: Match) -> Match {
        let class = bytes.get(position).map(|&first| self.class_at(bytes, position, first).0);
        match self.winner_before(state, class.map_or(self.class_count, usize::from)) {
            Winner { token: NO_MATCH, .. } => earlier,
            Winner { token, effect } => Match::new(token, effect, position),
        }
    }

    /// The longest match at `start`.
    pub fn longest(&self, mode: u8, bytes: &[u8], start: usize) -> Match {
        let mut scan = self.begin(mode, start);
        self.advance(&mut scan, bytes);
        self.conclude(scan, bytes).found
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
        let changes_mode = |winner: &Winner| {
            let effect = winner.effect.checked_sub(1).map(|it| self.effects[usize::from(it)]);
            winner.token > end && effect.is_some_and(|it| it.pops || it.pushes.is_some())
        };
        let winners = self.states.iter().map(|state| &state.winner);
        !has(self.start(mode))
            && self.modes.iter().any(|&(_, start)| has(start))
            && !winners.chain(self.conditions.iter().copied().flatten()).any(changes_mode)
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
