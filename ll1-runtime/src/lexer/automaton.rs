//! The lexer's automaton as tables, and a scan through it that can pause.

use super::vector::Run;
use super::{Match, NO_MATCH};
use crate::input::character_width;

/// In [`Automaton::next`], that no token goes on this way.
const DEAD: u16 = u16::MAX;

/// A deterministic automaton over classes of characters, or of bytes.
#[derive(Debug)]
pub struct Automaton {
    /// The class of each byte that is a symbol by itself: 128 for text, 256 for bytes.
    pub narrow: &'static [u16],
    /// The first character and the class of each stretch of wider characters, in order.
    pub wide: &'static [(u32, u16)],
    /// How many classes there are.
    pub class_count: usize,
    /// For each state and class, the next state or `u16::MAX`.
    pub next: &'static [u16],
    /// The states.
    pub states: &'static [State],
    /// The different sets of tokens that states can lead to.
    pub outcomes: &'static [&'static [u16]],
    /// The different runs that states have.
    pub runs: &'static [Run],
    /// What tokens do besides matching.
    pub effects: &'static [Effect],
    /// Each mode's name and first state.
    pub modes: &'static [(&'static str, u16)],
}

/// What the lexer knows after some input.
#[derive(Clone, Copy, Debug)]
pub struct State {
    /// The token that ends here, or [`NO_MATCH`].
    pub token: u16,
    /// That token's effect, counted from 1; 0 for none.
    pub effect: u16,
    /// The tokens that it is or can become, as a position in [`field@Automaton::outcomes`].
    pub outcomes: u16,
    /// The bytes on which it stays, counted from 1; 0 for none.
    pub run: u16,
    /// Whether no input leads on from it.
    pub is_final: bool,
}

/// What a token does besides matching.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    /// Whether it has an `extend` function.
    pub extends: bool,
    /// Whether it leaves the current mode.
    pub pops: bool,
    /// The mode that it then enters.
    pub pushes: Option<u8>,
}

impl State {
    /// The fields, in order.
    pub const fn new(token: u16, effect: u16, outcomes: u16, run: u16, is_final: bool) -> Self {
        Self { token, effect, outcomes, run, is_final }
    }
}

impl Effect {
    /// The fields, in order.
    pub const fn new(extends: bool, pops: bool, pushes: Option<u8>) -> Self {
        Self { extends, pops, pushes }
    }
}

/// A search for one token, which can go on when there is more input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scan {
    pub state: u16,
    /// The state in which the best match so far ended.
    pub accepted: u16,
    pub found: Match,
}

impl Automaton {
    /// The automaton of a grammar that did not compile.
    pub const STUB: Self = Self {
        narrow: &[],
        wide: &[],
        class_count: 0,
        next: &[],
        states: &[],
        outcomes: &[],
        runs: &[],
        effects: &[],
        modes: &[],
    };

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
}
