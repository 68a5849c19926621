//! A position in the input, with the lexer's modes and its guard.

use super::guard::Guard;
#[cfg(feature = "alloc")]
use super::scan::Scan;
use super::units::Units;
use super::vector::HAS_VECTORS;
use super::{
    BAD_EXTENSION, ENDS_IN_MODE, FIRST_FAULT, Lexer, Match, Modes, NO_MATCH, NOTHING_TO_POP,
    Shortcuts, TOO_MANY_MODES, UNFINISHED,
};
use crate::data::input::{Input, Sealed as _, after_character, start_of};

/// A token, trivia, the end of input or a fault.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scanned {
    /// Its number.
    pub token: u16,
    /// The mode that it was scanned in.
    pub mode: u8,
    /// Whether any mode had been entered and not left, which may be the default one.
    pub is_in_mode: bool,
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// How far the automaton got.
    pub reached: usize,
}

impl Scanned {
    /// `token` with no width.
    #[inline]
    pub(crate) const fn empty(token: u16, at: usize) -> Self {
        Self { token, mode: 0, is_in_mode: false, start: at, end: at, reached: at }
    }

    /// The same after the first `length` bytes have been dropped from the input.
    #[cfg(feature = "alloc")]
    pub(crate) fn moved_back(self, length: usize) -> Self {
        let [start, end, reached] = [self.start, self.end, self.reached].map(|at| at - length);
        Self { start, end, reached, ..self }
    }

    #[inline(always)]
    pub(crate) fn is_fault(self) -> bool {
        self.token >= FIRST_FAULT
    }

    pub(crate) fn is_unmatched(self) -> bool {
        self.token == NO_MATCH
    }

    /// Trivia is numbered between the end of input and the faults.
    #[inline(always)]
    pub(crate) fn is_trivia(self, end: u16) -> bool {
        self.token > end && !self.is_fault()
    }
}

/// Cuts input into tokens. After the last it gives the end of input for ever.
#[derive(Clone)]
pub struct Scanner<L: Lexer> {
    pub(crate) lexer: L,
    pub(crate) end: u16,
    pub(crate) position: usize,
    /// What lies ahead of the position, as far as that has been looked at.
    units: Units,
    modes: L::Modes,
    guard: Guard<L::Guarded>,
}

impl<L: Lexer> Scanner<L> {
    /// A scanner at the start of `input`. `end` is the number of the end of input.
    #[inline(always)]
    pub(crate) fn new(lexer: L, end: u16, input: &L::Input) -> Self {
        let position = start_of(input);
        let (modes, guard) = (L::Modes::default(), Guard::new());
        Self { lexer, end, position, units: Units::NONE, modes, guard }
    }

    #[inline(always)]
    pub(crate) fn mode(&self) -> u8 {
        self.modes.top().unwrap_or(0)
    }

    /// The next token or trivia.
    #[inline(always)]
    pub(crate) fn next_lexeme(&mut self, input: &L::Input) -> Scanned {
        let bytes = input.as_ref();
        if let Some((shortcuts, start, end)) = self.next_unit(bytes) {
            if start == self.position {
                if let Some(token) = shortcuts.token(bytes, start, end) {
                    self.units.drop_first();
                    return self.give(token, start, end);
                }
            } else if let Some(token) = shortcuts.confirm(shortcuts.gap, bytes, start) {
                return self.give(token, self.position, start);
            }
        }
        self.scan_by_code(input)
    }

    /// The next token that rules see.
    #[inline(always)]
    pub(crate) fn next_token(&mut self, input: &L::Input) -> Scanned {
        loop {
            if let Some((shortcuts, start, end)) = self.next_unit(input.as_ref()) {
                if let Some(token) = shortcuts.token(input.as_ref(), start, end) {
                    self.units.drop_first();
                    return self.give(token, start, end);
                }
                self.position = start;
            }
            let next = self.scan_by_code(input);
            if !next.is_trivia(self.end) {
                return next;
            }
        }
    }

    /// Where the next word or sign starts and ends, if the shortcuts apply and can say.
    #[inline(always)]
    fn next_unit(&mut self, bytes: &[u8]) -> Option<(&'static Shortcuts, usize, usize)> {
        let shortcuts = self.lexer.shortcuts().filter(|_| HAS_VECTORS && self.mode() == 0)?;
        if self.units.is_empty() {
            self.units = Units::find(self.lexer, bytes, self.position);
            if self.units.is_empty() {
                return None;
            }
        }
        let (start, end) = self.units.first();
        Some((shortcuts, start, end))
    }

    /// Moves past a token that the shortcuts have found.
    #[inline(always)]
    fn give(&mut self, token: u16, start: usize, end: usize) -> Scanned {
        self.position = end;
        Scanned { token, mode: 0, is_in_mode: self.modes.top().is_some(), start, end, reached: end }
    }

    #[inline(always)]
    fn scan_by_code(&mut self, input: &L::Input) -> Scanned {
        if self.lexer.shortcuts().is_none() {
            return self.scan(true, input);
        }
        let (start, mode, is_in_mode) = (self.position, self.mode(), self.modes.top().is_some());
        let (token, reached) = self.scan_apart(input);
        Scanned { token, mode, is_in_mode, start, end: self.position, reached }
    }

    /// Shortcuts leave few tokens to the lexer's code, so one copy of it serves all loops. A result
    /// too large for registers would make the shortcuts' tokens go through memory as well.
    #[inline(never)]
    fn scan_apart(&mut self, input: &L::Input) -> (u16, usize) {
        let Scanned { token, reached, .. } = self.scan(true, input);
        (token, reached)
    }

    /// Scans by the lexer's code if it `is_urgent`, and otherwise by its tables.
    #[inline(always)]
    fn scan(&mut self, is_urgent: bool, input: &L::Input) -> Scanned {
        let (bytes, start) = (input.as_ref(), self.position);
        let found = if self.guard.covers(start) {
            self.guard.longest(self.lexer.automaton(), self.modes.top().unwrap_or(0), bytes, start)
        } else {
            let found = match is_urgent {
                true => self.lexer.longest(self.mode(), bytes, start),
                false => self.lexer.automaton().longest(self.mode(), bytes, start),
            };
            self.guard.observe(found);
            found
        };
        let next = self.settle(input, found, true);
        if self.lexer.shortcuts().is_some() {
            self.units.drop_before(self.position);
        }
        next
    }

    /// [`Scanner::next_lexeme`], for callers that are not worth a copy of the lexer's code.
    #[inline(never)]
    pub(crate) fn next_lexeme_slowly(&mut self, input: &L::Input) -> Scanned {
        self.scan(false, input)
    }

    /// Applies the effect of what was `found` at the position, and moves past it. Unless the input
    /// `is_whole`, an extension that takes all of it is unfinished.
    #[inline(always)]
    pub(crate) fn settle(&mut self, input: &L::Input, found: Match, is_whole: bool) -> Scanned {
        let Match { token, effect, end, reached } = found;
        let (mode, is_in_mode) = (self.mode(), self.modes.top().is_some());
        let mut next = Scanned { token, mode, is_in_mode, start: self.position, end, reached };
        if token == NO_MATCH {
            (next.token, next.end) = unmatched(input, next.start, reached, self.end);
            if next.token == self.end && is_in_mode {
                (next.token, self.modes) = (ENDS_IN_MODE, L::Modes::default());
            }
        } else if effect != 0 {
            next = self.apply(input, next, effect, is_whole);
        }
        self.position = next.end;
        next
    }

    #[inline]
    fn apply(
        &mut self,
        input: &L::Input,
        mut next: Scanned,
        number: u16,
        is_whole: bool,
    ) -> Scanned {
        let effect = self.lexer.automaton().effects[usize::from(number - 1)];
        let length = input.as_ref().len();
        if effect.extends {
            let (matched, rest) =
                (input.slice(next.start..next.end), input.slice(next.end..length));
            let end =
                self.lexer.extend(number, matched, rest).map(|more| next.end.saturating_add(more));
            let Some(end) = end.filter(|&end| is_whole || end < length) else {
                return Scanned { token: UNFINISHED, end: length, ..next };
            };
            if input.part(next.start..end).is_none() {
                return Scanned { token: BAD_EXTENSION, ..next };
            }
            (next.end, next.reached) = (end, end);
        }
        if effect.pops && !self.modes.pop() {
            next.token = NOTHING_TO_POP;
        } else if effect.pushes.is_some_and(|mode| !self.modes.push(mode)) {
            next.token = TOO_MANY_MODES;
        }
        next
    }
}

/// The end of input, or else a fault that takes all that the scan read, and at least one character.
#[cold]
fn unmatched<I: Input + ?Sized>(input: &I, start: usize, reached: usize, end: u16) -> (u16, usize) {
    match start == input.as_ref().len() {
        true => (end, start),
        false => (NO_MATCH, reached.max(after_character(input, start))),
    }
}

/// A stream's scans, which pause when the input runs out.
#[cfg(feature = "alloc")]
impl<L: Lexer> Scanner<L> {
    /// Goes on with the `paused` scan, or begins one. Gives its match once more input could not
    /// change that, or there is no more.
    pub(crate) fn resume(
        &mut self,
        paused: &mut Option<Scan>,
        bytes: &[u8],
        is_whole: bool,
    ) -> Option<Match> {
        let (automaton, start) = (self.lexer.automaton(), self.position);
        let is_guarded = self.guard.covers(start);
        let mut scan = match paused.take() {
            Some(scan) => scan,
            None if is_guarded => {
                self.guard.begin(automaton, bytes, start);
                automaton.begin(self.mode(), start)
            }
            None => {
                // Most tokens end well inside the chunk, and the compiled lexer can have those.
                let found = self.lexer.longest(self.mode(), bytes, start);
                if found.reached < bytes.len() {
                    self.guard.observe(found);
                    return Some(found);
                }
                automaton.begin(self.mode(), start)
            }
        };
        let is_over = match is_guarded {
            true => self.guard.advance(automaton, &mut scan, bytes),
            false => automaton.advance(&mut scan, bytes),
        };
        if !is_over && !is_whole {
            *paused = Some(scan);
            return None;
        }
        let scan = automaton.conclude(scan, bytes);
        if is_guarded {
            return Some(self.guard.finish(automaton, scan, bytes));
        }
        self.guard.observe(scan.found);
        Some(scan.found)
    }

    /// Prepares for the first `length` bytes, which it has passed, to be dropped from the input.
    pub(crate) fn drop_front(&mut self, bytes: &[u8], length: usize) {
        self.guard.drop_front(self.lexer.automaton(), bytes, length);
        self.position -= length;
    }
}
